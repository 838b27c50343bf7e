// The sums S_jk = Σ_T K_j(|T|) h_k(T) for j >= k with j - k even. Those with j = k give X_k. The
// others must vanish, and do not if a subset is lost, doubled or miscomputed.
#pragma once

#include <functional>

#include "base/numbers.hpp"

namespace ufv {

/// moment(j, k) for k = 0 ... k_max and j = k, k + 2, ... up to m, in that order.
Integers list_moments(int m, int k_max, const std::function<Integer(int, int)>& moment);

/// The S_kk of such a list. Throws CheckError unless the others are zero.
Integers diagonal_moments(int m, int k_max, const Integers& moments);

/// log2 of a bound on |X_k| / P^k times unit^k, over all k <= k_max, for n = l - 1.
double whole_graph_bits(int m, int n, int d, int k_max, double unit);

/// The same for 2^(outer - inner) (2 unit)^k S_jk, where T runs over all subsets of the inner
/// edges and over `subsets` subsets of the outer ones.
double partial_sum_bits(int inner, int outer, double subsets, int n, int d, int k_max, double unit);

}  // namespace ufv
