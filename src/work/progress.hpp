// The work that is done and the work that is left. This is all that a checkpoint needs, and it says
// nothing about ranks.
#pragma once

#include <cstdint>
#include <map>
#include <vector>

#include "work/task_solver.hpp"

namespace ufv {

/// The sums over one range of a task's terms.
struct PartialSum {
  Range range;
  double cost = 0;
  RangeResult result;
  /// It covers result.sums. Rows have a checksum of their own.
  Checksum checksum;

  static PartialSum of(const Task& task, const TermRange& terms, RangeResult result);
};

/// A task that is computed as several units.
struct SplitTask {
  Numbering numbering;
  std::vector<Range> todo;
  /// The number of terms in `sums`. Terms that are neither there nor in `todo` are another shard's.
  std::uint64_t covered = 0;
  Integers sums;
  Checksum checksum;
};

/// A unit that is corrupted, or that was not owed, is refused with a CheckError. The object is
/// still fit to be saved after that.
struct Progress {
  /// The cost of a split task is that of the terms that are left.
  std::vector<Task> tasks;
  std::vector<bool> done;
  /// The split tasks that are not done, by their index in `tasks`.
  std::map<std::size_t, SplitTask> open;
  Table table;
  double total_cost = 0;

  /// Returns the new task's index.
  std::size_t add_task(const Task& task);
  /// Tells whether any of this task is still to be computed by this run or shard.
  bool is_pending(std::size_t index) const;
  std::size_t pending_count() const;
  /// Returns the share of the total cost that is done.
  double fraction_done() const;

  /// Takes in whole tasks, and the table that they add up to.
  void accept(std::vector<std::size_t> solved, Table sums);
  /// Takes in one range of a split task. With the last, the graph is checked and enters the table.
  void accept(const TaskSolver& solver, std::size_t index, PartialSum part);

  /// Checks all that can be checked while work remains.
  void verify(const Problem& problem) const;
};

}  // namespace ufv
