// The inner loop of the floating engine. For a block of edge subsets, it computes the polynomials
// q(t) of equation (9) of docs/method.md, runs equation (25) in doubles, and adds up the h_k.
//
// A block has eight lanes, which are the subsets of three edges. Within each lane it runs through
// the subsets of up to kBlockEdges further edges. Every kernel does the same operations on each
// lane in the same order, so all of them give the same bits.
#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <vector>

#include "kernel/kernel.hpp"

namespace ufv {

constexpr int kLaneEdges = 3;
/// This decides which terms are added in plain doubles, so the results' last bits depend on it.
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
  /// The steps of the levels from 0 to block_edges + lane_edges - 1.
  std::span<const std::vector<FoldStep>> steps;
  /// The number of coefficients in each of those levels, and in the one above them.
  std::span<const std::uint32_t> level_sizes;
};

/// Eight sums, one for each lane. Each is high + low, and so holds about 106 bits.
struct alignas(64) LaneSums {
  double high[kLanes];
  double low[kLanes];
};

/// In both functions, `level` holds the polynomials above the block's own edges. Entry
/// size * (k_max + 1) + k of `sums` belongs to h_k and the subsets with `size` of the block's
/// edges.
class FloatingKernel {
 public:
  virtual ~FloatingKernel() = default;

  /// Computes the block in plain doubles, and adds its sums to `sums` without further loss.
  virtual void add_plain(const double* level, LaneSums* sums) = 0;
  /// Does the same with every number as a pair of doubles. That takes some eight times as long.
  virtual void add_accurate(const double* level, LaneSums* sums) = 0;
};

// The plan must outlive the kernel. Each may be called only where its KernelKind is supported.
std::unique_ptr<FloatingKernel> floating_portable_kernel(const BlockPlan& plan);
std::unique_ptr<FloatingKernel> floating_avx2_kernel(const BlockPlan& plan);
std::unique_ptr<FloatingKernel> floating_avx512_kernel(const BlockPlan& plan);
std::unique_ptr<FloatingKernel> floating_neon_kernel(const BlockPlan& plan);

}  // namespace ufv
