// The sums of kernel/repulsion/parents.hpp, for vectors of any width.
//
// The last vertex begins joined to all others, so that P is the determinant of the matrix, and R is
// its adjugate. Taking the neighbour v away is a change of rank one:
//
//     P' = P - R_vv,        R'_ab = (R_ab P' + R_av R_bv) / P.
//
// All of these are whole numbers from 0 to 14^12 < 2^46. A quotient comes from three rounded
// operations without cancellation, so it errs by less than 2^-5 before it is rounded to the nearest
// whole number. So each P is exact.
#pragma once

#include <cmath>

#include "kernel/block/block_walk.hpp"
#include "kernel/repulsion/parents.hpp"

namespace ufv {

template <class Isa, bool HasPieces>
class ParentVectors : Vectors<Isa> {
 public:
  ParentVectors(const Parents& parents, int d) : parents_(parents), shape_(parents.shape), d_(d) {}

  UFV_VECTOR_TARGET void run(ParentSums& sums) {
    for (first_lane_ = 0; first_lane_ < kLanes; first_lane_ += kWidth) {
      const Vector P = invert();
      choose_scale(P, sums);
      for (int p = 0; HasPieces && p < parents_.pieces; ++p) {
        met_[0][p].value = Vector{};
        for (int v = 0; v < shape_.vertices; ++v) met_[0][p].value += in_piece(p, v);
      }
      used_ = 0;
      const int above_top = shape_.vertices - 1 - shape_.top_degree;
      note(0, above_top == 0 ? 1 + shape_.top_count : 1, P);
      if (above_top == 0 && shape_.top_count == 1) take_last_of_top(1, P, 0);
      if (above_top == 1) shrink<1>(1, shape_.vertices, P, 0);
      if (above_top == 2) shrink<2>(1, shape_.vertices, P, 0);
      if (above_top >= 3) shrink<3>(1, shape_.vertices, P, 0);
      finish(sums);
    }
  }

 private:
  using typename Vectors<Isa>::Pair;
  using typename Vectors<Isa>::Slot;
  using typename Vectors<Isa>::Vector;
  using Vectors<Isa>::all;
  using Vectors<Isa>::kWidth;
  using Vectors<Isa>::load;
  using Vectors<Isa>::two_sum;

  /// The P wait until so many of one kind are together. Their roots are then independent of each
  /// other, which hides the latency, and their plain sum stays below 2^51.
  static constexpr int kQueueLength = 32;
  /// With AVX2, the processor's unit for division and square roots limits the speed of the sums,
  /// and is nearly idle while the tree counts P are found. So the square root of each P is taken as
  /// soon as P is known. The result is the same, bit for bit.
  static constexpr bool kRootsEarly = kWidth == 4;

  /// The terms with one sign and one number of ties. Kind 2t + 1 has t ties and an odd |S|.
  struct Kind {
    Slot P[kQueueLength];
    Slot root[kRootsEarly ? kQueueLength : 1];
    Slot is_biconnected[HasPieces ? kQueueLength : 1];
    Slot value[2];
    Slot trees[2];
    Slot count;
    int waiting;
  };

  static constexpr int place(int a, int b) { return a * (a + 1) / 2 + b; }

  UFV_VECTOR_INLINE Vector in_piece(int p, int v) const {
    return load(parents_.in_piece[p][v] + first_lane_);
  }

  /// Returns the whole number that is nearest to `product` times `inverse`.
  UFV_VECTOR_INLINE static Vector quotient(Vector product, Vector inverse) {
    return Isa::fma(product, inverse, all(0x1.8p52)) - all(0x1.8p52);
  }

  /// Writes the adjugate by Bareiss's form of Gauss-Jordan elimination, and returns the
  /// determinant. By Hadamard's inequality no product over the last pivot exceeds 2^49, so a
  /// quotient errs by less than 2^-3 although its terms may cancel.
  UFV_VECTOR_INLINE Vector invert() {
    const int n = shape_.vertices;
    Slot* R = adjugates_[0];
    for (int i = 0; i < place(n, 0); ++i) R[i].value = load(parents_.matrix[i] + first_lane_);
    Vector before = all(1);
    for (int k = 0; k < n; ++k) {
      const Vector pivot = R[place(k, k)].value;
      const Vector inverse = all(1) / before;
      Slot column[kMaxParentVertices];
      for (int a = 0; a < n; ++a) column[a].value = R[a < k ? place(k, a) : place(a, k)].value;
      for (int a = 0, i = 0; a < n; ++a) {
        const Vector own = -column[a].value;
        for (int b = 0; b <= a; ++b, ++i)
          R[i].value = quotient(Isa::fma(R[i].value, pivot, own * column[b].value), inverse);
      }
      for (int a = 0; a < n; ++a) R[a < k ? place(k, a) : place(a, k)].value = column[a].value;
      R[place(k, k)].value = -before;
      before = pivot;
    }
    for (int i = 0; i < place(n, 0); ++i) R[i].value = -R[i].value;
    return before;
  }

  /// Brings the largest P to below 1. No other is more than 2^17 times smaller, so that its power
  /// stays within the range of a double up to d = 100.
  UFV_VECTOR_INLINE void choose_scale(Vector P, ParentSums& sums) {
    std::uint64_t bits[kWidth];
    std::memcpy(bits, &P, sizeof P);
    for (int lane = 0; lane < kWidth; ++lane) {
      const int half = (static_cast<int>(bits[lane] >> 52) - 1021) / 2;
      sums.half_bits[first_lane_ + lane] = half;
      bits[lane] = static_cast<std::uint64_t>(1023 - 2 * half) << 52;
    }
    std::memcpy(&scale_.value, bits, sizeof P);
  }

  /// Takes the `taken`-th neighbour away, in every way below the vertex `below`. The last vertex
  /// has AboveTop more neighbours then than the highest degree, or for 3 at least as many. `gone`
  /// has the vertices that were taken before.
  template <int AboveTop>
  UFV_VECTOR_TARGET void shrink(int taken, int below, const Vector& P, unsigned gone) {
    const Slot* R = adjugates_[taken - 1];
    Slot* smaller = adjugates_[taken];
    const int degree = shape_.vertices - taken;
    const Vector inverse = below > 1 ? all(1) / P : P;
    for (int v = 0; v < below; ++v) {
      const Slot* row = R + place(v, 0);
      const Vector fewer = P - row[v].value;
      const unsigned now_gone = gone | 1U << v;
      const unsigned joined_top = top_ & ~now_gone;
      const auto entry = [&](int a, int b) UFV_VECTOR_TARGET {
        smaller[place(a, b)].value =
            quotient(Isa::fma(R[place(a, b)].value, fewer, row[a].value * row[b].value), inverse);
      };
      leave_pieces(taken, v);
      note(taken, AboveTop == 1 ? 1 + std::popcount(joined_top) : 1, fewer);
      if (v == 0) continue;
      if constexpr (AboveTop == 1) {
        if (joined_top != 1) continue;
        entry(0, 0);
        take_last_of_top(taken + 1, fewer, now_gone);
      } else if constexpr (AboveTop == 2) {
        // The next level reads only the diagonal and the column 0.
        entry(0, 0);
        for (int a = 1; a < v; ++a) {
          entry(a, 0);
          entry(a, a);
        }
        shrink<1>(taken + 1, v, fewer, now_gone);
      } else {
        for (int a = 0; a < v; ++a) {
          for (int b = 0; b <= a; ++b) entry(a, b);
        }
        if (degree > shape_.top_degree + 3) {
          shrink<3>(taken + 1, v, fewer, now_gone);
        } else {
          shrink<2>(taken + 1, v, fewer, now_gone);
        }
      }
    }
  }

  /// The last vertex may tie with those of the highest degree only if it is joined to none of them.
  /// Of those, the vertex 0 is always the last to go.
  UFV_VECTOR_INLINE void take_last_of_top(int taken, Vector P, unsigned gone) {
    leave_pieces(taken, 0);
    note(taken, 1 + shape_.top_count + std::popcount(next_ & ~gone),
         P - adjugates_[taken - 1][0].value);
  }

  UFV_VECTOR_INLINE void leave_pieces(int taken, int v) {
    for (int p = 0; HasPieces && p < parents_.pieces; ++p)
      met_[taken][p].value = met_[taken - 1][p].value - in_piece(p, v);
  }

  UFV_VECTOR_INLINE void note(int taken, int ties, Vector P) {
    const int index = 2 * ties + (shape_.vertices - taken) % 2;
    Kind& kind = kinds_[index];
    if ((used_ >> index & 1) == 0) {
      used_ |= 1U << index;
      kind.value[0].value = kind.value[1].value = kind.count.value = Vector{};
      kind.trees[0].value = kind.trees[1].value = Vector{};
      kind.waiting = 0;
    }
    if constexpr (HasPieces) {
      Vector product = met_[taken][0].value;
      for (int p = 1; p < parents_.pieces; ++p) product *= met_[taken][p].value;
      kind.is_biconnected[kind.waiting].value = product < all(1) ? product : all(1);
    }
    kind.P[kind.waiting].value = P;
    if constexpr (kRootsEarly) kind.root[kind.waiting].value = Isa::sqrt(P * scale_.value);
    if (++kind.waiting == kQueueLength) add_waiting(kind);
  }

  UFV_VECTOR_INLINE static Pair times(const Pair& a, const Pair& b) {
    const Vector high = a.high * b.high;
    return {high,
            Isa::fma(a.low, b.high, Isa::fma(a.high, b.low, Isa::fma(a.high, b.high, -high)))};
  }

  /// One step of Newton's method doubles the digits of the inverse root, and binary powering
  /// follows.
  UFV_VECTOR_INLINE static Pair inverse_half_power(Vector x, Vector root_of_x, int d) {
    const Vector r = all(1) / root_of_x;
    const Vector square = r * r;
    const Vector miss = Isa::fma(-x, Isa::fma(r, r, -square), Isa::fma(-x, square, all(1)));
    const Pair root{r, r * all(0.5) * miss};
    Pair power = root;
    for (int mask = static_cast<int>(std::bit_floor(static_cast<unsigned>(d))) / 2; mask > 0;
         mask /= 2) {
      power = times(power, power);
      if ((d & mask) != 0) power = times(power, root);
    }
    return power;
  }

  UFV_VECTOR_INLINE static void add(Slot* total, const Pair& term) {
    const Pair sum = two_sum(total[0].value, term.high);
    const Pair normal = two_sum(sum.high, total[1].value + (term.low + sum.low));
    total[0].value = normal.high;
    total[1].value = normal.low;
  }

  UFV_VECTOR_TARGET __attribute__((noinline)) void add_waiting(Kind& kind) {
    if (d_ == 3) return add_waiting_at(kind, 3);  // This lets the compiler unroll the powering.
    add_waiting_at(kind, d_);
  }

  UFV_VECTOR_INLINE void add_waiting_at(Kind& kind, int d) {
    Pair sum{};
    Vector trees{};
    Vector count = all(HasPieces ? 0 : kind.waiting);
    for (int i = 0; i < kind.waiting; ++i) {
      Vector P = kind.P[i].value;
      const Vector x = P * scale_.value;
      Pair term = inverse_half_power(x, kRootsEarly ? kind.root[i].value : Isa::sqrt(x), d);
      if constexpr (HasPieces) {
        const Vector counts = kind.is_biconnected[i].value;
        term = {term.high * counts, term.low * counts};
        P *= counts;
        count += counts;
      }
      const Pair high = two_sum(sum.high, term.high);
      sum = {high.high, sum.low + (high.low + term.low)};
      trees += P;
    }
    add(kind.value, sum);
    add(kind.trees, {trees, Vector{}});
    kind.count.value += count;
    kind.waiting = 0;
  }

  UFV_VECTOR_INLINE void finish(ParentSums& sums) {
    Slot value[2]{};
    Slot trees[2]{};
    Vector size{};
    Vector count{};
    for (unsigned left = used_; left != 0; left &= left - 1) {
      const int index = std::countr_zero(left);
      Kind& kind = kinds_[index];
      add_waiting(kind);
      const int whole_ties = index / 2;
      const double ties = whole_ties;
      const double sign = index % 2 == 0 ? 1 : -1;
      const Vector share = all(1 / ties);
      const Vector rest = Isa::fma(share, all(-ties), all(1)) * share;
      add(value,
          times({kind.value[0].value, kind.value[1].value}, {share * all(sign), rest * all(sign)}));
      size = Isa::fma(kind.value[0].value, share, size);
      // These are whole numbers below 2^78, whose low parts stay far below 2^53.
      const Vector multiple = all(kTiesMultiple / ties);
      add(trees,
          times({kind.trees[0].value, kind.trees[1].value}, {multiple * all(sign), Vector{}}));
      count = Isa::fma(kind.count.value, multiple, count);
    }
    store(sums.value.high, value[0].value);
    store(sums.value.low, value[1].value);
    store(sums.trees.high, trees[0].value);
    store(sums.trees.low, trees[1].value);
    store(sums.size, size);
    store(sums.count, count);
  }

  UFV_VECTOR_INLINE void store(double* lanes, Vector vector) const {
    std::memcpy(lanes + first_lane_, &vector, sizeof vector);
  }

  /// These have an entry for each number of neighbours that have been taken away.
  Slot adjugates_[kMaxParentVertices][place(kMaxParentVertices, 0)];
  Slot met_[kMaxParentVertices][kMaxParentVertices];  ///< The neighbours that are left in a piece.
  Kind kinds_[2 * (kMaxParentVertices + 2)];
  Slot scale_;
  const Parents& parents_;
  const ParentShape shape_;
  const int d_;
  /// The vertices of the highest degree, and those of one less.
  const unsigned top_ = (1U << shape_.top_count) - 1;
  const unsigned next_ = ((1U << shape_.next_count) - 1) << shape_.top_count;
  unsigned used_ = 0;  ///< Bit i is set if kinds_[i] has been begun.
  int first_lane_ = 0;
};

template <class Isa>
void sum_parents(const Parents& parents, int d, ParentSums& sums) {
  if (parents.pieces > 0) return ParentVectors<Isa, true>(parents, d).run(sums);
  ParentVectors<Isa, false>(parents, d).run(sums);
}

}  // namespace ufv
