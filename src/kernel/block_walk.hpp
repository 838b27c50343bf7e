// The polynomials q(t) of equation (9) of docs/method.md for all subsets of a block, in vectors of
// any width. Their coefficients are whole numbers below 2^34, so all of this is exact.
//
// The file that includes this one defines UFV_VECTOR_TARGET and a class Isa, which has the type
// `Vector` and the function `fma`.
#pragma once

#include <array>
#include <cstring>
#include <memory>
#include <utility>

#include "kernel/block.hpp"
#include "kernel/kernel.hpp"

#define UFV_VECTOR_INLINE UFV_VECTOR_TARGET UFV_INLINE

namespace ufv {

/// What all code in the vectors of one instruction set needs.
template <class Isa>
struct Vectors {
  using Vector = typename Isa::Vector;
  // NOLINTNEXTLINE(bugprone-sizeof-expression): the plain kernel's vector is one double.
  static constexpr int kWidth = sizeof(Vector) / sizeof(double);

  /// Outside a function of the right instruction set, the compiler would align a bare vector less.
  struct alignas(sizeof(Vector)) Slot {
    Vector value;
  };

  UFV_VECTOR_INLINE static Vector all(double value) { return value - Vector{}; }
  UFV_VECTOR_INLINE static Vector load(const double* from) {
    Vector value;
    std::memcpy(&value, from, sizeof value);
    return value;
  }
};

template <class Isa>
class BlockWalk : Vectors<Isa> {
 public:
  using typename Vectors<Isa>::Slot;
  using typename Vectors<Isa>::Vector;

  /// The plan must outlive this object.
  explicit BlockWalk(const BlockPlan& plan) : plan_(plan), leaf_length_(plan.degree + 1) {
    std::size_t total = 4 * leaf_length_;
    for (const std::uint32_t size : plan.level_sizes) {
      level_starts_.push_back(total);
      total += (std::ssize(level_starts_) > plan.block_edges ? 1 : 2) * size;
    }
    level_starts_.push_back(total);
    // Without lane edges, the level above the block is copied. It has at most twice the groupings.
    if (plan.lane_edges == 0) total += 2 * plan.level_sizes.back();
    levels_ = std::make_unique_for_overwrite<Slot[]>(total);
  }

  /// Calls leaves(q, size) for the lanes from `first_lane` on. q holds two polynomials, one after
  /// the other: those of a subset with `size` of the block's edges, and of one with an edge more.
  /// `above` holds the polynomials of the level above the block.
  template <class Leaves>
  UFV_VECTOR_INLINE void run(const double* above, int first_lane, const Leaves& leaves) {
    fill_lanes(above, first_lane);
    Slot* q = levels_.get();
    if (plan_.block_edges == 1) {
      fold(level(1), level(1) + leaf_length_, leaf_length_, q, q + leaf_length_);
      return leaves(q, 0);
    }
    static constexpr auto kByDegree = by_degree(std::make_index_sequence<kMaxDegree - 1>());
    const auto fold_last = kByDegree[plan_.degree - 2];
    // Bit i of `subset` is the edge i + 2. Each level keeps its version with the edge inside, and
    // that is next when the levels below it have been through.
    const unsigned count = 1U << (plan_.block_edges - 2);
    for (unsigned subset = 0; subset < count; ++subset) {
      int r = subset == 0 ? plan_.block_edges : 2 + __builtin_ctz(subset);
      const Slot* from = level(r) + (subset == 0 ? 0 : plan_.level_sizes[r]);
      for (; r > 2; from = level(--r)) descend(r - 1, from);
      fold_last(from, q);
      const int size = __builtin_popcount(subset);
      for (int second = 0; second < 2; ++second)
        leaves(q + 2 * second * leaf_length_, size + second);
    }
  }

 private:
  using Vectors<Isa>::all;
  using Vectors<Isa>::kWidth;
  using Vectors<Isa>::load;

  template <std::size_t... Index>
  static constexpr auto by_degree(std::index_sequence<Index...> /*degrees*/) {
    return std::array{&fold_last_two<Index + 2>...};
  }

  Slot* level(int r) { return &levels_[level_starts_[r]]; }

  UFV_VECTOR_INLINE static Vector value_of(double scalar) { return all(scalar); }
  UFV_VECTOR_INLINE static Vector value_of(const Slot& slot) { return slot.value; }

  /// Takes one lane edge, with the weight 1 - t in the lanes whose subset has it, and 1 + t in the
  /// others.
  template <class Coefficient>
  UFV_VECTOR_INLINE void fold_lane_edge(int r, const Coefficient* from, int first_lane) {
    double signs[kWidth];
    for (int i = 0; i < kWidth; ++i)
      signs[i] = 1 - 2 * ((first_lane + i) >> (r - plan_.block_edges) & 1);
    const Vector sign = load(signs);
    Slot* to = level(r);
    for (const auto [own, joined, length] : plan_.steps[r]) {
      if (joined == own) {
        for (std::size_t j = own; j < own + length; ++j) to[j].value = value_of(from[j]);
        continue;
      }
      Vector lower{};
      std::size_t j = 0;
      for (; j + 1 < length; ++j) {
        const Vector with = value_of(from[joined + j]);
        to[own + j].value = Isa::fma(sign, lower, value_of(from[own + j]) + with);
        lower = with;
      }
      to[own + j].value = Isa::fma(sign, lower, value_of(from[own + j]));
    }
  }

  UFV_VECTOR_TARGET void fill_lanes(const double* above, int first_lane) {
    const int top = plan_.block_edges + plan_.lane_edges;
    if (plan_.lane_edges == 0) {
      for (const auto [own, joined, length] : plan_.steps[top - 1]) {
        for (std::size_t j = 0; j < length; ++j) level(top)[own + j].value = all(above[own + j]);
        for (std::size_t j = joined; j + 1 < joined + length; ++j)
          level(top)[j].value = all(above[j]);
      }
      return;
    }
    fold_lane_edge(top - 1, above, first_lane);
    for (int r = top - 2; r >= plan_.block_edges; --r) fold_lane_edge(r, level(r + 1), first_lane);
  }

  /// Writes one polynomial of the level below, for the edge outside the subset and inside it.
  UFV_VECTOR_INLINE static void fold(const Slot* without, const Slot* with, std::size_t length,
                                     Slot* outside, Slot* inside) {
    Vector lower{};
#pragma GCC unroll 9
    for (std::size_t j = 0; j + 1 < length; ++j) {
      const Vector next = with[j].value;
      const Vector sum = without[j].value + next;
      outside[j].value = sum + lower;
      inside[j].value = sum - lower;
      lower = next;
    }
    const Vector last = without[length - 1].value;
    outside[length - 1].value = last + lower;
    inside[length - 1].value = last - lower;
  }

  /// Writes both versions of level r, from one version of the level above.
  UFV_VECTOR_INLINE void descend(int r, const Slot* from) {
    Slot* outside = level(r);
    Slot* inside = outside + plan_.level_sizes[r];
    for (const auto [own, joined, length] : plan_.steps[r]) {
      if (joined != own) {
        fold(from + own, from + joined, length, outside + own, inside + own);
        continue;
      }
      for (std::size_t j = own; j < own + length; ++j)
        outside[j].value = inside[j].value = from[j].value;
    }
  }

  /// Takes the first two edges at once, which spares storing level 1. They never close a cycle, so
  /// level 2 always has the groupings with neither edge, the first, the second, and both.
  template <int Degree>
  UFV_VECTOR_TARGET static void fold_last_two(const Slot* neither, Slot* q) {
    const Slot* first = neither + Degree + 1;
    const Slot* second = first + Degree;
    const Slot* both = second + Degree;
    Vector lower_second{};
    Vector lower_both{};
    Vector lower_with[2] = {};
#pragma GCC unroll 10
    for (int j = 0; j <= Degree; ++j) {
      const Vector own_second = j < Degree ? second[j].value : Vector{};
      const Vector own_both = j < Degree - 1 ? both[j].value : Vector{};
      const Vector without = neither[j].value + own_second;
      const Vector with = j < Degree ? first[j].value + own_both : Vector{};
#pragma GCC unroll 2
      for (int side = 0; side < 2; ++side) {
        const Vector own_with = side == 0 ? with + lower_both : with - lower_both;
        const Vector sum = (side == 0 ? without + lower_second : without - lower_second) + own_with;
        q[(2 * side) * (Degree + 1) + j].value = sum + lower_with[side];
        q[(2 * side + 1) * (Degree + 1) + j].value = sum - lower_with[side];
        lower_with[side] = own_with;
      }
      lower_second = own_second;
      lower_both = own_both;
    }
  }

  const BlockPlan& plan_;
  int leaf_length_;
  /// Four polynomials q come first. A level of the block's own edges has room for two versions.
  std::unique_ptr<Slot[]> levels_;
  std::vector<std::size_t> level_starts_;
};

}  // namespace ufv
