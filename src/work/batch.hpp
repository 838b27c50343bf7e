// A batch of units, which the root sends to a rank, and the sums that come back.
#pragma once

#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "work/progress.hpp"

namespace ufv {

/// A whole task, or one range of its terms.
struct WorkUnit {
  std::size_t index = 0;  ///< The task's place in Progress::tasks.
  Task task;
  std::optional<TermRange> terms;

  double cost() const { return terms ? terms->cost : task.cost; }
};

using Batch = std::vector<WorkUnit>;

struct BatchResult {
  /// The indices of the tasks that were solved whole, and the sum of their rows.
  std::vector<std::size_t> solved;
  Table table;
  /// The sums of the other units, each with its task's index.
  std::vector<std::pair<std::size_t, PartialSum>> partial_sums;
  double cost = 0;
  double seconds = 0;       ///< The wall time, which decides the size of the next batches.
  double core_seconds = 0;  ///< The processor time, which the provenance adds up.
  std::string kernel;

  /// An exception that ended the batch. It goes to the root, which alone prints and exits.
  struct Failure {
    bool is_input_error;
    std::string message;
  };
  std::optional<Failure> failure;
};

BatchResult compute_batch(const TaskSolver& solver, const Batch& batch,
                          const Cancellation& cancellation);

}  // namespace ufv
