// Predicts the error that a run of the sampled engine will state, from a few seconds of its work.
#pragma once

#include <span>

#include "engine/engine.hpp"

namespace ufv {

/// Returns the error of B*_l(A) at the problem's highest order. `graphs` is an even selection from
/// the graphs of that order, and each stands for `multiplicity` of them.
double predicted_error(const Problem& problem, const KernelKind& kernel,
                       std::span<const Graph> graphs, double multiplicity, const Rational& A,
                       const Cancellation& cancellation);

struct MultilevelForecast {
  double core_seconds = 0;
  double setup_seconds = 0;  ///< Each rank spends these on the designs.
  /// The error that the run will state for B*_l(target_A) at its highest order.
  double error = 0;
};

/// Needs an order of at least kFirstMultilevelOrder. It takes up to 15 seconds.
MultilevelForecast multilevel_forecast(const Problem& problem, const KernelKind& kernel,
                                       const Cancellation& cancellation);

}  // namespace ufv
