// The sums of kernel/subset_series/subset_series.hpp, for vectors of any width.
//
// The determinants come from the fraction-free elimination of Bareiss (1968) on the matrix I + tM,
// whose entries are polynomials in t. Let U be the edges that have been eliminated, and N_ab the
// minor with the rows U + a and the columns U + b. Eliminating one more edge e gives
//
//     N'_ab = (N_ab N_ee - N_ae N_be) / D,        D = det(I + t M_U).
//
// N_aa is the determinant for the subset U + a. D begins with 1, so the division is that of power
// series, and no pivot can vanish. Subsets that share their higher edges share these steps.
#pragma once

#include <algorithm>
#include <array>
#include <atomic>
#include <vector>

#include "kernel/block/block_walk.hpp"
#include "kernel/subset_series/subset_series.hpp"
#include "kernel/subset_series/subset_series_double_double.hpp"

namespace ufv {

template <class Isa>
class SmallSubsetVectors : Vectors<Isa> {
 public:
  SmallSubsetVectors(const SmallSubsetPlan& plan, const double* M, LaneSums* totals)
      : plan_(plan), M_(M), totals_(totals) {
    for (int level = 0; level < plan.largest_size(); ++level) {
      minors_[level] = std::make_unique_for_overwrite<Slot[]>(place(plan.edges, 0) * (level + 1));
    }
    for (int k = 1; k <= plan.depth; ++k) {
      minus_reciprocal_[k] = -1.0 / k;
      first_factor_[k] = k * plan.d / 2.0;
    }
  }

  UFV_VECTOR_TARGET void run(const Cancellation& cancellation) {
    for (first_lane_ = 0; first_lane_ < kLanes; first_lane_ += kWidth) {
      if (plan_.mode == SubsetMode::graph_in_each_lane) {
        gather_graphs();
        walk<0>(plan_.edges, nullptr);
      }
      for (const SubsetGroup& group : plan_.groups) {
        cancellation.check();
        gather(group);
        walk<0>(group.free + group.fixed, nullptr);
      }
      move_sums();
    }
  }

 private:
  using typename Vectors<Isa>::Slot;
  using typename Vectors<Isa>::Vector;
  using Vectors<Isa>::all;
  using Vectors<Isa>::kWidth;
  using Vectors<Isa>::load;

  /// Plain sums lose digits as they grow, so after about this many subsets they are moved into
  /// double-double ones.
  static constexpr int kSubsetsPerMove = 256;

  /// Only the minors with b <= a are kept, row by row.
  static std::ptrdiff_t place(std::ptrdiff_t a, std::ptrdiff_t b) { return a * (a + 1) / 2 + b; }

  /// Writes the matrix of level 0 where each lane has a graph of its own.
  UFV_VECTOR_INLINE void gather_graphs() {
    for (std::ptrdiff_t i = 0; i < place(plan_.edges, 0); ++i)
      minors_[0][i].value = load(M_ + i * kLanes + first_lane_);
    weight_.value = all(1);
  }

  /// Writes the matrix of level 0: the free edges first, and then each lane's fixed edges.
  UFV_VECTOR_INLINE void gather(const SubsetGroup& group) {
    const std::ptrdiff_t m = plan_.edges;
    Slot* to = minors_[0].get();
    for (int a = std::min(free_, group.free); a < group.free; ++a) {
      for (int b = 0; b <= a; ++b) to[place(a, b)].value = all(M_[a * m + b]);
    }
    to += place(group.free, 0);
    for (int i = 0; i < group.fixed; ++i) {
      const std::uint8_t* rows = &group.edges[i][first_lane_];
      for (int b = 0; b < group.free; ++b) to++->value = pick(M_ + b * m, rows);
      for (int j = 0; j <= i; ++j) {
        const std::uint8_t* columns = &group.edges[j][first_lane_];
        double values[kWidth];
        for (int lane = 0; lane < kWidth; ++lane) values[lane] = M_[rows[lane] * m + columns[lane]];
        to++->value = load(values);
      }
    }
    double weights[kWidth];
    for (int lane = 0; lane < kWidth; ++lane) weights[lane] = first_lane_ + lane < group.used_lanes;
    weight_.value = load(weights);
    free_ = group.free;
    fixed_ = group.fixed;
  }

  UFV_VECTOR_INLINE static Vector pick(const double* row, const std::uint8_t* columns) {
    double values[kWidth];
    for (int lane = 0; lane < kWidth; ++lane) values[lane] = row[columns[lane]];
    return load(values);
  }

  // At level U, that many edges have been eliminated. A minor is δ_ab + t n_ab(t), and the U + 1
  // coefficients of n_ab are stored. `D` points at the coefficients of t to t^U.

  /// Adds the subsets that have the eliminated edges and one or more of the first `count` rows.
  template <int U>
  UFV_VECTOR_TARGET __attribute__((noinline)) void walk(int count, const Slot* D) {
    const Slot* minors = minors_[U].get();
    for (int e = U < fixed_ ? count - 1 : 0; e < count; ++e) {
      const Slot* row = minors + place(e, 0) * (U + 1);
      const Slot* pivot = row + std::ptrdiff_t{e} * (U + 1);
      if (U + 1 >= fixed_) add_series<U + 1, kMaxDepth>(pivot);
      if constexpr (U + 1 < kMaxSubsetSize) {
        if (e == 0 || U + 1 == plan_.largest_size()) continue;
        if (U + 2 == plan_.largest_size()) {
          add_largest<U>(row, e, D);
        } else if constexpr (U + 2 < kMaxSubsetSize) {
          eliminate<U>(row, e, D);
          walk<U + 1>(e, pivot);
        }
      }
    }
    if (added_ >= kSubsetsPerMove) move_sums();
  }

  /// Returns in `quotient` the first U + 1 coefficients of n / D.
  template <int U>
  UFV_VECTOR_INLINE static void divide(const Slot* n, const Slot* D, Vector* quotient) {
#pragma GCC unroll 13
    for (int i = 0; i <= U; ++i) {
      quotient[i] = n[i].value;
#pragma GCC unroll 13
      for (int j = U; j >= 1; --j) {
        if (j <= i) quotient[i] = Isa::fma(-D[j - 1].value, quotient[i - j], quotient[i]);
      }
    }
  }

  /// Returns in `ratio` the coefficients of t to t^(U+2) of N_ee / D.
  template <int U>
  UFV_VECTOR_INLINE static void pivot_ratio(const Slot* pivot, const Slot* D, Vector* ratio) {
#pragma GCC unroll 13
    for (int i = 0; i <= U + 1; ++i) {
      ratio[i] = i < U ? pivot[i].value - D[i].value : i == U ? pivot[i].value : Vector{};
#pragma GCC unroll 13
      for (int j = U; j >= 1; --j) {
        if (j <= i) ratio[i] = Isa::fma(-D[j - 1].value, ratio[i - j], ratio[i]);
      }
    }
  }

  /// Writes n'_ab = δ_ab ratio + n_ab (1 + t ratio) - t n_ae quotient, where quotient = n_be / D.
  template <int U, bool IsDiagonal>
  UFV_VECTOR_INLINE static void next_minor(const Slot* own, const Slot* n_ae, const Vector* ratio,
                                           const Vector* quotient, Slot* to) {
#pragma GCC unroll 13
    for (int i = 0; i <= U + 1; ++i) {
      Vector sum = i <= U ? own[i].value : Vector{};
      if (IsDiagonal) sum = i <= U ? sum + ratio[i] : ratio[i];
#pragma GCC unroll 13
      for (int j = 0; j < i; ++j) sum = Isa::fma(own[i - 1 - j].value, ratio[j], sum);
#pragma GCC unroll 13
      for (int j = 0; j < i; ++j) sum = Isa::fma(-n_ae[i - 1 - j].value, quotient[j], sum);
      to[i].value = sum;
    }
  }

  /// Writes the minors of level U + 1 for the rows below e. `row` is that of e.
  template <int U>
  UFV_VECTOR_INLINE void eliminate(const Slot* row, std::ptrdiff_t e, const Slot* D) {
    const Slot* from = minors_[U].get();
    Slot* to = minors_[U + 1].get();
    Vector ratio[U + 2];
    pivot_ratio<U>(row + e * (U + 1), D, ratio);
    for (std::ptrdiff_t b = 0; b < e; ++b) {
      Vector quotient[U + 1];
      divide<U>(row + b * (U + 1), D, quotient);
      std::ptrdiff_t at = place(b, b);
      next_minor<U, true>(from + at * (U + 1), row + b * (U + 1), ratio, quotient,
                          to + at * (U + 2));
      for (std::ptrdiff_t a = b + 1; a < e; ++a) {
        at += a;
        next_minor<U, false>(from + at * (U + 1), row + a * (U + 1), ratio, quotient,
                             to + at * (U + 2));
      }
    }
  }

  /// Adds the subsets with the edge e and one row below it. They need only the diagonal minors.
  template <int U>
  UFV_VECTOR_INLINE void add_largest(const Slot* row, std::ptrdiff_t e, const Slot* D) {
    const Slot* from = minors_[U].get();
    Slot* to = minors_[U + 1].get();
    Vector ratio[U + 2];
    pivot_ratio<U>(row + e * (U + 1), D, ratio);
    for (std::ptrdiff_t a = 0; a < e; ++a) {
      Vector quotient[U + 1];
      divide<U>(row + a * (U + 1), D, quotient);
      next_minor<U, true>(from, row + a * (U + 1), ratio, quotient, to + a * (U + 2));
      from += (a + 2) * (U + 1);  // This is the next entry of the diagonal.
    }
    for (std::ptrdiff_t a = 0; a < e; ++a) add_series<U + 2, 2 * U + 5>(to + a * (U + 2));
  }

  /// Adds the series of one subset of Size edges, from the coefficients q_1 ... q_Size of its
  /// determinant. This is the recurrence for a power of a series, as in equation (22):
  ///
  ///     k γ_k = -Σ_i (k - i + d i/2) q_i γ_(k-i).
  ///
  /// Each term is added to the sums of the next ones as soon as it is known, so that few steps wait
  /// for a result. The depth is at most `Last`.
  template <int Size, int Last>
  UFV_VECTOR_INLINE void add_series(const Slot* q) {
    Slot* sums = sums_[Size];
    const int depth = plan_.depth;
    Vector factors[Size];
    Vector ahead[Last + 1];
    ++added_;
#pragma GCC unroll 26
    for (int j = 0; j <= Last; ++j) {
      const Vector term = j == 0 ? weight_.value : ahead[j] * all(minus_reciprocal_[j]);
      sums[j].value += term;
      if (j > 2 * Size && j >= depth) break;
#pragma GCC unroll 13
      for (int i = 1; i <= Size; ++i) {
        if (j + i > Last) continue;
        Vector& factor = factors[i - 1];
        factor = j == 0 ? q[i - 1].value * all(first_factor_[i]) : factor + q[i - 1].value;
        ahead[j + i] = j == 0 || i == Size ? factor * term : Isa::fma(factor, term, ahead[j + i]);
      }
      // This is no instruction. It keeps the compiler from reordering the steps, which costs a
      // fifth of the speed.
      std::atomic_signal_fence(std::memory_order_seq_cst);
    }
  }

  UFV_VECTOR_TARGET void move_sums() {
    for (int size = 1; size <= plan_.largest_size(); ++size) {
      for (int k = 0; k <= plan_.depth; ++k) {
        LaneSums& total = totals_[size * (plan_.depth + 1) + k];
        auto sum = Vectors<Isa>::two_sum(load(total.high + first_lane_), sums_[size][k].value);
        sum.low += load(total.low + first_lane_);
        std::memcpy(total.high + first_lane_, &sum.high, sizeof(Vector));
        std::memcpy(total.low + first_lane_, &sum.low, sizeof(Vector));
        sums_[size][k].value = Vector{};
      }
    }
    added_ = 0;
  }

  const SmallSubsetPlan& plan_;
  const double* M_;
  LaneSums* totals_;
  std::array<std::unique_ptr<Slot[]>, kMaxSubsetSize> minors_;  ///< One table for each level.
  std::array<double, kMaxDepth + 1> minus_reciprocal_{};        ///< -1/k
  std::array<double, kMaxDepth + 1> first_factor_{};            ///< d i/2
  Slot sums_[kMaxSubsetSize + 1][kMaxDepth + 1]{};
  Slot weight_{};  ///< 1 in the lanes that are used, and 0 in the others.
  int first_lane_ = 0;
  int free_ = 0;
  int fixed_ = 0;
  int added_ = 0;
};

template <class Isa>
void add_small_subsets(const SmallSubsetPlan& plan, const double* M, LaneSums* sums,
                       const Cancellation& cancellation) {
  if (plan.mode == SubsetMode::one_graph_in_double_double) {
    SmallSubsetsInDoubleDouble<Isa>(plan, M, sums).run(cancellation);
  } else {
    SmallSubsetVectors<Isa>(plan, M, sums).run(cancellation);
  }
}

}  // namespace ufv
