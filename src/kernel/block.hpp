// A block of edge subsets, for which the kernels in doubles compute the polynomials q(t) of
// equation (9) of docs/method.md.
//
// A block has eight lanes, which are the subsets of three edges. Within each lane it runs through
// the subsets of up to kBlockEdges further edges.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

namespace ufv {

constexpr int kLaneEdges = 3;
/// This decides which terms the floating engine adds in plain doubles, so its last bits depend on
/// it.
constexpr int kBlockEdges = 9;

/// Where one grouping's polynomials lie in the levels of graph/groupings.hpp.
struct FoldStep {
  /// The start of the grouping's own polynomial, in every level.
  std::uint32_t own;
  /// The start of the polynomial with the edge contracted. It is `own` if the edge closes a cycle.
  std::uint32_t joined;
  std::uint32_t length;
};

struct BlockPlan {
  int degree;  ///< The degree of q, which is l - 1.
  int k_max;
  int d;
  double P;
  int block_edges;
  int lane_edges;  ///< With fewer than three, the higher lanes repeat the lower ones.
  /// The steps of the levels from 0 to block_edges + lane_edges - 1, each level's in any order.
  std::span<const std::vector<FoldStep>> steps;
  /// The number of coefficients in each of those levels.
  std::span<const std::uint32_t> level_sizes;
};

}  // namespace ufv
