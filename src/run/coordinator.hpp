// The root's part in the sum over graphs: it deals batches to the ranks and adds up their results.
#pragma once

#include <functional>
#include <string>

#include "base/clock.hpp"
#include "run/compute_thread.hpp"
#include "run/workers.hpp"
#include "store/run_state.hpp"
#include "work/load_balancer.hpp"

namespace ufv {

/// The caller owns the loop, and may save the state or give up between any two steps:
///
///     while (!coordinator.is_finished()) coordinator.step();
///
/// The batches that are under way when the object is destroyed are dropped.
class Coordinator {
 public:
  /// Deals the first batches. None should take much more than `longest` seconds.
  Coordinator(RunState& state, const std::string& kernel, Workers& workers, double longest);

  bool is_finished() const { return under_way_ == 0; }

  /// Takes in one result and deals that rank its next batch, or waits up to 20 ms if none has come.
  /// Throws CheckError for a result that is wrong, and at the end if a unit never came back.
  void step();

  bool has_results() const { return has_results_; }
  /// Returns the estimated time of the first batch, which is the least that a start must allow for.
  double first_batch_seconds() const { return first_batch_seconds_; }
  /// Returns a rank that has work and has not answered for this long. Each silence is reported
  /// once.
  std::optional<int> newly_silent_rank(double seconds);

 private:
  int own_thread() const { return workers_.size(); }
  std::optional<std::pair<int, BatchResult>> next_result();
  void deal(int worker);
  void check_nothing_is_lost() const;

  RunState& state_;
  Workers& workers_;
  TaskSolver solver_;
  LoadBalancer balancer_;
  /// The root computes too, as the worker after the last.
  ComputeThread thread_;
  /// For each worker, the batches that it holds, and when it last answered or was reported silent.
  struct Contact {
    int batches = 0;
    double last_heard = seconds_now();
    bool is_reported = false;
  };
  std::vector<Contact> contacts_;
  double next_roll_call_ = 0;
  long under_way_ = 0;
  bool has_results_ = false;
  double first_batch_seconds_ = 0;
  Backoff backoff_;
};

/// Runs that loop while `keep_going` says so. Returns whether the work is finished.
bool coordinate(RunState& state, const std::string& kernel, Workers& workers, double longest,
                const std::function<bool()>& keep_going);

/// Adds a result to the state, or throws the failure that it carries.
void reduce(const TaskSolver& solver, BatchResult result, RunState& state);

}  // namespace ufv
