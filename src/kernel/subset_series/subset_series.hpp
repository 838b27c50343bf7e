// The inner loop of the sampled engine. For every subset T of at most depth/2 edges it computes, in
// doubles, the series of equation (24) of docs/method.md,
//
//     det(I + t M_T)^(-d/2) = Σ_k γ_k(T) t^k,        M = I - 2Y,
//
// and adds up each γ_k over the subsets of one size. Y is the graph's matrix of transfer currents,
// and M_T has the rows and columns of M that belong to T.
//
// Every kernel does the same operations on each lane in the same order, so all of them give the
// same bits.
#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "kernel/floating/floating.hpp"

namespace ufv {

/// The kernels have a loop of their own for each size of subset up to this one.
constexpr int kMaxSubsetSize = 8;
constexpr int kMaxDepth = 2 * kMaxSubsetSize + 1;

/// Eight sets of subsets, one for each lane of a vector. The subsets of a lane share their
/// `fixed` highest edges. Their other edges are any of those numbered below `free`, which are the
/// same in all lanes. So all lanes take the same steps.
struct SubsetGroup {
  int fixed = 0;
  int free = 0;
  int used_lanes = 0;  ///< The other lanes add nothing.
  /// Entry [i][lane] is the i-th fixed edge, from the lowest upwards.
  std::array<std::array<std::uint8_t, kLanes>, kMaxSubsetSize> edges{};
};

/// The order of the work, which is the same for all graphs with one number of edges. The last bits
/// of the sums depend on it.
struct SmallSubsetPlan {
  /// Needs 2 <= depth <= kMaxDepth, and depth <= edges <= 45.
  SmallSubsetPlan(int edge_count, int highest_power, int dimension);

  int edges;
  int depth;  ///< The highest power of t.
  int d;
  /// They hold each subset of 1 to depth/2 edges once.
  std::vector<SubsetGroup> groups;

  int largest_size() const { return depth / 2; }
};

}  // namespace ufv
