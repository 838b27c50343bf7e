// What an engine declares about itself, in its own file of src/engine. The rest of the program asks
// this, and never for an engine's name.
#pragma once

#include <cstdint>
#include <span>
#include <string_view>
#include <vector>

#include "base/numbers.hpp"
#include "model/settings.hpp"

namespace ufv {

struct Problem;

enum class Exactness {
  exact,       ///< Every digit is proven.
  estimated,   ///< It rounds, and estimates the error of each B*(l,k).
  sampled,     ///< It also samples, and so has statistical errors that are correlated.
  approximate  ///< It computes another quantity than the true one, and has no error.
};

/// The defaults are those of the default engine.
struct EngineTraits {
  std::string_view name = "partition";
  int highest_order = 10;
  Exactness exactness = Exactness::exact;
  /// Whether it goes with the other models, a symbolic d, the pair correlation, and pure repulsion
  /// above its highest order.
  bool is_general = true;
  /// The oldest file format that can hold its rows.
  int least_format = 1;
  /// The engine's own config keys, none of which is required.
  std::span<const std::string_view> keys = {};
  /// Reads and checks them.
  void (*read_settings)(const Settings&, Problem&) = [](const Settings&, Problem&) {};
  /// Returns those that apply, with their values.
  std::vector<Setting> (*settings)(const Problem&) = [](const Problem&) {
    return std::vector<Setting>();
  };
  /// Entry k of a row of order l carries a further factor unit(l)^k.
  Integer (*unit)(int l) = [](int) { return Integer(1); };
  /// Whether a split graph with this many edges and numbers needs the second file format.
  bool (*needs_format_2)(int edges, std::uint64_t numbers) = [](int, std::uint64_t) {
    return false;
  };
};

}  // namespace ufv
