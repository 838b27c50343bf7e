// The sums of kernel/subset_series/subset_series.hpp in double-double arithmetic, for vectors of
// any width. The steps are those that subset_series_vectors.hpp explains, written as plain loops.
//
// The high part of each number is what plain doubles would give, and the low part collects the
// rounding errors (compensated arithmetic; Ogita, Rump and Oishi, 2005).
#pragma once

#include <algorithm>
#include <array>
#include <vector>

#include "kernel/block/block_walk.hpp"
#include "kernel/subset_series/subset_series.hpp"

namespace ufv {

template <class Isa>
class SmallSubsetsInDoubleDouble : Vectors<Isa> {
 public:
  SmallSubsetsInDoubleDouble(const SmallSubsetPlan& plan, const double* M, LaneSums* totals)
      : plan_(plan), M_(M), totals_(totals), sums_(index_of(plan.largest_size() + 1, 0)) {
    for (int level = 0; level < plan.largest_size(); ++level)
      minors_[level].resize(place(plan.edges, 0) * (level + 1));
  }

  UFV_VECTOR_TARGET void run(const Cancellation& cancellation) {
    for (int k = 1; k <= plan_.depth; ++k) {
      const Vector high = all(-1.0 / k);
      minus_reciprocal_[k] = {high, Isa::fma(high, all(k), all(1)) * high};
    }
    for (first_lane_ = 0; first_lane_ < kLanes; first_lane_ += kWidth) {
      for (const SubsetGroup& group : plan_.groups) {
        if (first_lane_ >= group.used_lanes) continue;
        gather(group);
        walk(0, group.free + group.fixed, nullptr, cancellation);
        move_sums();
      }
    }
  }

 private:
  using typename Vectors<Isa>::Vector;
  using Vectors<Isa>::all;
  using Vectors<Isa>::kWidth;
  using Vectors<Isa>::load;

  struct alignas(sizeof(Vector)) Number {
    Vector high;
    Vector low;
  };

  UFV_VECTOR_INLINE static Number negated(const Number& a) { return {-a.high, -a.low}; }
  UFV_VECTOR_INLINE static Number plus(const Number& a, const Number& b) {
    const auto sum = Vectors<Isa>::two_sum(a.high, b.high);
    return {sum.high, a.low + (sum.low + b.low)};
  }
  UFV_VECTOR_INLINE static Number times(const Number& a, const Number& b) {
    const Vector high = a.high * b.high;
    return {high,
            Isa::fma(a.low, b.high, Isa::fma(a.high, b.low, Isa::fma(a.high, b.high, -high)))};
  }
  /// Makes the low part small again, so that a long sum loses nothing in it.
  UFV_VECTOR_INLINE static Number normalised(const Number& a) {
    const auto sum = Vectors<Isa>::two_sum(a.high, a.low);
    return {sum.high, sum.low};
  }

  static std::ptrdiff_t place(std::ptrdiff_t a, std::ptrdiff_t b) { return a * (a + 1) / 2 + b; }
  std::ptrdiff_t index_of(std::ptrdiff_t size, int k) const { return size * (plan_.depth + 1) + k; }

  /// Writes the matrix of level 0: the free edges first, and then each lane's fixed edges.
  UFV_VECTOR_INLINE void gather(const SubsetGroup& group) {
    const std::ptrdiff_t m = plan_.edges;
    const auto edge = [&](int row, int lane) -> int {
      return row < group.free ? row : group.edges[row - group.free][first_lane_ + lane];
    };
    double high[kWidth];
    double low[kWidth];
    for (int a = 0; a < group.free + group.fixed; ++a) {
      for (int b = 0; b <= a; ++b) {
        for (int lane = 0; lane < kWidth; ++lane) {
          const double* entry = M_ + edge(a, lane) * m + edge(b, lane);
          high[lane] = entry[0];
          low[lane] = entry[m * m];
        }
        minors_[0][place(a, b)] = {load(high), load(low)};
      }
    }
    for (int lane = 0; lane < kWidth; ++lane) high[lane] = first_lane_ + lane < group.used_lanes;
    weight_ = {load(high), Vector{}};
    fixed_ = group.fixed;
  }

  /// Adds the subsets that have the U eliminated edges and one or more of the first `count` rows.
  /// `D` points at the coefficients of t to t^U of the determinant of those U edges.
  // NOLINTNEXTLINE(misc-no-recursion): it goes one level deeper for each edge of a subset.
  UFV_VECTOR_TARGET void walk(int U, int count, const Number* D, const Cancellation& cancellation) {
    cancellation.check();
    for (int e = U < fixed_ ? count - 1 : 0; e < count; ++e) {
      const Number* row = &minors_[U][place(e, 0) * (U + 1)];
      const Number* pivot = row + std::ptrdiff_t{e} * (U + 1);
      if (U + 1 >= fixed_) add_series(U + 1, pivot);
      if (e == 0 || U + 1 == plan_.largest_size()) continue;
      eliminate(U, row, e, D);
      walk(U + 1, e, pivot, cancellation);
    }
  }

  /// Divides the first `terms` coefficients of a series by D, in place.
  UFV_VECTOR_INLINE static void divide(Number* series, int terms, const Number* D, int U) {
    for (int i = 1; i < terms; ++i) {
      Number sum = series[i];
      for (int j = std::min(i, U); j >= 1; --j)
        sum = plus(sum, negated(times(D[j - 1], series[i - j])));
      series[i] = sum;
    }
  }

  /// Writes the minors of level U + 1 for the rows below e, whose own row is given. The largest
  /// subsets need only the diagonal ones.
  UFV_VECTOR_INLINE void eliminate(int U, const Number* row, std::ptrdiff_t e, const Number* D) {
    Number ratio[kMaxSubsetSize + 1];  // The coefficients of t to t^(U+2) of N_ee / D.
    std::copy_n(row + e * (U + 1), U + 1, ratio);
    for (int i = 0; i < U; ++i) ratio[i] = plus(ratio[i], negated(D[i]));
    ratio[U + 1] = Number{};
    divide(ratio, U + 2, D, U);
    for (std::ptrdiff_t b = 0; b < e; ++b) {
      Number quotient[kMaxSubsetSize];
      std::copy_n(row + b * (U + 1), U + 1, quotient);
      divide(quotient, U + 1, D, U);
      for (std::ptrdiff_t a = b; a < (U + 2 == plan_.largest_size() ? b + 1 : e); ++a) {
        const Number* own = &minors_[U][place(a, b) * (U + 1)];
        const Number* n_ae = row + a * (U + 1);
        for (int i = 0; i <= U + 1; ++i) {
          Number sum = i <= U ? own[i] : Number{};
          if (a == b) sum = plus(sum, ratio[i]);
          for (int j = 0; j < i; ++j) {
            sum = plus(sum, plus(times(own[i - 1 - j], ratio[j]),
                                 negated(times(n_ae[i - 1 - j], quotient[j]))));
          }
          minors_[U + 1][place(a, b) * (U + 2) + i] = sum;
        }
      }
    }
  }

  /// Adds the series of one subset, from the coefficients q_1 ... q_size of its determinant:
  ///
  ///     k γ_k = -Σ_i q_i ((k - i) γ_(k-i) + (d i/2) γ_(k-i)).
  UFV_VECTOR_INLINE void add_series(int size, const Number* q) {
    Number terms[kMaxDepth + 1];
    terms[0] = weight_;
    Number* sums = &sums_[index_of(size, 0)];
    sums[0] = plus(sums[0], weight_);
    for (int k = 1; k <= plan_.depth; ++k) {
      Number sum{};
      for (int i = std::min(k, size); i >= 1; --i) {
        const Vector multiple = all(k - i + 0.5 * plan_.d * i);
        const Vector high = multiple * q[i - 1].high;
        const Vector low =
            Isa::fma(multiple, q[i - 1].low, Isa::fma(multiple, q[i - 1].high, -high));
        sum = plus(sum, times({high, low}, terms[k - i]));
      }
      terms[k] = times(sum, minus_reciprocal_[k]);
      sums[k] = normalised(plus(sums[k], terms[k]));
    }
  }

  UFV_VECTOR_INLINE void move_sums() {
    for (std::size_t i = index_of(1, 0); i < sums_.size(); ++i) {
      double* high = totals_[i].high + first_lane_;
      double* low = totals_[i].low + first_lane_;
      const Number total = normalised(plus({load(high), load(low)}, sums_[i]));
      std::memcpy(high, &total.high, sizeof(Vector));
      std::memcpy(low, &total.low, sizeof(Vector));
      sums_[i] = Number{};
    }
  }

  const SmallSubsetPlan& plan_;
  const double* M_;
  LaneSums* totals_;
  std::array<std::vector<Number>, kMaxSubsetSize> minors_;  ///< One table for each level.
  std::vector<Number> sums_;                                ///< Those of the present group.
  Number minus_reciprocal_[kMaxDepth + 1]{};                ///< -1/k
  Number weight_{};  ///< 1 in the lanes that are used, and 0 in the others.
  int first_lane_ = 0;
  int fixed_ = 0;
};

}  // namespace ufv
