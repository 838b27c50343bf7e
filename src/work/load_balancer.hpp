// Decides which units each rank gets next. It knows no clock and no MPI, so the benchmark can run
// it against simulated ranks.
#pragma once

#include <deque>
#include <vector>

#include "work/batch.hpp"

namespace ufv {

/// With a second batch in hand, a rank never waits for the root.
constexpr int kBatchesInHand = 2;

/// The heaviest work goes first, in batches that shrink as the end nears.
class LoadBalancer {
 public:
  /// No batch should take more than `longest` seconds, and most take one or less. A task that is
  /// split is entered in progress.open.
  LoadBalancer(const TaskSolver& solver, Progress& progress, int ranks, double longest);

  /// Returns the next batch, which is empty once all work has been dealt.
  Batch next();

  /// Learns how fast the ranks are, from a batch of this cost that took this long.
  void calibrate(double cost, double seconds);

  /// Returns the cost that a rank gets through in a second, as far as is known.
  double speed() const { return measured_cost_ / measured_seconds_; }

 private:
  double budget() const;
  double budget_for(const Task& task, double budget) const;
  /// Makes sure that the next unit is at the front of ready_. Returns false if there is none.
  bool prepare(double budget);

  const TaskSolver& solver_;
  Progress& progress_;
  int ranks_;
  double longest_;
  std::deque<std::size_t> waiting_;  ///< The untouched tasks, by falling cost.
  std::deque<std::pair<std::size_t, Range>>
      uncut_;  ///< Ranges of split tasks that are not yet cut into units.
  std::deque<WorkUnit> ready_;
  double left_ = 0;  ///< The cost of all three queues.
  // Until the first result, ranks are taken to be four times slower than the nominal core.
  double measured_cost_ = 1e-3;
  double measured_seconds_ = 4e-3;
};

}  // namespace ufv
