// The recurrence of the series h(t), equation (9) of docs/method.md, in exact digits and for
// vectors of any width:
//
//     2kP h_k = - Σ_{i=1..min(k,n)} c_ki h_(k-i),        c_ki = (2(k-i) + d i) q_i.
//
// The sum is taken digit by digit, and is divided by 2kP as in a long division. Each remainder goes
// down to the next digit, and what a digit has beyond its radix is carried up.
//
// Besides what kernel/block/block_walk.hpp needs, Isa has `abs`, `any_above`, and `kDigitSeries`:
// how many series must run side by side to hide the way from one remainder to the next.
#pragma once

#include <algorithm>

#include "kernel/block/block_walk.hpp"
#include "kernel/digits/digit_plan.hpp"

namespace ufv {

template <class Isa>
class DigitSeries : Vectors<Isa> {
 public:
  using typename Vectors<Isa>::Slot;
  static constexpr int kSeries = Isa::kDigitSeries;

  /// One number for each of the series that run side by side.
  struct Digit {
    Slot series[kSeries];
  };
  /// The polynomials of those series, and what each is multiplied by.
  struct Batch {
    Digit q[kMaxDegree];  ///< Entry i is q_(i+1).
    double weights[kSeries];
  };

  explicit DigitSeries(const BlockPlan& block)
      : degree_(block.degree),
        k_max_(block.k_max),
        digits_(std::make_unique_for_overwrite<Digit[]>((kPadding + k_max_ + 1) * kRow)) {
    std::fill_n(digits_.get(), kPadding * kRow, Digit{});
    prepare(block);
  }

  /// Adds the digits of the h_k with k >= first to `totals`, which hold those of all h_k after a
  /// spare one. Returns the first k that has not been added, because a series has outgrown the
  /// plan.
  UFV_VECTOR_INLINE int add(const DigitPlan& plan, const Batch& batch, int first, Slot* totals) {
    if (&plan != plan_) change_plan(plan);
    if (degree_ == 9) return add_of_degree<9>(batch, first, totals + 1);
    if (degree_ == 8) return add_of_degree<8>(batch, first, totals + 1);
    return add_of_degree<7>(batch, first, totals + 1);  // A lower degree ends in zeros.
  }

  /// Tells whether every division so far has come out even.
  UFV_VECTOR_INLINE bool is_exact() const { return !Isa::any_above(remainders_.value, all(0)); }

 private:
  using typename Vectors<Isa>::Vector;
  using Vectors<Isa>::all;

  /// A row of digits begins with a spare one. An odd length spreads the rows over the cache.
  static constexpr std::ptrdiff_t kRow = kMaxDigits + 1;
  /// A term is read as far as one that is this many steps younger, and the terms before h_0 are
  /// read too. All of that is zeros.
  static constexpr int kPadding = 4;

  struct Divisor {
    Slot value;
    Slot inverse;
  };
  struct Step {
    Divisor divisor;             ///< 2kP
    Slot multiples[kMaxDegree];  ///< -(2(k-i) + d i), from i = 1 on.
  };

  UFV_VECTOR_TARGET void prepare(const BlockPlan& block) {
    rounder_.value = all(0x1.8p52);
    for (int k = 1; k <= k_max_; ++k) {
      steps_[k].divisor = {{all(2 * k * block.P)}, {all(1 / (2 * k * block.P))}};
      for (int i = 1; i <= kMaxDegree; ++i)
        steps_[k].multiples[i - 1].value = all(2 * (i - k) - block.d * i);
    }
  }

  Digit* row_of(int k) { return &digits_[(kPadding + k) * kRow + 1]; }

  UFV_VECTOR_TARGET void change_plan(const DigitPlan& plan) {
    plan_ = &plan;
    // The first digit carries nothing.
    for (std::size_t j = 0; j < plan.radices.size(); ++j)
      radices_[j] = {{all(plan.radices[j])}, {all(j == 0 ? 0 : 1 / plan.radices[j])}};
    std::copy(plan.lengths.begin(), plan.lengths.end(), &lengths_[kMaxDegree]);
    for (int k = 0; k <= k_max_; ++k)
      clear(row_of(k), k == 0 ? 0 : plan.lengths[k], plan.lengths[std::min(k + kPadding, k_max_)]);
  }

  UFV_VECTOR_INLINE static void clear(Digit* row, std::ptrdiff_t first, std::ptrdiff_t end) {
    for (std::ptrdiff_t j = first; j < end; ++j) {
      for (Slot& digit : row[j].series) digit.value = Vector{};
      asm volatile("");  // A call of memset would take longer than these few stores.
    }
  }

  /// Writes Σ_i c[i - 1] times a digit of h_(k-i), for the digits from `first` to `end` of one
  /// series. Two short chains leave the processor more room to run ahead than one long one.
  template <int Terms>
  UFV_VECTOR_INLINE static void sum_terms(const Vector* c, Digit* row, int s, std::ptrdiff_t first,
                                          std::ptrdiff_t end) {
    constexpr int kChains = Terms > 4 ? 2 : 1;
    for (Digit* digit = row + first; digit != row + end; ++digit) {
      Vector chains[kChains];
#pragma GCC unroll 9
      for (int i = Terms; i >= 1; --i) {
        const Vector older = digit[-i * kRow].series[s].value;
        Vector& chain = chains[i % kChains];
        chain = i > Terms - kChains ? c[i - 1] * older : Isa::fma(c[i - 1], older, chain);
      }
      digit->series[s].value = kChains == 1 ? chains[0] : chains[0] + chains[kChains - 1];
    }
  }

  /// Writes the sums of step k. One series is taken at a time, so that its c_ki stay in registers.
  /// The older half of the terms does not reach the last digits.
  template <int Degree>
  UFV_VECTOR_INLINE static void sum(const Batch& batch, const Step& step, const int* length,
                                    Digit* row) {
    constexpr int kYounger = Degree / 2;
    const std::ptrdiff_t all_reach = length[-kYounger - 1];
    const std::ptrdiff_t younger_reach = length[-1];
#pragma GCC unroll 1
    for (int s = 0; s < kSeries; ++s) {
      Vector c[Degree];
#pragma GCC unroll 9
      for (int i = 0; i < Degree; ++i) c[i] = batch.q[i].series[s].value * step.multiples[i].value;
      sum_terms<Degree>(c, row, s, 0, all_reach);
      sum_terms<kYounger>(c, row, s, all_reach, younger_reach);
    }
    clear(row, younger_reach, *length);
  }

  /// Turns the sums of a row into the digits of h_k, and adds those to `totals`.
  UFV_VECTOR_INLINE void divide(const Step& step, std::ptrdiff_t length, Digit* row, Slot* totals) {
    const Vector divisor = step.divisor.value.value;
    const Vector inverse = step.divisor.inverse.value;
    const Vector rounder = rounder_.value;
    Vector remainder[kSeries] = {};
    Vector before[kSeries] = {};  // The digit before, which still awaits its carry.
    for (std::ptrdiff_t j = 0; j < length; ++j) {
      const Divisor& radix = radices_[j];
      Vector added = totals[j - 1].value;
#pragma GCC unroll 8
      for (int s = 0; s < kSeries; ++s) {
        const Vector sum = Isa::fma(remainder[s], radix.value.value, row[j].series[s].value);
        const Vector quotient = Isa::fma(sum, inverse, rounder) - rounder;
        remainder[s] = Isa::fma(-quotient, divisor, sum);
        const Vector carry = Isa::fma(quotient, radix.inverse.value, rounder) - rounder;
        added += row[j - 1].series[s].value = before[s] + carry;
        before[s] = Isa::fma(-carry, radix.value.value, quotient);
      }
      totals[j - 1].value = added;
    }
    Vector added = totals[length - 1].value;
    Vector left{};
#pragma GCC unroll 8
    for (int s = 0; s < kSeries; ++s) {
      added += row[length - 1].series[s].value = before[s];
      left = Isa::fma(remainder[s], remainder[s], left);
    }
    totals[length - 1].value = added;
    remainders_.value += left;
  }

  UFV_VECTOR_INLINE bool fits_the_plan(const Digit& first_digit) const {
    Vector largest = Isa::abs(first_digit.series[0].value);
#pragma GCC unroll 8
    for (int s = 1; s < kSeries; ++s) {
      const Vector size = Isa::abs(first_digit.series[s].value);
      largest = largest > size ? largest : size;
    }
    return !Isa::any_above(largest, all(plan_->largest_digit));
  }

  template <int Degree>
  UFV_VECTOR_TARGET int add_of_degree(const Batch& batch, int first, Slot* totals) {
    const int* length = &lengths_[kMaxDegree];
    Digit* row = row_of(0);
    for (int s = 0; s < kSeries; ++s) {
      const Vector start = row[*length - 1].series[s].value = all(batch.weights[s] * plan_->one);
      if (first == 0) totals[*length - 1].value += start;
    }
    for (int k = 1; k <= k_max_; ++k) {
      totals += *length++;
      row += kRow;
      sum<Degree>(batch, steps_[k], length, row);
      divide(steps_[k], *length, row, k >= first ? totals : unwanted_ + 1);
      // This term is still exact, but a sum with it might not be.
      if (!fits_the_plan(row[0])) return std::max(k + 1, first);
    }
    return k_max_ + 1;
  }

  int degree_;
  int k_max_;
  std::unique_ptr<Digit[]> digits_;  ///< [k][digit]
  const DigitPlan* plan_ = nullptr;
  /// Those of the plan, after zeros for the h_k with k < 0.
  std::array<int, kMaxDegree + kHistory> lengths_{};
  Divisor radices_[kMaxDigits] = {};
  Step steps_[kHistory] = {};
  /// Adding this to |x| < 2^51 rounds x to a whole number. As a constant it would take two
  /// registers, one for each sign.
  Slot rounder_{};
  /// The terms that an earlier plan has added already go here.
  Slot unwanted_[kRow] = {};
  Slot remainders_{};  ///< The sum of the squares of the last remainders.
};

}  // namespace ufv
