// The size of what the sampled engine's extrapolation misses beyond the greatest depth at which it
// samples a stratum: the matrix R of equation (28) of docs/method.md.
#pragma once

#include <compare>
#include <map>

#include "base/numbers.hpp"

namespace ufv {

/// The sampled engine keeps how its extrapolation changed with this many of its last orders.
constexpr int kLastChanges = 4;

/// The remainder is stated as this many times its size by equation (29).
constexpr double kRemainderFactor = 2.5;

/// The graphs with one number of edges, whose extrapolation from this depth is not corrected by a
/// sample that is large enough.
struct Truncation {
  int edges;
  /// It is 0 in the files of HDF5 format 3 and summary format 2, whose depth is that of the config.
  /// They have only two last changes.
  int depth;

  int change_count() const { return depth == 0 ? 2 : kLastChanges; }
  auto operator<=>(const Truncation&) const = default;
};

/// Each entry holds its last changes one after the other, the latest first, each for k = 0 … edges.
using LastChanges = std::map<Truncation, Rationals>;

/// Returns the ρ_j of equation (29): the usual size of the j-th cumulant of a graph with these
/// numbers of vertices and edges, over that of the one before.
double cumulant_ratio(int vertices, int edges, int d, int j);

/// Returns R as a lower triangle, or nothing if there are no changes.
Rationals remainder_matrix(const LastChanges& changes, int l, int d, int config_depth);

}  // namespace ufv
