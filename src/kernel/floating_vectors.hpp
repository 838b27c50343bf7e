// Equations (9) and (25) of docs/method.md in doubles, for vectors of any width.
//
// The file that includes this one defines UFV_VECTOR_TARGET and a class Isa, which has the type
// `Vector`, the function `fma`, and `kSideBySide`: how many series its registers hold at once.
#pragma once

#include <algorithm>
#include <array>
#include <cstring>
#include <utility>

#include "kernel/floating.hpp"

#define UFV_VECTOR_INLINE UFV_VECTOR_TARGET UFV_INLINE

namespace ufv {

template <class Isa>
class VectorKernel final : public FloatingKernel {
 public:
  explicit VectorKernel(const BlockPlan& plan)
      : plan_(plan), terms_(plan.k_max + 1), block_sums_(2 * (plan.block_edges + 1) * terms_) {
    std::size_t total = 0;
    for (const std::uint32_t size : plan.level_sizes) {
      level_starts_.push_back(total);
      total += 2 * size;
    }
    levels_.resize(total);
    for (int k = 0; k < plan.k_max; ++k) {
      const double divisor = -2 * (k + 1) * plan.P;
      constants_.push_back({plan.d / divisor, (2 * (k + 1) + plan.d) / divisor, 1 / divisor});
    }
  }

  void add_plain(const double* level, LaneSums* sums) override {
    static constexpr auto kByDegree = by_degree(std::make_index_sequence<kMaxDegree>());
    add(level, sums, kByDegree[plan_.degree - 1]);
  }

  void add_accurate(const double* level, LaneSums* sums) override {
    add(level, sums, &VectorKernel::accurate_leaves);
  }

 private:
  using Vector = typename Isa::Vector;
  // NOLINTNEXTLINE(bugprone-sizeof-expression): the plain kernel's vector is one double.
  static constexpr int kWidth = sizeof(Vector) / sizeof(double);

  /// Outside a function of the right instruction set, the compiler would align a bare vector less.
  struct alignas(sizeof(Vector)) Slot {
    Vector value;
  };
  struct Pair {
    Vector high;
    Vector low;
  };
  /// What the step from h_k to h_(k+1) needs.
  struct Constants {
    double to_term;          ///< -d / 2(k+1)P, rounded.
    double to_first_factor;  ///< The same times 2(k+1)/d + 1.
    double inverse;          ///< -1 / 2(k+1)P, rounded.
  };
  /// Takes level 1, and adds the series of the two subsets that follow from it.
  using Leaves = void (VectorKernel::*)(const Slot*, int size);

  template <std::size_t... Index>
  static constexpr auto by_degree(std::index_sequence<Index...> /*degrees*/) {
    return std::array<Leaves, kMaxDegree>{&VectorKernel::plain_leaves<Index + 1>...};
  }

  UFV_VECTOR_INLINE static Vector all(double value) { return value - Vector{}; }
  UFV_VECTOR_INLINE static Vector load(const double* from) {
    Vector value;
    std::memcpy(&value, from, sizeof value);
    return value;
  }

  /// Knuth's two-sum: returns a + b and its rounding error.
  UFV_VECTOR_INLINE static Pair two_sum(Vector a, Vector b) {
    const Vector sum = a + b;
    const Vector part = sum - a;
    return {sum, (a - (sum - part)) + (b - part)};
  }

  Slot* level(int r) { return &levels_[level_starts_[r]]; }
  Slot* high_sums(int size) { return &block_sums_[size * terms_]; }
  Slot* low_sums(int size) { return high_sums(plan_.block_edges + 1 + size); }

  UFV_VECTOR_TARGET void add(const double* above, LaneSums* sums, Leaves leaves) {
    const int count = (plan_.block_edges + 1) * terms_;
    for (int lane = 0; lane < kLanes; lane += kWidth) {
      for (Slot& sum : block_sums_) sum.value = Vector{};
      fill_lanes(above, lane);
      descend(plan_.block_edges, level(plan_.block_edges), 0, leaves);
      for (int i = 0; i < count; ++i) {
        const Pair sum = two_sum(load(sums[i].high + lane), block_sums_[i].value);
        const Vector low = load(sums[i].low + lane) + (sum.low + block_sums_[count + i].value);
        std::memcpy(sums[i].high + lane, &sum.high, sizeof(Vector));
        std::memcpy(sums[i].low + lane, &low, sizeof(Vector));
      }
    }
  }

  /// Takes the lane edges, each with the weight 1 - t in the lanes whose subset has it, and 1 + t
  /// in the others. The coefficients are whole and below 2^34, so all of this is exact.
  UFV_VECTOR_INLINE void fill_lanes(const double* above, int first_lane) {
    const int top = plan_.block_edges + plan_.lane_edges;
    Slot* copy = level(top);
    for (std::uint32_t i = 0, size = plan_.level_sizes[top]; i < size; ++i)
      copy[i].value = all(above[i]);
    for (int r = top - 1; r >= plan_.block_edges; --r) {
      double signs[kWidth];
      for (int i = 0; i < kWidth; ++i)
        signs[i] = 1 - 2 * ((first_lane + i) >> (r - plan_.block_edges) & 1);
      const Vector sign = load(signs);
      const Slot* from = level(r + 1);
      Slot* to = level(r);
      for (const auto [own, joined, length] : plan_.steps[r]) {
        Vector lower{};
        std::uint32_t j = 0;
        for (; joined != own && j + 1 < length; ++j) {
          const Vector with = from[joined + j].value;
          to[own + j].value = Isa::fma(sign, lower, from[own + j].value + with);
          lower = with;
        }
        to[own + j].value = Isa::fma(sign, lower, from[own + j].value);
        for (++j; j < length; ++j) to[own + j] = from[own + j];
      }
    }
  }

  /// Writes one polynomial of the level below, for the edge outside the subset and inside it.
  UFV_VECTOR_INLINE static void fold(const Slot* without, const Slot* with, std::size_t length,
                                     Slot* outside, Slot* inside) {
    Vector lower = with[0].value;
    outside[0].value = inside[0].value = without[0].value + lower;
    for (std::size_t j = 1; j + 1 < length; ++j) {
      const Vector sum = without[j].value + with[j].value;
      const Vector next = with[j].value;
      outside[j].value = sum + lower;
      inside[j].value = sum - lower;
      lower = next;
    }
    const Vector last = without[length - 1].value;
    outside[length - 1].value = last + lower;
    inside[length - 1].value = last - lower;
  }

  /// Runs through the subsets of the first r edges. `from` is level r, and the subset has `size` of
  /// the block's later edges.
  UFV_VECTOR_TARGET void descend(int r, const Slot* from, int size, Leaves leaves) {
    if (r == 1) return (this->*leaves)(from, size);
    Slot* outside = level(r - 1);
    Slot* inside = outside + plan_.level_sizes[r - 1];
    for (const auto [own, joined, length] : plan_.steps[r - 1]) {
      if (joined != own) {
        fold(from + own, from + joined, length, outside + own, inside + own);
        continue;
      }
      for (std::uint32_t j = own; j < own + length; ++j)
        outside[j].value = inside[j].value = from[j].value;
    }
    descend(r - 1, outside, size, leaves);
    descend(r - 1, inside, size + 1, leaves);
  }

  template <int Degree>
  UFV_VECTOR_TARGET void plain_leaves(const Slot* from, int size) {
    Slot* q = level(0);
    fold(from, from + Degree + 1, Degree + 1, q, q + Degree + 1);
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

  /// Runs equation (25) times d, with each h_k as a pair of doubles. The factors are whole
  /// numbers below 2^45, and a fused multiply-add gives the rounding error of each product.
  UFV_VECTOR_TARGET void accurate_leaves(const Slot* from, int size) {
    const int length = plan_.degree + 1;
    Slot* both = level(0);
    fold(from, from + length, length, both, both + length);
    Pair h[2][kHistory];
    for (int k = 0; k < terms_; ++k) {
      for (int side = 0; side < 2; ++side) {
        h[side][k] =
            k == 0 ? Pair{all(1), Vector{}} : accurate_term(k, both + side * length, h[side]);
        Vector& high = high_sums(size + side)[k].value;
        const Pair sum = two_sum(high, h[side][k].high);
        high = sum.high;
        low_sums(size + side)[k].value += sum.low + h[side][k].low;
      }
    }
  }

  UFV_VECTOR_INLINE Pair accurate_term(int k, const Slot* q, const Pair* h) const {
    Pair total{};
    for (int i = std::min(k, plan_.degree); i >= 1; --i) {
      const Vector factor = q[i].value * all(2 * (k - i) + plan_.d * i);
      const Vector product = factor * h[k - i].high;
      const Vector rest = Isa::fma(factor, h[k - i].low, Isa::fma(factor, h[k - i].high, -product));
      const Pair sum = two_sum(total.high, product);
      total = {sum.high, total.low + (sum.low + rest)};
    }
    const Vector inverse = all(constants_[k - 1].inverse);
    const Vector quotient = total.high * inverse;
    const Vector remainder = Isa::fma(quotient, all(2 * k * plan_.P), total.high) + total.low;
    return two_sum(quotient, remainder * inverse);
  }

  const BlockPlan& plan_;
  int terms_;
  std::vector<Constants> constants_;
  /// Each level has room for two versions: with its edge outside the subset, and inside.
  std::vector<Slot> levels_;
  std::vector<std::size_t> level_starts_;
  std::vector<Slot> block_sums_;
};

}  // namespace ufv
