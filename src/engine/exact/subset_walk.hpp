// The polynomials Q(u) of equation (12) of docs/method.md for all small subsets of a graph's edges,
// as sums of the minors ∂_B P.
#pragma once

#include "base/cancellation.hpp"
#include "graph/minor_tree.hpp"
#include "kernel/modular/series_sums.hpp"

namespace ufv {

/// Hands the Q(u) of every subset of 1 to `largest_size` edges to the modular kernel. `minors` must
/// reach to that size. A subset of w edges costs 2^(w-1) additions, eight subsets at a time.
void add_subsets_up_to(int largest_size, const MinorTree& minors, int edges, SeriesSums& sums,
                       const Cancellation& cancellation);

}  // namespace ufv
