// Packs the prime factors of the denominators into radices, under the bounds that keep the digit
// kernel exact. docs/method.md derives them, under "Growing digits".
#include "kernel/digits/digit_plan.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <optional>

namespace ufv {
namespace {

/// What a plan for the common subsets allows. Shorter sums leave room for longer digits.
struct Allowance {
  double norm;    ///< The largest |q_1| + ... + |q_n|, over P.
  double growth;  ///< The largest |h_k|, as a power of that of the empty subset.
};
/// At l = 9 and d = 3, the first takes most subsets, and the second nearly all that are left.
constexpr std::array<Allowance, 2> kCommon{{{16, 0.45}, {64, 0.7}}};

/// The factors that the next steps will need, and that no radix holds yet.
class Factors {
 public:
  Factors(std::int64_t unit, int steps)
      : twos_(std::countr_zero(static_cast<std::uint64_t>(unit))), steps_(steps) {
    unit >>= twos_;
    for (std::int64_t prime = 3; unit > 1; prime += 2) {
      if (prime * prime > unit) prime = unit;
      int power = 0;
      for (; unit % prime == 0; unit /= prime) ++power;
      if (power > 0) odd_.insert(odd_.begin(), {prime, power, 0});
    }
  }

  std::int64_t largest() const { return odd_.empty() ? 2 : odd_[0].prime; }

  /// Returns the highest k whose unit^k divides the radices so far, less the bits of the whole
  /// part.
  int steps_covered() const {
    int steps = twos_held_ < 0 ? -1 : twos_ == 0 ? steps_ : twos_held_ / twos_;
    for (const Odd& odd : odd_) steps = std::min(steps, odd.held / odd.power);
    return std::min(steps, steps_);
  }

  void owe_twos(int count) { twos_held_ -= count; }

  /// Fills a radix of more than half of `most`. The earliest step comes first, and within a step
  /// the largest factor.
  std::int64_t next_radix(std::int64_t most) {
    std::int64_t radix = 1;
    const auto take_twos = [&](int wanted) {
      for (; twos_held_ < wanted && 2 * radix <= most; radix *= 2) ++twos_held_;
    };
    take_twos(0);
    for (int step = steps_covered() + 1; step <= steps_ && 2 * radix <= most; ++step) {
      for (Odd& odd : odd_) {
        for (; odd.held < step * odd.power && radix * odd.prime <= most; radix *= odd.prime)
          ++odd.held;
      }
      take_twos(step * twos_);
    }
    take_twos(1 << 20);
    return radix;
  }

 private:
  struct Odd {
    std::int64_t prime;
    int power;  ///< Its exponent in the unit.
    int held;   ///< Its exponent in the radices so far.
  };
  std::vector<Odd> odd_;
  int twos_;
  int twos_held_ = 0;
  int steps_;
};

/// `largest_term` bounds the weighted |h_k|.
std::optional<DigitPlan> plan_one(const SeriesShape& shape, std::int64_t unit, double norm,
                                  double largest_term, double weight) {
  // A digit's sum is Σ c_i digit + radix × remainder. The remainder is at most kP + 1, and a
  // digit exceeds half its radix by a carry of less than `carry`.
  const auto P = static_cast<double>(shape.P);
  const int k_max = std::max(shape.k_max, 1);
  const double coefficients = norm * P * (2 * k_max + std::max(shape.d - 2, 0) * shape.degree);
  const double carry = norm * std::max(shape.d, 2) + 6;
  const double largest_digit = std::floor(0x1p53 / (coefficients + 4.01 * k_max * P));
  const auto most = static_cast<std::int64_t>(2 * (std::min(largest_digit, 0x1p30) - carry));
  Factors factors(unit, shape.k_max);
  if (static_cast<double>(most) < 2 * std::max(carry, 2 * weight) || most < factors.largest())
    return std::nullopt;

  // The first digit is h_k radices[0] / 2^whole_bits, and so below half the radix.
  const int weight_bits = std::ilogb(weight) + 2;
  const int whole_bits = std::ilogb(largest_term) + 2;
  DigitPlan plan{norm * P, static_cast<double>(most) / 2 + carry, whole_bits, {}, {}, 1};
  const int full = std::bit_width(static_cast<std::uint64_t>(most)) - 1;
  // The weight must fit into the digit that holds the number 1.
  while (plan.whole_bits % full < weight_bits && plan.whole_bits % full > 0) ++plan.whole_bits;
  plan.radices.assign((plan.whole_bits - 1) / full, std::ldexp(1, full));
  const int shared_bits = plan.whole_bits - full * static_cast<int>(plan.radices.size());
  factors.owe_twos(shared_bits);
  while (std::ssize(plan.lengths) <= shape.k_max) {
    if (plan.radices.size() == kMaxDigits) return std::nullopt;
    plan.radices.push_back(static_cast<double>(factors.next_radix(most)));
    if (plan.lengths.empty()) plan.one = std::ldexp(plan.radices.back(), -shared_bits);
    plan.lengths.resize(factors.steps_covered() + 1, static_cast<int>(plan.radices.size()));
  }
  return plan;
}

}  // namespace

int DigitPlan::cost(int degree) const {
  constexpr int kPerDigit = 5;  // to divide, and to carry
  const int terms = static_cast<int>(lengths.size());
  int cost = 0;
  for (int k = 0; k < terms; ++k)
    cost += lengths[k] * (kPerDigit + std::min(degree, terms - 1 - k));
  return cost;
}

std::vector<DigitPlan> plan_digits(const SeriesShape& shape, std::int64_t e, std::uint64_t weight) {
  const bool even = e % 2 == 0;
  const std::int64_t unit =
      shape.d % 2 == 0 ? e / (even ? 2 : 1) : e * (even || shape.degree % 2 == 0 ? 2 : 4);
  // The empty subset has the largest polynomial, P (1 + t)^n, and the largest series.
  const double norm = std::ldexp(1, shape.degree) - 1;
  double growth = 1;
  for (int k = 1; k <= shape.k_max; ++k)
    growth *= std::max(1.0, (k - 1 + shape.degree * shape.d / 2.0) / k);
  const auto times = static_cast<double>(weight);
  const std::optional<DigitPlan> last = plan_one(shape, unit, norm, growth * times, times);
  if (!last) return {};

  std::vector<DigitPlan> plans{*last};
  for (auto common = std::rbegin(kCommon); common != std::rend(kCommon); ++common) {
    const auto plan = plan_one(shape, unit, std::min(norm, common->norm),
                               std::pow(growth, common->growth) * times, times);
    if (plan && plan->cost(shape.degree) < 0.97 * plans[0].cost(shape.degree))
      plans.insert(plans.begin(), *plan);
  }
  return plans;
}

}  // namespace ufv
