// Divides a problem into tasks, and solves them with the problem's engine.
#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "engine/engine.hpp"
#include "work/task.hpp"

namespace ufv {

/// What a range of a task adds up to. A graph's range gives sums, and a family's gives finished
/// rows.
struct RangeResult {
  Integers sums;
  std::optional<Table> rows;
};

/// A failed check is thrown as a CheckError that names the task. One thread uses it at a time.
class TaskSolver {
 public:
  TaskSolver(const Problem& problem, const KernelKind& kernel);

  /// Lists the tasks of the orders 2 to l, and adds their number of terms to `terms`.
  std::vector<Task> plan(double& terms) const;

  /// Tells whether the terms of order l are few enough to be numbered, and so to be computed.
  bool is_feasible(int l) const;
  /// Throws InputError for a problem whose cost can be estimated, but which cannot be run.
  void require_feasible() const;
  /// Tells whether the graphs are divided among several families, whose contents nauty decides.
  bool uses_families() const { return family_count(problem_.l) > 1; }

  /// Tells whether a heavy task may be divided between shards.
  bool lets_shards_share(const Task& task) const {
    return task.family() == nullptr && engine_->lets_shards_share_graphs();
  }

  /// Adds a whole task to the table.
  void solve(const Task& task, Table& table, const Cancellation& cancellation) const;

  /// Numbers the terms of a task that costs more than `limit`, so that none costs more than
  /// `finest`. Returns nothing if the task costs less, or cannot be split.
  std::optional<Numbering> split_above(const Task& task, double limit,
                                       double finest = kAnyCost) const;
  /// Tells whether a stored numbering is one that this task can have.
  bool fits(const Task& task, Numbering numbering) const;
  /// Returns the estimated cost of a whole task that is one graph.
  double cost_of(const Task& task) const;

  // These are the steps of Engine. The terms of a family are its members, which are numbered in
  // turn from 0 to 4095, and then from 0 again. Only a graph needs finish().
  Numbering number_terms(const Task& task, double finest = kAnyCost) const;
  std::vector<TermRange> cut(const Task& task, Numbering numbering, Range range,
                             double budget) const;
  RangeResult compute(const Task& task, const TermRange& terms,
                      const Cancellation& cancellation) const;
  void finish(const Task& task, Numbering numbering, const Integers& sums, Table& table) const;
  /// Its row counts all labellings of the graph.
  Share share(const Task& task, Numbering numbering, const Integers& sums) const;

  /// Returns how long a unit of this family may take.
  double longest_unit_seconds(const Task& task) const;

 private:
  const FamilySum* family_sum_of(const Task& task) const;
  std::optional<std::uint32_t> family_count(int l) const;
  Estimate typical_graph(int l) const;
  double family_cost(int l, std::uint32_t count) const;
  void solve_members(const Task& task, Range range, Table& table,
                     const Cancellation& cancellation) const;

  Problem problem_;
  std::unique_ptr<Engine> engine_;
  /// The family that was listed last, since its next range often comes to the same rank.
  mutable std::optional<std::uint64_t> listed_label_;
  mutable std::vector<Graph> listed_;
};

}  // namespace ufv
