// Adds up the series h(t) of equation (9) of docs/method.md over many edge subsets with the digit
// kernel, and gives weighted sums such as the S_jk of equation (10) as exact integers.
#pragma once

#include <memory>

#include "base/numbers.hpp"
#include "kernel/digits/digits.hpp"
#include "kernel/kernel.hpp"

namespace ufv {

class DigitSums {
 public:
  /// `plans` comes from plan_digits(), and `block` must outlive this object. Subsets have at most
  /// `max_size` edges.
  DigitSums(const KernelKind& kind, const BlockPlan& block, std::vector<DigitPlan> plans,
            int max_size);

  /// Adds a block, as DigitKernel::add does.
  void add(const LaneTables& lanes, std::uint32_t weight, int size);
  /// Ends the adding.
  void close();

  /// Returns the integer (multiplier / 2^halvings) Σ_size weights[size] Σ h_k, for |weights| <
  /// 2^45. Throws CheckError if that is not whole.
  Integer combine(int k, const std::vector<std::int64_t>& weights, const Integer& multiplier,
                  int halvings) const;

 private:
  void drain();

  std::vector<DigitPlan> plans_;
  std::unique_ptr<DigitKernel> kernel_;
  int sizes_;
  int terms_;
  int blocks_ = 0;
  /// The sums of h_k by k and size, each times the denominator of its k.
  Integers sums_;
  Integers denominators_;
};

}  // namespace ufv
