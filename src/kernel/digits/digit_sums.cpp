// Turns the digit kernel's sums into integers over a common denominator.
#include "kernel/digits/digit_sums.hpp"

#include <utility>

#include "base/error.hpp"

namespace ufv {
namespace {

constexpr int kBlocksPerDrain = 1 << 12;

/// Returns the product of the radices of each h_k.
Integers radix_products(const DigitPlan& plan) {
  Integers products;
  Integer product = 1;
  int taken = 0;
  for (const int length : plan.lengths) {
    for (; taken < length; ++taken) product *= static_cast<long>(plan.radices[taken]);
    products.push_back(product);
  }
  return products;
}

}  // namespace

DigitSums::DigitSums(const KernelKind& kind, const BlockPlan& block, std::vector<DigitPlan> plans,
                     int max_size)
    : plans_(std::move(plans)),
      kernel_(kind.doubles->make_digits(block, plans_, max_size)),
      sizes_(max_size + 1),
      terms_(block.k_max + 1),
      sums_(static_cast<std::size_t>(sizes_) * terms_),
      denominators_(terms_, 1) {
  for (const DigitPlan& plan : plans_) {
    const Integers products = radix_products(plan);
    for (int k = 0; k < terms_; ++k) denominators_[k] = lcm(denominators_[k], products[k]);
  }
}

void DigitSums::add(const LaneTables& lanes, std::uint32_t weight, int size) {
  kernel_->add(lanes, weight, size);
  if (++blocks_ == kBlocksPerDrain) drain();
}

void DigitSums::close() { drain(); }

void DigitSums::drain() {
  blocks_ = 0;
  DigitKernel::Totals totals(plans_.size(), std::vector<std::vector<std::int64_t>>(sizes_));
  kernel_->drain(totals);
  Integer value;
  for (std::size_t index = 0; index < plans_.size(); ++index) {
    const DigitPlan& plan = plans_[index];
    Integers scales = radix_products(plan);
    for (int k = 0; k < terms_; ++k) scales[k] = denominators_[k] / scales[k] << plan.whole_bits;
    for (int size = 0; size < sizes_; ++size) {
      if (totals[index][size].empty()) continue;
      const std::int64_t* digit = totals[index][size].data();
      for (int k = 0; k < terms_; ++k) {
        value = 0;
        for (int j = 0; j < plan.lengths[k]; ++j) {
          value *= static_cast<long>(plan.radices[j]);
          value += *digit++;
        }
        mpz_addmul(sums_[k * sizes_ + size].get_mpz_t(), value.get_mpz_t(), scales[k].get_mpz_t());
      }
    }
  }
}

Integer DigitSums::combine(int k, const std::vector<std::int64_t>& weights,
                           const Integer& multiplier, int halvings) const {
  Integer sum;
  for (int size = 0; size < sizes_; ++size) {
    (weights[size] < 0 ? mpz_submul_ui : mpz_addmul_ui)(
        sum.get_mpz_t(), sums_[k * sizes_ + size].get_mpz_t(), std::abs(weights[size]));
  }
  if (sum == 0) return sum;
  return divide_exactly(sum * multiplier, denominators_[k] << halvings,
                        "a sum over subsets is not a whole number");
}

}  // namespace ufv
