// A block of edge subsets, for which the kernels in doubles compute the polynomials q(t) of
// equation (9) of docs/method.md.
//
// A block has eight lanes, which are the subsets of three edges. Within each lane it runs through
// the subsets of up to kBlockEdges further edges. engine/upper_levels.hpp explains the tables of
// polynomials from which it starts.
#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "kernel/kernel.hpp"

namespace ufv {

constexpr int kLaneEdges = 3;
/// This decides which terms the floating engine adds in plain doubles, so its last bits depend on
/// it.
constexpr int kBlockEdges = 9;

/// Each lane's table, for the subset that has none of the block's own edges.
using LaneTables = std::array<const double*, kLanes>;

/// Within a block, a table starts with the numbers that are the same for all subsets. The other
/// coefficients follow, partition by partition, from that of t upwards.
struct BlockPlan {
  int degree = 0;  ///< The degree of q, which is l - 1.
  int k_max = 0;
  int d = 0;
  double P = 0;
  int block_edges = 0;
  int lane_edges = 0;  ///< With fewer than three, the higher lanes repeat the lower ones.
  /// The constant term of each partition's polynomial, and then a zero.
  std::vector<double> constants;
  /// Where each of the other coefficients lies in a lane's table.
  std::vector<std::uint32_t> places;
  /// addends[r][i] is the entry that is added to the i-th of them when edge r enters the subset.
  std::vector<std::vector<std::uint32_t>> addends;
};

}  // namespace ufv
