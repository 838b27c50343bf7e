// Decides what each rank gets next. It knows no clock and no MPI, so the benchmark can replay it.
#pragma once

#include <deque>
#include <vector>

#include "run/batch.hpp"

namespace ufv {

/// With a second batch in hand, a rank never waits for the root.
constexpr int kBatchesInHand = 2;

/// The heaviest work goes first, in batches that shrink as the end nears.
class Dealer {
 public:
  /// No batch should take more than `longest` seconds. Graphs that are split are opened in
  /// `ledger`.
  Dealer(const Engine& engine, Ledger& ledger, int ranks, double longest);

  /// Empty once all has been dealt.
  Batch next();

  /// Work of this cost took this long.
  void calibrate(double cost, double seconds);

 private:
  double budget() const;
  /// Makes sure that the next job is at the front of ready_. False if there is none.
  bool prepare(double budget);

  const Engine& engine_;
  Ledger& ledger_;
  int ranks_;
  double longest_;
  std::deque<std::size_t> waiting_;                 ///< untouched tasks, by falling cost
  std::deque<std::pair<std::size_t, Span>> uncut_;  ///< of open graphs
  std::deque<Job> ready_;
  double left_ = 0;  ///< the cost of all three
  // Until the first report, ranks are taken to be four times slower than the nominal core.
  double measured_cost_ = 1e-3;
  double measured_seconds_ = 4e-3;
};

}  // namespace ufv
