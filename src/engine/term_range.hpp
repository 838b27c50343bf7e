// How the terms of one graph's sum are numbered, so that ranks can share the graph.
// The glossary in docs/development.md defines these words.
#pragma once

#include <cstdint>
#include <vector>

#include "graph/orbits.hpp"

namespace ufv {

/// The terms are numbered from 0 to count - 1. In equation (10) of docs/method.md, a number is a
/// subset of the outer edges, and stands for its unions with all subsets of the inner ones.
struct Numbering {
  EdgeSet inner = 0;
  std::uint64_t count = 1;

  bool operator==(const Numbering&) const = default;
};

/// A subset of the outer edges, which stands for the `orbit_size` subsets that symmetry makes of
/// it.
struct SubsetOrbit {
  std::uint64_t edges;  ///< Bit i is the i-th outer edge.
  std::uint64_t orbit_size;
};

/// The terms whose numbers lie in `range`.
struct TermRange {
  Numbering numbering;
  Range range;
  /// The orbits whose smallest member lies in the range, for the engines that have the root list
  /// them.
  std::vector<SubsetOrbit> orbits;
  double cost = 0;
};

/// The size of a piece of work. Its cost is in seconds on a nominal core; see engine/costs.hpp.
struct Estimate {
  double terms = 0;
  double cost = 0;
};

}  // namespace ufv
