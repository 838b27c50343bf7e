// The faster inner loop of the partition engine. For a block of edge subsets, it computes the
// series h(t) of equation (9) of docs/method.md exactly, in the growing digits of
// kernel/digits/digit_plan.hpp.
#pragma once

#include <cstdint>
#include <vector>

#include "kernel/block/block.hpp"
#include "kernel/digits/digit_plan.hpp"

namespace ufv {

class DigitKernel {
 public:
  virtual ~DigitKernel() = default;

  /// Adds `weight` times the series of the block, whose subsets have `size` edges
  /// besides the block's own. At most 2^12 blocks may be added between two calls of drain().
  virtual void add(const LaneTables& lanes, std::uint32_t weight, int size) = 0;

  /// Adds the sums so far to totals[plan][size][digit], where the digits of h_0 come first, then
  /// those of h_1, and so on. Each addend is below 2^56. Throws CheckError if a division has left a
  /// remainder.
  using Totals = std::vector<std::vector<std::vector<std::int64_t>>>;
  virtual void drain(Totals& totals) = 0;
};

}  // namespace ufv
