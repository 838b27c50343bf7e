// The recurrence of the series h(t), equation (9) of docs/method.md, in exact digits and for
// vectors of any width:
//
//     2kP h_k = - Σ_{i=1..min(k,n)} c_ki h_(k-i),        c_ki = (2(k-i) + d i) q_i.
//
// The sum is taken digit by digit, and is divided by 2kP as in a long division. Each remainder goes
// down to the next digit, and what a digit has beyond its radix is carried up.
//
// Besides what kernel/block_walk.hpp needs, Isa has `abs`, `any_above`, and `kDigitSeries`: how
// many series must run side by side to hide the latency of the division.
#pragma once

#include <algorithm>
#include <bit>
#include <numeric>

#include "base/error.hpp"
#include "kernel/block_walk.hpp"
#include "kernel/digits.hpp"

namespace ufv {

template <class Isa>
class VectorDigitKernel final : public DigitKernel, Vectors<Isa> {
 public:
  /// Both plans must outlive the kernel. Subsets have at most `max_size` edges.
  VectorDigitKernel(const BlockPlan& block, std::span<const DigitPlan> plans, int max_size)
      : block_(block),
        walk_(block),
        sizes_(max_size + 1),
        digits_(std::make_unique_for_overwrite<Digit[]>((block.k_max + 1) * kRow)) {
    for (int k = 1; k <= block.k_max; ++k) divisors_[k] = {2 * k * block.P, 1 / (2 * k * block.P)};
    for (const DigitPlan& plan : plans) {
      Tier& tier = tiers_.emplace_back(Tier{&plan, {}, {}, 0, {}});
      for (const double radix : plan.radices)
        tier.radices.push_back({radix, tier.radices.empty() ? 0 : 1 / radix});
      tier.lengths.assign(kMaxDegree, 0);
      tier.lengths.insert(tier.lengths.end(), plan.lengths.begin(), plan.lengths.end());
      tier.digit_count = std::accumulate(plan.lengths.begin(), plan.lengths.end(), 0);
      tier.queues.resize(static_cast<std::size_t>(sizes_) * kParts);
    }
  }

  UFV_VECTOR_TARGET void add(const double* level, std::uint32_t weight, int size) override {
    for (int part = 0; part * kWidth < 1 << block_.lane_edges; ++part) {
      walk_.run(level, part * kWidth,
                Leaves{this, static_cast<double>(weight), part * sizes_ + size});
    }
  }

  UFV_VECTOR_TARGET void drain(Totals& totals) override {
    for (Tier& tier : tiers_) {
      for (std::size_t place = 0; place < tier.queues.size(); ++place) {
        if (tier.queues[place] && tier.queues[place]->waiting > 0) empty_queue(&tier, place);
      }
    }
    check(!Isa::any_above(remainders_.value, all(0)), "a division of the series left a remainder");
    for (std::size_t plan = 0; plan < tiers_.size(); ++plan) {
      Tier& tier = tiers_[plan];
      for (int place = 0; place < sizes_ * kParts; ++place) {
        if (tier.queues[place])
          move_sums(*tier.queues[place], tier.digit_count, place, totals[plan]);
        tier.queues[place].reset();
      }
    }
  }

 private:
  using typename Vectors<Isa>::Slot;
  using typename Vectors<Isa>::Vector;
  using Vectors<Isa>::all;
  using Vectors<Isa>::kWidth;

  static constexpr int kSeries = Isa::kDigitSeries;
  /// The vectors that make up the eight lanes.
  static constexpr int kParts = kLanes / kWidth;
  /// A row of digits begins with a spare one. An odd length spreads the rows over the cache.
  static constexpr std::ptrdiff_t kRow = kMaxDigits + 1;
  /// Adding this to |x| < 2^51 rounds x to a whole number.
  static constexpr double kRounder = 0x1.8p52;

  /// One digit of each of the series that run side by side.
  struct Digit {
    Slot series[kSeries];
  };
  /// The polynomials of one size of subset that wait for their turn, and the sums of that size.
  struct Queue {
    Digit q[kMaxDegree];  ///< Entry i is 2 q_(i+1), by which c_k(i+1) grows with k.
    double weights[kSeries];
    int waiting = 0;
    /// They begin with a spare one, like a row. No digit exceeds 2^30, and 2^21 vectors are added.
    std::vector<Slot> sums;
  };
  struct Radix {
    double value;
    double inverse;  ///< It is 0 for the first digit, which carries nothing.
  };
  struct Tier {
    const DigitPlan* plan;
    std::vector<Radix> radices;
    std::vector<int> lengths;  ///< Those of the plan, after zeros for the h_k with k < 0.
    int digit_count;
    std::vector<std::unique_ptr<Queue>> queues;  ///< [part][size]
  };

  struct Leaves {
    VectorDigitKernel* kernel;
    double weight;
    int place;

    UFV_VECTOR_INLINE void operator()(const Slot* q, int size) const {
      for (int side = 0; side < 2; ++side)
        kernel->enqueue(q + side * (kernel->block_.degree + 1), weight, place + size + side);
    }
  };

  Queue& queue_at(Tier& tier, std::size_t place) {
    std::unique_ptr<Queue>& queue = tier.queues[place];
    if (!queue) {
      queue = std::make_unique<Queue>();
      queue->sums.resize(tier.digit_count + 1);
    }
    return *queue;
  }

  /// Gives a polynomial to the first plan that takes it.
  UFV_VECTOR_INLINE void enqueue(const Slot* q, double weight, int place) {
    Vector norm{};
    for (int i = 1; i <= block_.degree; ++i) norm += Isa::abs(q[i].value);
    Tier* tier = tiers_.data();
    while (Isa::any_above(norm, all(tier->plan->largest_norm)))
      check(++tier != tiers_.data() + tiers_.size(), "a tree polynomial is too large");
    Queue& queue = queue_at(*tier, place);
    for (int i = 0; i < block_.degree; ++i)
      queue.q[i].series[queue.waiting].value = q[i + 1].value + q[i + 1].value;
    queue.weights[queue.waiting] = weight;
    if (++queue.waiting == kSeries) empty_queue(tier, place);
  }

  /// Series that outgrow a plan are begun again with the next, which adds the terms that are left.
  UFV_VECTOR_TARGET void empty_queue(Tier* tier, std::size_t place) {
    Queue& queue = *tier->queues[place];
    std::fill(queue.weights + std::exchange(queue.waiting, 0), std::end(queue.weights), 0);
    for (int k = 0; (k = add_series_of_degree(*tier, queue, k,
                                              queue_at(*tier, place).sums.data())) <= block_.k_max;)
      check(++tier != tiers_.data() + tiers_.size(), "a series has outgrown its bound");
  }

  /// The state of one long division.
  struct Division {
    Vector divisor;
    Vector inverse;
    Vector remainder[kSeries];
    Vector before[kSeries];  ///< The digit before, which still awaits its carry.
  };

  /// Takes the sums for one digit through the division, and completes the digit before it.
  UFV_VECTOR_INLINE static void divide(Division& division, const Vector* sums, Radix radix,
                                       Digit* digit, Slot* total) {
    const Vector rounder = all(kRounder);
    const Vector handed_down = division.inverse * all(radix.value);
    Vector added = total[-1].value;
#pragma GCC unroll 8
    for (int s = 0; s < kSeries; ++s) {
      const Vector sum = Isa::fma(division.remainder[s], all(radix.value), sums[s]);
      // The two parts are rounded apart, which shortens the way from one remainder to the next.
      const Vector own = Isa::fma(sums[s], division.inverse, rounder);
      const Vector quotient = Isa::fma(division.remainder[s], handed_down, own) - rounder;
      division.remainder[s] = Isa::fma(-quotient, division.divisor, sum);
      const Vector carry = Isa::fma(quotient, all(radix.inverse), rounder) - rounder;
      division.before[s] += carry;
      digit[-1].series[s].value = division.before[s];
      added += division.before[s];
      division.before[s] = Isa::fma(-carry, all(radix.value), quotient);
    }
    total[-1].value = added;
  }

  /// Returns Σ_i c[i - 1] times a digit of h_(k-i), for series `s`. Two short chains leave the
  /// processor more room to run ahead than one long one. The newest term comes last.
  template <int Terms>
  UFV_VECTOR_INLINE static Vector sum_of(const Vector* c, const Digit* digit, int s) {
    constexpr int kChains = Terms > 3 ? 2 : 1;
    Vector chains[kChains] = {};
#pragma GCC unroll 9
    for (int i = Terms; i >= 1; --i) {
      const Vector older = digit[-i * kRow].series[s].value;
      Vector& chain = chains[(i - 1) % kChains];
      chain = i > Terms - kChains ? c[(i - 1) * kSeries] * older
                                  : Isa::fma(c[(i - 1) * kSeries], older, chain);
    }
    for (int i = kChains - 1; i > 0; --i) chains[i - 1] += chains[i];
    return chains[0];
  }

  /// Computes the digits of h_k from `j` on. Each term reaches as far as its own digits do, so the
  /// later digits have fewer terms. `lengths` points at that of h_k.
  template <int Terms>
  UFV_VECTOR_INLINE static void sum_and_divide(const Vector* c, const int* lengths,
                                               std::ptrdiff_t j, Division& division,
                                               const Radix* radices, Digit* row, Slot* totals) {
    for (const std::ptrdiff_t end = lengths[-Terms]; j < end; ++j) {
      Vector sums[kSeries];
#pragma GCC unroll 8
      for (int s = 0; s < kSeries; ++s) sums[s] = sum_of<Terms>(c + s, row + j, s);
      divide(division, sums, radices[j], row + j, totals + j);
    }
    if constexpr (Terms > 0)
      sum_and_divide<Terms - 1>(c, lengths, j, division, radices, row, totals);
  }

  UFV_VECTOR_INLINE int add_series_of_degree(const Tier& tier, const Queue& queue, int first,
                                             Slot* sums) {
    if (block_.degree == 9) return add_series<9>(tier, queue, first, sums);
    if (block_.degree == 8) return add_series<8>(tier, queue, first, sums);
    return add_series<7>(tier, queue, first, sums);  // A lower degree ends in zeros.
  }

  /// Adds the h_k with k >= first to the sums. Returns the first k that has not been added.
  template <int Degree>
  UFV_VECTOR_TARGET int add_series(const Tier& tier, const Queue& queue, int first, Slot* sums) {
    const DigitPlan& plan = *tier.plan;
    const int* lengths = &tier.lengths[kMaxDegree];
    Digit* row = &digits_[1];
    Slot* totals = sums + 1;
    std::fill_n(row, *lengths, Digit{});
    Vector c[Degree * kSeries];  // It holds -c_ki.
#pragma GCC unroll 8
    for (int s = 0; s < kSeries; ++s) {
      const Vector start = row[*lengths - 1].series[s].value = all(queue.weights[s] * plan.one);
      if (first == 0) totals[*lengths - 1].value += start;
#pragma GCC unroll 9
      for (int i = 1; i <= Degree; ++i)
        c[(i - 1) * kSeries + s] = queue.q[i - 1].series[s].value * all((1 - block_.d / 2.0) * i);
    }
    Vector remainders{};
    int k = 1;
    for (; k <= block_.k_max; ++k) {
      totals += *lengths++;
      row += kRow;
      Slot* kept = k >= first ? totals : unwanted_ + 1;
      Division division{all(divisors_[k].value), all(divisors_[k].inverse), {}, {}};
#pragma GCC unroll 8
      for (int s = 0; s < kSeries; ++s) {
#pragma GCC unroll 9
        for (int i = 0; i < Degree; ++i) c[i * kSeries + s] -= queue.q[i].series[s].value;
      }
      sum_and_divide<Degree>(c, lengths, 0, division, tier.radices.data(), row, kept);
      Vector first_digits{};
      Vector added = kept[*lengths - 1].value;
#pragma GCC unroll 8
      for (int s = 0; s < kSeries; ++s) {
        // Two roundings may have left the last digit off by one.
        const Vector rest =
            Isa::fma(division.remainder[s], division.inverse, all(kRounder)) - all(kRounder);
        division.before[s] += rest;
        division.remainder[s] = Isa::fma(-rest, division.divisor, division.remainder[s]);
        row[*lengths - 1].series[s].value = division.before[s];
        added += division.before[s];
        remainders += Isa::abs(division.remainder[s]);
        const Vector size = Isa::abs(row[0].series[s].value);
        first_digits = first_digits > size ? first_digits : size;
      }
      kept[*lengths - 1].value = added;
      // This term is still exact, but a sum with it might not be.
      if (Isa::any_above(first_digits, all(plan.largest_digit))) {
        ++k;
        break;
      }
    }
    remainders_.value += remainders;
    return std::max(k, first);
  }

  UFV_VECTOR_TARGET void move_sums(const Queue& queue, int count, int place,
                                   std::vector<std::vector<std::int64_t>>& totals) const {
    const int first_lane = place / sizes_ * kWidth;
    for (int i = 0; i < kWidth && first_lane + i < 1 << block_.lane_edges; ++i) {
      std::vector<std::int64_t>& total =
          totals.at(place % sizes_ + std::popcount(static_cast<unsigned>(first_lane + i)));
      total.resize(count);
      for (int digit = 0; digit < count; ++digit)
        total[digit] += static_cast<std::int64_t>(queue.sums[digit + 1].value[i]);
    }
  }

  const BlockPlan& block_;
  BlockWalk<Isa> walk_;
  int sizes_;
  std::vector<Tier> tiers_;
  Radix divisors_[kHistory] = {};
  std::unique_ptr<Digit[]> digits_;  ///< [k][digit]
  /// The terms that an earlier plan has added already go here.
  Slot unwanted_[kRow] = {};
  Slot remainders_{};
};

}  // namespace ufv
