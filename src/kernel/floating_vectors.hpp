// Equation (25) of docs/method.md in doubles, for vectors of any width.
//
// Besides what kernel/block_walk.hpp needs, Isa has `abs`, and `kSideBySide`: how many series its
// registers hold at once.
#pragma once

#include <algorithm>
#include <array>
#include <cstring>
#include <utility>

#include "kernel/block_walk.hpp"
#include "kernel/floating.hpp"

namespace ufv {

template <class Isa>
class VectorKernel final : public FloatingKernel, Vectors<Isa> {
 public:
  explicit VectorKernel(const BlockPlan& plan)
      : plan_(plan),
        walk_(plan),
        terms_(plan.k_max + 1),
        block_sums_(2 * (plan.block_edges + 1) * terms_) {
    for (int k = 0; k < plan.k_max; ++k) {
      const double divisor = -2 * (k + 1) * plan.P;
      constants_.push_back(
          {plan.d / divisor, (2 * (k + 1) + plan.d) / divisor, 1 / divisor, -divisor, {}});
      for (int i = 1; i <= plan.degree; ++i)
        constants_[k].multiples[i - 1] = 2 * (k + 1 - i) + plan.d * i;
    }
  }

  void add_plain(const double* level, LaneSums* sums) override {
    add(level, sums, leaves_of_degree().plain);
  }

  void add_accurate(const double* level, LaneSums* sums) override {
    add(level, sums, leaves_of_degree().accurate);
  }

 private:
  using typename Vectors<Isa>::Slot;
  using typename Vectors<Isa>::Vector;
  using Vectors<Isa>::all;
  using Vectors<Isa>::kWidth;
  using Vectors<Isa>::load;

  struct Pair {
    Vector high;
    Vector low;
  };
  /// What the step from h_k to h_(k+1) needs.
  struct Constants {
    double to_term;                            ///< -d / 2(k+1)P, rounded.
    double to_first_factor;                    ///< The same times 2(k+1)/d + 1.
    double inverse;                            ///< -1 / 2(k+1)P, rounded.
    double divisor;                            ///< 2(k+1)P
    std::array<double, kMaxDegree> multiples;  ///< 2(k+1-i) + d i, from i = 1 on.
  };
  /// Adds the series of two polynomials, as BlockWalk::run gives them.
  using Leaves = void (VectorKernel::*)(const Slot*, int size);

  struct BothLeaves {
    Leaves plain;
    Leaves accurate;
  };

  template <std::size_t... Index>
  static constexpr auto by_degree(std::index_sequence<Index...> /*degrees*/) {
    return std::array{BothLeaves{&VectorKernel::plain_leaves<Index + 1>,
                                 &VectorKernel::accurate_leaves<Index + 1>}...};
  }
  BothLeaves leaves_of_degree() const {
    static constexpr auto kByDegree = by_degree(std::make_index_sequence<kMaxDegree>());
    return kByDegree[plan_.degree - 1];
  }

  /// Knuth's two-sum: returns a + b and its rounding error.
  UFV_VECTOR_INLINE static Pair two_sum(Vector a, Vector b) {
    const Vector sum = a + b;
    const Vector part = sum - a;
    return {sum, (a - (sum - part)) + (b - part)};
  }

  Slot* high_sums(int size) { return &block_sums_[size * terms_]; }
  Slot* low_sums(int size) { return high_sums(plan_.block_edges + 1 + size); }

  UFV_VECTOR_TARGET void add(const double* above, LaneSums* sums, Leaves leaves) {
    const int count = (plan_.block_edges + 1) * terms_;
    for (int lane = 0; lane < kLanes; lane += kWidth) {
      for (Slot& sum : block_sums_) sum.value = Vector{};
      walk_.run(above, lane, [&](const Slot* q, int size) { (this->*leaves)(q, size); });
      for (int i = 0; i < count; ++i) {
        const Pair sum = two_sum(load(sums[i].high + lane), block_sums_[i].value);
        const Vector low = load(sums[i].low + lane) + (sum.low + block_sums_[count + i].value);
        std::memcpy(sums[i].high + lane, &sum.high, sizeof(Vector));
        std::memcpy(sums[i].low + lane, &low, sizeof(Vector));
      }
    }
  }

  template <int Degree>
  UFV_VECTOR_TARGET void plain_leaves(const Slot* q, int size) {
    for (int side = 0; side < 2; side += Isa::kSideBySide) {
      add_series<Degree, Isa::kSideBySide>(q + side * (Degree + 1), high_sums(size + side));
    }
  }

  /// The state of equation (25) for one polynomial, between two steps.
  template <int Degree>
  struct Series {
    Vector h;              ///< The newest term, h_k.
    Vector first_factor;   ///< (2k/d + 1) h_k, which multiplies q_1.
    Vector ahead[Degree];  ///< Entry i is the sum for h_(k+1+i), as far as the older terms give it.
  };

  /// Adds the share of h_k to the sums for the next `Reach` terms, which completes that of h_(k+1).
  /// Each factor (2k/d + i) h_k follows from the one before by an addition, so the multipliers have
  /// little to do but the multiply-adds.
  template <int Reach, int Degree, int Count>
  UFV_VECTOR_INLINE void advance(Series<Degree>* all_series, const Slot* q,
                                 const Constants& constants, Slot* sums,
                                 std::ptrdiff_t stride) const {
#pragma GCC unroll 2
    for (int c = 0; c < Count; ++c, q += Degree + 1, sums += stride) {
      Series<Degree>& series = all_series[c];
      Vector factor = series.first_factor;
      const Vector complete = Isa::fma(q[1].value, factor, series.ahead[0]);
#pragma GCC unroll 9
      for (int i = 2; i <= Reach; ++i) {
        factor += series.h;
        series.ahead[i - 2] =
            i == Degree ? q[i].value * factor : Isa::fma(q[i].value, factor, series.ahead[i - 1]);
      }
      series.h = complete * all(constants.to_term);
      series.first_factor = complete * all(constants.to_first_factor);
      sums->value += series.h;
    }
  }

  /// Takes the last steps, which need to reach less and less far ahead.
  template <int Reach, int Degree, int Count>
  UFV_VECTOR_INLINE void finish(Series<Degree>* series, const Slot* q, const Constants* constants,
                                Slot* sums, int k_max) const {
    if constexpr (Reach > 0) {
      if (Reach <= k_max)
        advance<Reach, Degree, Count>(series, q, constants[k_max - Reach], sums + k_max - Reach + 1,
                                      k_max + 1);
      finish<Reach - 1, Degree, Count>(series, q, constants, sums, k_max);
    }
  }

  /// Runs equation (25) for `Count` polynomials side by side, all in registers.
  template <int Degree, int Count>
  UFV_VECTOR_INLINE void add_series(const Slot* q, Slot* sums) const {
    const int k_max = plan_.k_max;
    const Constants* constants = constants_.data();
    Series<Degree> series[Count];
#pragma GCC unroll 2
    for (int c = 0; c < Count; ++c) {
      series[c].h = series[c].first_factor = all(1);
#pragma GCC unroll 9
      for (Vector& sum : series[c].ahead) sum = Vector{};
      sums[c * (k_max + 1)].value += all(1);
    }
    int k = 0;
    // Four steps a round spare most of the copying from one register to the next.
    for (; k + Degree + 3 <= k_max; k += 4) {
#pragma GCC unroll 4
      for (int i = 0; i < 4; ++i)
        advance<Degree, Degree, Count>(series, q, constants[k + i], sums + k + i + 1, k_max + 1);
    }
    for (; k + Degree <= k_max; ++k)
      advance<Degree, Degree, Count>(series, q, constants[k], sums + k + 1, k_max + 1);
    finish<Degree - 1, Degree, Count>(series, q, constants, sums, k_max);
  }

  /// Runs equation (25) times d, with each h_k as a pair of doubles.
  template <int Degree>
  UFV_VECTOR_TARGET void accurate_leaves(const Slot* both, int size) {
    // The terms before h_0 are zeros, so every step is alike.
    Pair h[2][Degree + kHistory];
    Slot* high = high_sums(size);
    Slot* low = low_sums(size);
    for (int side = 0; side < 2; ++side) {
      std::fill_n(h[side], Degree, Pair{});
      h[side][Degree] = {all(1), Vector{}};
      high[side * terms_].value += all(1);
    }
    for (int k = 1, terms = terms_; k < terms; ++k) {
#pragma GCC unroll 2
      for (int side = 0; side < 2; ++side) {
        Pair* term = &h[side][Degree + k];
        *term = accurate_term<Degree>(constants_[k - 1], both + side * (Degree + 1), term);
        const Pair sum = two_sum(high[side * terms + k].value, term->high);
        high[side * terms + k].value = sum.high;
        low[side * terms + k].value += sum.low + term->low;
      }
    }
  }

  /// The factors are whole numbers below 2^45. The sum starts from an anchor that is several times
  /// as large as all its terms together. So each step changes it by an amount that a double holds
  /// exactly, and a second multiply-add gives what that step has rounded away.
  template <int Degree>
  UFV_VECTOR_INLINE static Pair accurate_term(const Constants& constants, const Slot* q,
                                              const Pair* h) {
    Vector factors[Degree];
    Vector anchor{};
#pragma GCC unroll 9
    for (int i = Degree; i >= 1; --i) {
      factors[i - 1] = q[i].value * all(constants.multiples[i - 1]);
      anchor += Isa::abs(factors[i - 1] * h[-i].high);
    }
    anchor *= 4;
    Vector high = anchor;
    Vector low{};
#pragma GCC unroll 9
    for (int i = Degree; i >= 1; --i) {
      const Vector next = Isa::fma(factors[i - 1], h[-i].high, high);
      low += Isa::fma(factors[i - 1], h[-i].low, Isa::fma(factors[i - 1], h[-i].high, high - next));
      high = next;
    }
    high -= anchor;
    const Vector inverse = all(constants.inverse);
    const Vector quotient = (high + low) * inverse;
    return {quotient, (Isa::fma(quotient, all(constants.divisor), high) + low) * inverse};
  }

  const BlockPlan& plan_;
  BlockWalk<Isa> walk_;
  int terms_;
  std::vector<Constants> constants_;
  std::vector<Slot> block_sums_;
};

template <class Isa>
std::unique_ptr<FloatingKernel> make_floating_kernel(const BlockPlan& plan) {
  return std::make_unique<VectorKernel<Isa>>(plan);
}

}  // namespace ufv
