// Orbits of edge colourings under a graph's symmetry. An edge subset is a colouring with two.
#pragma once

#include <cstdint>
#include <functional>
#include <span>
#include <vector>

#include "graph/graph.hpp"

namespace ufv {

/// The whole numbers begin <= x < end.
struct Span {
  std::uint64_t begin = 0;
  std::uint64_t end = 0;

  std::uint64_t size() const { return end - begin; }
  bool operator==(const Span&) const = default;
};

/// Whether a subset and its complement belong to one orbit.
enum class Complement { distinct, identified };

/// Colours the edges outside `inner`, under the automorphisms that map `inner` to itself.
///
/// A colouring is read as a number with the highest edge as leading digit, and an orbit stands at
/// its smallest member. Checkpoints store spans of these numbers, so this order is part of
/// format 1.
class Orbits {
 public:
  struct Member {
    std::span<const std::uint8_t> colours;  ///< leading digit first
    std::uint64_t position;                 ///< the number that the digits form
    std::uint32_t orbit_size;               ///< at most 2 * 10!
    int first_change;  ///< the digits before this one are those of the previous member
  };
  using Visitor = std::function<void(const Member&)>;

  Orbits(const Graph& graph, EdgeSet inner, int colours, Complement complement);

  static constexpr std::uint64_t kMaxExtent = bit(62);
  /// The number of positions, colours^edges. Throws CheckError beyond kMaxExtent.
  static std::uint64_t extent(int edges, int colours);

  /// Visits the orbits that stand in `span`, in rising order.
  void walk(Span span, const Visitor& visit);

 private:
  /// A symmetry whose image agrees with the colouring on the digits before `digit`.
  struct Rival {
    std::uint32_t start;  ///< of its row in images_
    std::uint8_t digit;
    std::uint8_t flip;
  };

  void descend(int digit, std::uint64_t position, std::uint64_t width);
  bool outlast_rivals(int known);

  int colours_;
  int digits_ = 0;
  std::uint32_t group_order_ = 0;
  std::vector<std::uint8_t> images_;
  std::vector<std::vector<Rival>> rivals_;  ///< by the number of known digits
  std::vector<std::uint8_t> colouring_;
  Span span_;
  const Visitor* visit_ = nullptr;
  int first_change_ = 0;
};

}  // namespace ufv
