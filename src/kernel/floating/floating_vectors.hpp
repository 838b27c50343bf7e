// Adds up the series of equation (22) of docs/method.md over a block, for vectors of any width.
//
// Besides what kernel/block/block_walk.hpp needs, Isa has `abs`.
#pragma once

#include <array>
#include <cstring>
#include <utility>

#include "kernel/block/block_walk.hpp"
#include "kernel/floating/double_double_series.hpp"
#include "kernel/floating/floating.hpp"
#include "kernel/floating/plain_series.hpp"

namespace ufv {

template <class Isa>
class VectorKernel final : public FloatingKernel, Vectors<Isa> {
 public:
  explicit VectorKernel(const BlockPlan& plan)
      : plan_(plan),
        walk_(plan),
        plain_(plan),
        double_double_(plan),
        count_(static_cast<std::size_t>(plan.block_edges + 1) * (plan.k_max + 1)),
        block_sums_(2 * count_) {}

  UFV_VECTOR_TARGET void add_plain(const LaneTables& lanes, LaneSums* sums) override {
    static constexpr auto kByDegree = by_degree(std::make_index_sequence<kMaxDegree>());
    for (int lane = 0; lane < kLanes; lane += kWidth) {
      (this->*kByDegree[plan_.degree - 1])(lanes, lane);
      move_sums(lane, sums);
    }
  }

  UFV_VECTOR_TARGET void add_double_double(const LaneTables& lanes, LaneSums* sums) override {
    for (int lane = 0; lane < kLanes; lane += kWidth) {
      walk_.run(lanes, lane, plan_.degree, AddDoubleDouble{this});
      move_sums(lane, sums);
    }
  }

 private:
  using typename Vectors<Isa>::Pair;
  using typename Vectors<Isa>::Slot;
  using typename Vectors<Isa>::Vector;
  using Vectors<Isa>::kWidth;
  using Vectors<Isa>::load;
  using Vectors<Isa>::two_sum;
  using Leaves = typename BlockWalk<Isa>::Leaves;

  template <int Degree>
  struct AddPlain {
    VectorKernel* kernel;

    UFV_VECTOR_INLINE void operator()(const Leaves& leaves) const {
      const std::ptrdiff_t terms = kernel->plan_.k_max + 1;
#pragma GCC unroll 1
      for (int leaf = 0; leaf < leaves.count; ++leaf) {
        kernel->plain_.template add<Degree>(leaves.q[leaf],
                                            &kernel->block_sums_[leaves.size_of(leaf) * terms]);
      }
    }
  };

  struct AddDoubleDouble {
    VectorKernel* kernel;

    UFV_VECTOR_INLINE void operator()(const Leaves& leaves) const {
      kernel->double_double_.add(leaves, kernel->block_sums_.data(),
                                 &kernel->block_sums_[kernel->count_]);
    }
  };

  template <int Degree>
  UFV_VECTOR_TARGET void run_plain(const LaneTables& lanes, int lane) {
    walk_.run(lanes, lane, Degree, AddPlain<Degree>{this});
  }

  template <std::size_t... Index>
  static constexpr auto by_degree(std::index_sequence<Index...> /*degrees*/) {
    return std::array{&VectorKernel::run_plain<Index + 1>...};
  }

  /// Adds the block's sums to those of the lanes from `lane` on, and leaves zeros.
  UFV_VECTOR_INLINE void move_sums(int lane, LaneSums* sums) {
    Slot* high = block_sums_.data();
    for (Slot *low = high + count_, *end = low; high != end; ++high, ++low, ++sums) {
      Pair sum = two_sum(load(sums->high + lane), high->value);
      sum.low = load(sums->low + lane) + (sum.low + low->value);
      std::memcpy(sums->high + lane, &sum.high, sizeof(Vector));
      std::memcpy(sums->low + lane, &sum.low, sizeof(Vector));
      high->value = low->value = Vector{};
    }
  }

  const BlockPlan& plan_;
  BlockWalk<Isa> walk_;
  PlainSeries<Isa> plain_;
  DoubleDoubleSeries<Isa> double_double_;
  std::size_t count_;
  /// The high parts by size and k, and then the low parts.
  std::vector<Slot> block_sums_;
};

template <class Isa>
std::unique_ptr<FloatingKernel> make_floating_kernel(const BlockPlan& plan) {
  return std::make_unique<VectorKernel<Isa>>(plan);
}

}  // namespace ufv
