// The digit kernel, for vectors of any width. It sorts the polynomials of a block by size and by
// plan, and hands them to kernel/digits/digit_series.hpp in batches.
#pragma once

#include <algorithm>
#include <bit>
#include <numeric>
#include <utility>

#include "base/error.hpp"
#include "kernel/block/block_walk.hpp"
#include "kernel/digits/digit_series.hpp"
#include "kernel/digits/digits.hpp"

namespace ufv {

template <class Isa>
class VectorDigitKernel final : public DigitKernel, Vectors<Isa> {
 public:
  /// Both plans must outlive the kernel. Subsets have at most `max_size` edges.
  VectorDigitKernel(const BlockPlan& block, std::span<const DigitPlan> plans, int max_size)
      : block_(block), walk_(block), series_(block), sizes_(max_size + 1) {
    for (const DigitPlan& plan : plans) {
      tiers_.push_back({&plan, std::accumulate(plan.lengths.begin(), plan.lengths.end(), 0), {}});
      tiers_.back().queues.resize(static_cast<std::size_t>(sizes_) * kParts);
    }
  }

  UFV_VECTOR_TARGET void add(const LaneTables& lanes, std::uint32_t weight, int size) override {
    for (int part = 0; part * kWidth < 1 << block_.lane_edges; ++part) {
      walk_.run(lanes, part * kWidth, block_.degree,
                Enqueue{this, static_cast<double>(weight), part * sizes_ + size});
    }
  }

  UFV_VECTOR_TARGET void drain(Totals& totals) override {
    for (Tier& tier : tiers_) {
      for (std::size_t place = 0; place < tier.queues.size(); ++place) {
        if (tier.queues[place] && tier.queues[place]->waiting > 0) empty_queue(&tier, place);
      }
    }
    check(series_.is_exact(), "a division of the series left a remainder");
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

  /// The polynomials of one size of subset that wait for their turn, and the sums of that size.
  struct Queue {
    typename DigitSeries<Isa>::Batch batch;
    int waiting = 0;
    /// They begin with a spare one. No digit exceeds 2^30, and 2^21 vectors are added.
    std::vector<Slot> sums;
  };
  struct Tier {
    const DigitPlan* plan;
    int digit_count;
    std::vector<std::unique_ptr<Queue>> queues;  ///< [part][size]
  };

  struct Enqueue {
    VectorDigitKernel* kernel;
    double weight;
    int place;

    UFV_VECTOR_INLINE void operator()(const typename BlockWalk<Isa>::Leaves& leaves) const {
      for (int leaf = 0; leaf < leaves.count; ++leaf)
        kernel->enqueue(leaves.q[leaf], weight, place + leaves.size_of(leaf));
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

  /// Gives a polynomial to the first plan that takes it. q points at the coefficient of t.
  UFV_VECTOR_INLINE void enqueue(const Slot* q, double weight, int place) {
    Vector norm{};
    for (int i = 0; i < block_.degree; ++i) norm += Isa::abs(q[i].value);
    Tier* tier = tiers_.data();
    while (Isa::any_above(norm, all(tier->plan->largest_norm)))
      check(++tier != tiers_.data() + tiers_.size(), "a tree polynomial is too large");
    Queue& queue = queue_at(*tier, place);
    for (int i = 0; i < block_.degree; ++i)
      queue.batch.q[i].series[queue.waiting].value = q[i].value;
    queue.batch.weights[queue.waiting] = weight;
    if (++queue.waiting == kSeries) empty_queue(tier, place);
  }

  /// Series that outgrow a plan are begun again with the next, which adds the terms that are left.
  UFV_VECTOR_TARGET void empty_queue(Tier* tier, std::size_t place) {
    Queue& queue = *tier->queues[place];
    std::fill(queue.batch.weights + std::exchange(queue.waiting, 0), std::end(queue.batch.weights),
              0);
    for (int k = 0;;) {
      k = series_.add(*tier->plan, queue.batch, k, queue_at(*tier, place).sums.data());
      if (k > block_.k_max) return;
      check(++tier != tiers_.data() + tiers_.size(), "a series has outgrown its bound");
    }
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
  DigitSeries<Isa> series_;
  int sizes_;
  std::vector<Tier> tiers_;
};

}  // namespace ufv
