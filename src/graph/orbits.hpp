// The orbits of edge colourings under a graph's symmetry. They shorten the sums in equations (10)
// and (19) of docs/method.md. An edge subset is a colouring with two colours.
#pragma once

#include <cstdint>
#include <functional>
#include <span>
#include <vector>

#include "graph/graph.hpp"

namespace ufv {

/// The whole numbers begin <= x < end.
struct Range {
  std::uint64_t begin = 0;
  std::uint64_t end = 0;

  std::uint64_t size() const { return end - begin; }
  bool operator==(const Range&) const = default;
};

/// This says whether a subset and its complement belong to one orbit.
enum class Complement { distinct, identified };

/// Lists the orbits of colourings of the edges outside `inner`, under the automorphisms that map
/// `inner` to itself.
///
/// A colouring is read as a number with the highest edge as leading digit, and an orbit is
/// represented by its smallest member. Checkpoints store ranges of these numbers, so this order
/// must never change.
class Orbits {
 public:
  struct Member {
    std::span<const std::uint8_t> colours;  ///< The leading digit comes first.
    std::uint64_t number;                   ///< The number that the digits form.
    std::uint32_t orbit_size;               ///< It is at most 2 * 10!.
    int first_change;  ///< The digits before this one are those of the previous member.
  };
  using Visitor = std::function<void(const Member&)>;

  Orbits(const Graph& graph, EdgeSet inner, int colours, Complement complement);

  static constexpr std::uint64_t kMaxCount = bit(62);
  /// Returns colours^edges. Throws CheckError beyond kMaxCount.
  static std::uint64_t colouring_count(int edges, int colours);

  /// Visits the orbits whose smallest member lies in `range`, in rising order.
  void walk(Range range, const Visitor& visit);
  /// A visitor calls this to end the walk.
  void stop() { range_.end = 0; }

  std::uint32_t group_order() const { return group_order_; }

 private:
  /// A symmetry whose image agrees with the colouring on the digits before `digit`.
  struct Symmetry {
    std::uint32_t start;  ///< Where its row in images_ starts.
    std::uint8_t digit;
    std::uint8_t flip;
  };

  void descend(int digit, std::uint64_t number, std::uint64_t width);
  bool is_still_smallest(int known);

  int colours_;
  int digits_ = 0;
  std::uint32_t group_order_ = 0;
  std::vector<std::uint8_t> images_;
  std::vector<std::vector<Symmetry>>
      tied_symmetries_;  ///< One list for each number of known digits.
  std::vector<std::uint8_t> colouring_;
  Range range_;
  const Visitor* visit_ = nullptr;
  int first_change_ = 0;
};

}  // namespace ufv
