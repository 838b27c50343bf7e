// The series of equation (22) of docs/method.md in double-double arithmetic, for vectors of
// any width:
//
//     2kP h_k = - Σ_{i=1..min(k,n)} c_ki h_(k-i),        c_ki = (2(k-i) + d i) q_i.
//
// The c_ki are whole numbers below 2^45. The sum starts from an anchor that is several times as
// large as all its terms together. So each term changes it by an amount that a double holds
// exactly, and a second multiply-add gives what has been rounded away.
#pragma once

#include <algorithm>

#include "kernel/block/block_walk.hpp"

namespace ufv {

template <class Isa>
class DoubleDoubleSeries : Vectors<Isa> {
 public:
  using typename Vectors<Isa>::Slot;

  explicit DoubleDoubleSeries(const BlockPlan& plan) : degree_(plan.degree), k_max_(plan.k_max) {
    for (int k = 1; k <= k_max_; ++k) {
      Step& step = steps_[k];
      step.divisor = 2 * k * plan.P;
      step.inverse = -1 / step.divisor;
      for (int i = 1; i <= std::min(k, degree_); ++i)
        step.multiples[i - 1] = 2 * (k - i) + plan.d * i;
      step.to_anchor = 4 * *std::max_element(step.multiples.begin(), step.multiples.end());
    }
  }

  /// Adds each h_k to entry size * (k_max + 1) + k of `high` and `low`. The four series run side by
  /// side, which hides the long way from one term to the next.
  UFV_VECTOR_TARGET void add(const typename BlockWalk<Isa>::Leaves& leaves, Slot* high,
                             Slot* low) const {
    const int degree = degree_;
    const std::ptrdiff_t terms = k_max_ + 1;
    Slot q[kMaxDegree][kSeries];
    Pair h[kHistory][kSeries];
    // Σ_i |q_i h_(k-i)| is at most norm × envelope, with the two sums below.
    Vector norm[kSeries];      // Σ_i |q_i| / kFading^(i-1)
    Vector envelope[kSeries];  // Σ_i |h_(k-i)| kFading^(i-1)
    for (int s = 0; s < kSeries; ++s) {
      norm[s] = Vector{};
      for (int i = degree - 1; i >= 0; --i) {
        q[i][s].value = leaves.q[s][i].value;
        norm[s] = Isa::fma(norm[s], all(1 / kFading), Isa::abs(q[i][s].value));
      }
      h[0][s] = {all(1), Vector{}};
      envelope[s] = all(1);
    }
    for (int k = 1; k < terms; ++k) {
      const Step& step = steps_[k];
      Vector anchor[kSeries];
      Pair sum[kSeries];
#pragma GCC unroll 4
      for (int s = 0; s < kSeries; ++s) {
        anchor[s] = norm[s] * all(step.to_anchor) * envelope[s];
        sum[s] = {anchor[s], Vector{}};
      }
      for (int i = std::min(k, degree) - 1; i >= 0; --i) {
#pragma GCC unroll 4
        for (int s = 0; s < kSeries; ++s)
          add_product(sum[s], q[i][s].value * all(step.multiples[i]), h[k - 1 - i][s]);
      }
#pragma GCC unroll 4
      for (int s = 0; s < kSeries; ++s) {
        h[k][s] = divide({sum[s].high - anchor[s], sum[s].low}, step);
        envelope[s] = Isa::fma(envelope[s], all(kFading), Isa::abs(h[k][s].high));
      }
      // This fills the time that the next step must wait for h_k.
      add_terms(leaves, h[k - 1], high + k - 1, low + k - 1);
    }
    add_terms(leaves, h[k_max_], high + k_max_, low + k_max_);
  }

 private:
  using typename Vectors<Isa>::Pair;
  using typename Vectors<Isa>::Vector;
  using Vectors<Isa>::all;
  using Vectors<Isa>::two_sum;

  static constexpr int kSeries = 4;
  /// Any value below 1 gives a bound. With this one the anchor follows a falling series, and is
  /// still only a few bits larger than it has to be.
  static constexpr double kFading = 0.75;

  struct Step {
    double divisor;                            ///< 2kP
    double inverse;                            ///< -1 / 2kP, rounded.
    double to_anchor;                          ///< Four times the largest multiple.
    std::array<double, kMaxDegree> multiples;  ///< 2(k-i) + d i, from i = 1 on.
  };

  UFV_VECTOR_INLINE static void add_product(Pair& sum, Vector factor, const Pair& h) {
    const Vector next = Isa::fma(factor, h.high, sum.high);
    sum.low += Isa::fma(factor, h.low, Isa::fma(factor, h.high, sum.high - next));
    sum.high = next;
  }

  /// Adds one term of each series to the sum for the size of its subset.
  UFV_VECTOR_INLINE void add_terms(const typename BlockWalk<Isa>::Leaves& leaves, const Pair* h,
                                   Slot* high, Slot* low) const {
#pragma GCC unroll 4
    for (int s = 0; s < kSeries; ++s) {
      if (s == leaves.count) return;
      const int at = leaves.size_of(s) * (k_max_ + 1);
      const Pair sum = two_sum(high[at].value, h[s].high);
      high[at].value = sum.high;
      low[at].value += sum.low + h[s].low;
    }
  }

  UFV_VECTOR_INLINE static Pair divide(const Pair& sum, const Step& step) {
    const Vector quotient = (sum.high + sum.low) * all(step.inverse);
    return {quotient,
            (Isa::fma(quotient, all(step.divisor), sum.high) + sum.low) * all(step.inverse)};
  }

  int degree_;
  int k_max_;
  std::array<Step, kHistory> steps_{};
};

}  // namespace ufv
