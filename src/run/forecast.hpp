// What a run would cost, from a timed sample of its own work.
#pragma once

#include "store/run_state.hpp"

namespace ufv {

struct Forecast {
  double graphs = 0;
  double terms = 0;  ///< The multilevel design does not count them.
  double root_bytes = 0;
  double rank_bytes = 0;
  double disk_bytes = 0;
  /// The root lists the graphs alone, so more ranks do not shorten this.
  double planning_seconds = 0;
  double core_seconds = 0;  ///< This is for one shard.
  /// For the sampled engine, the error that the whole run will state for B*_l(A) at its highest
  /// order, at its target_A.
  std::optional<double> error;
};

/// Estimates the cost of a run. That takes a few seconds on top of the planning.
Forecast forecast(const Problem& problem, const KernelKind& kernel, const Shard& shard,
                  const Cancellation& cancellation);

}  // namespace ufv
