// The inner loop of the floating engine. For a block of edge subsets, it computes the polynomials
// q(t) of equation (9) of docs/method.md, runs equation (22) in doubles, and adds up the h_k.
//
// Every kernel does the same operations on each lane in the same order, so all of them give the
// same bits.
#pragma once

#include <memory>

#include "kernel/block/block.hpp"
#include "kernel/kernel.hpp"

namespace ufv {

/// Eight sums, one for each lane. Each is high + low, and so holds about 106 bits.
struct alignas(64) LaneSums {
  double high[kLanes];
  double low[kLanes];
};

/// In both functions, entry size * (k_max + 1) + k of `sums` belongs to h_k and the subsets with
/// `size` of the block's edges.
class FloatingKernel {
 public:
  virtual ~FloatingKernel() = default;

  /// Computes the block in plain doubles, and adds its sums to `sums` without further loss.
  virtual void add_plain(const LaneTables& lanes, LaneSums* sums) = 0;
  /// Does the same in double-double arithmetic. That takes some four times as long.
  virtual void add_double_double(const LaneTables& lanes, LaneSums* sums) = 0;
};

}  // namespace ufv
