// What an engine declares about itself, in its own file of src/engine. The rest of the program asks
// this, and never for an engine's name.
#pragma once

#include <cstdint>
#include <string_view>

#include "base/numbers.hpp"

namespace ufv {

enum class Exactness {
  exact,       ///< Every digit is proven.
  estimated,   ///< It rounds. Its rows hold an EstimatedSum for each k, and give each value an
               ///< error.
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
  bool has_fluctuation_order = false;
  /// Entry k of a row of order l carries a further factor unit(l)^k.
  Integer (*unit)(int l) = [](int) { return Integer(1); };
  /// Whether a split graph with this many edges and numbers needs the second file format.
  bool (*needs_format_2)(int edges, std::uint64_t numbers) = [](int, std::uint64_t) {
    return false;
  };
};

/// Lists what each engine declares, the default first. engine/engine_types.cpp has the list.
std::vector<EngineTraits> engine_traits();

}  // namespace ufv
