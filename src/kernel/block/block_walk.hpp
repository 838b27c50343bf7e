// The polynomials q(t) of equation (9) of docs/method.md for all subsets of a block, in vectors of
// any width. Their coefficients are whole numbers below 2^36, so all of this is exact.
//
// The file that includes this one defines UFV_VECTOR_TARGET and a class Isa, which has the type
// `Vector` and the function `fma`.
#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstring>
#include <memory>

#include "kernel/block/block.hpp"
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
  /// Copy the value and not the slot: GCC copies a slot in halves, and the next load then stalls.
  struct alignas(sizeof(Vector)) Slot {
    Vector value;
  };

  /// The double-double number high + low.
  struct Pair {
    Vector high;
    Vector low;
  };

  /// Knuth's two-sum: returns a + b and its rounding error.
  UFV_VECTOR_INLINE static Pair two_sum(Vector a, Vector b) {
    const Vector sum = a + b;
    const Vector part = sum - a;
    return {sum, (a - (sum - part)) + (b - part)};
  }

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

  /// The subsets that differ only in the first two edges. Bit r of an index is edge r.
  struct Leaves {
    std::array<const Slot*, 4> q;  ///< Each points at the coefficient of t.
    int count;                     ///< In a block of one edge it is 2, and the other two repeat.
    int size;                      ///< The number of the block's edges in the first subset.

    int size_of(int leaf) const { return size + (leaf + 1) / 2; }
  };

  /// The plan must outlive this object.
  explicit BlockWalk(const BlockPlan& plan) : plan_(plan), first_(plan.constants.size()) {
    std::array<std::size_t, kBlockEdges + 2> starts{};
    for (int r = 0; r <= plan.block_edges; ++r)
      starts[r + 1] =
          starts[r] + first_ + (r < plan.block_edges ? plan.addends[r] : plan.places).size();
    storage_ = std::make_unique_for_overwrite<Slot[]>(starts[plan.block_edges + 1]);
    for (int r = 0; r <= plan.block_edges; ++r) {
      tables_[r] = &storage_[starts[r]];
      write_constants(tables_[r]);
    }
  }

  /// Calls visit(leaves) for all subsets in the lanes from `first_lane` on. `degree` is the plan's,
  /// and is passed so that the compiler may know it.
  template <class Visit>
  UFV_VECTOR_INLINE void run(const LaneTables& lanes, int first_lane, int degree,
                             const Visit& visit) {
    const int edges = plan_.block_edges;
    gather(&lanes[first_lane], tables_[edges] + first_);
    Slot q[3][kMaxDegree];
    // Bit i of `subset` is the edge i + 2. Its table is kept at the level of its lowest edge.
    const unsigned count = 1U << std::max(edges - 2, 0);
    for (unsigned subset = 0; subset < count; ++subset) {
      const int r = subset == 0 ? edges : 2 + std::countr_zero(subset);
      const unsigned before = subset & (subset - 1);
      if (subset != 0) add_edge(r, tables_[2 + std::countr_zero(before | count)]);
      const Slot* table = tables_[r];
      Leaves leaves{{table + first_, q[0], q[1], q[2]}, 4, std::popcount(subset)};
      if (edges > 1) {
        add_first_two_edges(table, degree, q);
      } else {
        add_edge(0, table);
        leaves = {{table + first_, tables_[0] + first_, table + first_, table + first_}, 2, 0};
      }
      visit(leaves);
    }
  }

 private:
  using Vectors<Isa>::all;
  using Vectors<Isa>::kWidth;
  using Vectors<Isa>::load;

  UFV_VECTOR_TARGET void write_constants(Slot* table) const {
    for (const double constant : plan_.constants) table++->value = all(constant);
  }

  UFV_VECTOR_INLINE void gather(const double* const* lanes, Slot* to) const {
    std::array<const double*, kWidth> from;
    std::copy_n(lanes, kWidth, from.begin());
    for (const std::uint32_t place : plan_.places) {
      double values[kWidth];
      for (int lane = 0; lane < kWidth; ++lane) values[lane] = from[lane][place];
      to++->value = load(values);
    }
  }

  /// Writes the table of level r, from that of the subset without edge r.
  UFV_VECTOR_INLINE void add_edge(int r, const Slot* from) {
    const Slot* own = from + first_;
    Slot* to = tables_[r] + first_;
#pragma GCC unroll 4
    for (const std::uint32_t addend : plan_.addends[r])
      to++->value = own++->value + from[addend].value;
  }

  /// The first two edges never close a cycle. So a table always starts with the vertex partitions
  /// that contract neither edge, the first, the second, and both.
  UFV_VECTOR_INLINE void add_first_two_edges(const Slot* table, int degree,
                                             Slot (*q)[kMaxDegree]) const {
    const Slot* neither = table + first_;
    const Slot* first = neither + degree;
    const Slot* second = first + degree - 1;
    const Slot* both = second + degree - 1;
    for (int i = 0; i < degree; ++i) {
      const Vector own = neither[i].value;
      Vector with_first = (i == 0 ? table[1] : first[i - 1]).value;
      const Vector with_second = own + (i == 0 ? table[2] : second[i - 1]).value;
      q[0][i].value = own + with_first;
      q[1][i].value = with_second;
      if (i > 0) with_first += (i == 1 ? table[3] : both[i - 2]).value;
      q[2][i].value = with_second + with_first;
    }
  }

  const BlockPlan& plan_;
  std::size_t first_;  ///< The first entry of a table that depends on the subset.
  std::unique_ptr<Slot[]> storage_;
  std::array<Slot*, kBlockEdges + 1> tables_{};
};

}  // namespace ufv
