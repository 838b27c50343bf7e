// The series of equation (22) of docs/method.md in plain doubles, for vectors of any width:
//
//     kP h_k = - Σ_{i=1..n} (j + d i/2) q_i h_j,        j = k - i.
//
// Each h_j is added to the sums of the next n terms: at once to the near ones, and a step later to
// the far ones. A step has n multiply-adds, and three products and n additions beside them. It is
// arranged so that the processor seldom waits for a result, and so that the sums fit into 16
// registers.
//
// All n uses of h_j share one rounded 1/jP. Their terms nearly cancel, so constants that were
// rounded apart would double the error.
#pragma once

#include "kernel/block/block_walk.hpp"

namespace ufv {

template <class Isa>
class PlainSeries : Vectors<Isa> {
 public:
  using typename Vectors<Isa>::Slot;

  explicit PlainSeries(const BlockPlan& plan) : k_max_(plan.k_max) { prepare(plan); }

  /// Adds each h_k to sums[k]. q points at the coefficient of t.
  template <int Degree>
  UFV_VECTOR_INLINE void add(const Slot* q, Slot* sums) const {
    constexpr int kReach = Degree > kNear ? Degree - 1 : Degree;
    const int k_max = k_max_;
    sums[0].value += all(1);
    if (k_max == 0) return;
    State<Degree> state{};
#pragma GCC unroll 9
    for (int i = 1; i <= Degree; ++i) {
      if (i <= kNear) state.ahead[i - 1] = q[i - 1].value * first_step_[i].value;
      state.coefficients[i - 1] =
          i <= kNear ? state.ahead[i - 1] + q[i - 1].value : q[i - 1].value * first_step_[1].value;
    }
    state.shortcut = state.coefficients[0] * steps_[1].to_term.value;
    state.previous = all(1);
#pragma GCC unroll 2
    for (std::ptrdiff_t j = 1; j + kReach <= k_max; ++j)
      advance<kReach>(state, q, &steps_[j], sums + j);
    finish<kReach - 1>(state, q, k_max, sums);
    sums[k_max].value += state.ahead[0] * steps_[k_max].to_term.value;
  }

 private:
  using typename Vectors<Isa>::Vector;
  using Vectors<Isa>::all;

  /// Up to this i, the factor j + d i/2 is kept in the coefficient, which is exact and ready in
  /// advance. Beyond it, the factor goes with h_j, which takes longer but fewer registers.
  static constexpr int kNear = 4;

  /// Whole vectors are faster to use than numbers that must first be spread over one.
  struct Step {
    Slot to_term;  ///< -1/jP, which turns the complete sum into h_j.
    Slot to_far;   ///< 2(j-1)/d + i, for the second i that is far.
  };

  /// The state before step j.
  template <int Degree>
  struct State {
    /// Entry i is the sum for h_(j+i), as far as it is known.
    Vector ahead[Degree];
    /// Entry i - 1 is (j + d i/2) q_i where i is near, and (d/2) q_i beyond.
    Vector coefficients[Degree];
    /// The first coefficient times -1/jP. With it the next sum need not wait for h_j.
    Vector shortcut;
    Vector previous;  ///< h_(j-1)
  };

  UFV_VECTOR_TARGET void prepare(const BlockPlan& plan) {
    const double half_d = plan.d / 2.0;
    for (int i = 1; i <= kNear; ++i) first_step_[i].value = all(i * half_d);
    for (int j = 1; j <= k_max_; ++j) {
      steps_[j].to_term.value = all(-1 / (j * plan.P));
      steps_[j].to_far.value = all((j - 1 + (kNear + 2) * half_d) / half_d);
    }
  }

  /// Adds h_j to its sum, and goes on with the sums for the next `Reach` terms. What the next step
  /// needs soonest comes first.
  template <int Reach, int Degree>
  UFV_VECTOR_INLINE static void advance(State<Degree>& state, const Slot* q, const Step* step,
                                        Slot* sum) {
    constexpr int kStillNear = std::min(kNear, Reach);
    const Vector complete = state.ahead[0];
    const Vector h = complete * step->to_term.value;
#pragma GCC unroll 9
    for (int i = 1; i <= kStillNear; ++i) {
      if (i == kNear) add_far_terms<Reach>(state, *step);
      const Vector coefficient = i == 1 ? state.shortcut : state.coefficients[i - 1];
      const Vector factor = i == 1 ? complete : h;
      state.ahead[i - 1] =
          i == Degree ? coefficient * factor : Isa::fma(coefficient, factor, state.ahead[i]);
    }
#pragma GCC unroll 9
    for (int i = kNear; i < Reach; ++i) state.ahead[i] = state.ahead[i + 1];
#pragma GCC unroll 9
    for (int i = 0; i < kStillNear; ++i) state.coefficients[i] += q[i].value;
    state.shortcut = state.coefficients[0] * step[1].to_term.value;
    state.previous = h;
    sum->value += h;
  }

  /// Adds h_(j-1) to the sums that are far from it. Each factor follows from its neighbour, and
  /// starting from the second keeps that chain short.
  template <int Reach, int Degree>
  UFV_VECTOR_INLINE static void add_far_terms(State<Degree>& state, const Step& step) {
    constexpr int kLast = std::min(Degree, Reach + 1);
    Vector far = state.previous * step.to_far.value;
#pragma GCC unroll 9
    for (int i = kNear + 1; i <= kLast; ++i) {
      if (i > kNear + 2) far += state.previous;
      const Vector coefficient = state.coefficients[i - 1];
      const Vector factor = i == kNear + 1 ? far - state.previous : far;
      state.ahead[i - 1] =
          i == Degree ? coefficient * factor : Isa::fma(coefficient, factor, state.ahead[i - 1]);
    }
  }

  /// Takes the last steps, which need to reach less and less far ahead.
  template <int Reach, int Degree>
  UFV_VECTOR_INLINE void finish(State<Degree>& state, const Slot* q, std::ptrdiff_t k_max,
                                Slot* sums) const {
    if constexpr (Reach > 0) {
      if (Reach < k_max) advance<Reach>(state, q, &steps_[k_max - Reach], sums + k_max - Reach);
      finish<Reach - 1>(state, q, k_max, sums);
    }
  }

  int k_max_;
  std::array<Slot, kNear + 1> first_step_{};  ///< d i/2
  std::array<Step, kHistory> steps_{};
};

}  // namespace ufv
