// Divides a problem into tasks, and solves them with the problem's engine.
#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "engine/engine.hpp"
#include "work/task.hpp"

namespace ufv {

/// Returns the number of biconnected graphs on l unlabelled vertices (OEIS A002218). Only estimates
/// use it.
double graph_count(int l);

/// A failed check is thrown as a CheckError that names the task. One thread uses it at a time.
class TaskSolver {
 public:
  TaskSolver(const Problem& problem, const KernelKind& kernel);

  /// Lists the tasks of the orders 2 to l, and adds their number of terms to `terms`.
  std::vector<Task> plan(double& terms) const;

  /// Tells whether the terms of order l are few enough to be numbered, and so to be computed.
  bool is_feasible(int l) const;
  /// Throws InputError for a problem that can be priced but not run.
  void require_feasible() const;
  /// Tells whether the graphs are divided among several families, whose contents nauty decides.
  bool uses_families() const { return family_count(problem_.l) > 1; }

  /// Adds a whole task to the table.
  void solve(const Task& task, Table& table, const Cancellation& cancellation) const;

  /// Numbers the terms of a task that costs more than `limit`. Returns nothing if the task costs
  /// less, or cannot be split.
  std::optional<Numbering> split_above(const Task& task, double limit) const;

  // These are the steps of Engine, for a task that is one graph.
  Numbering number_terms(const Task& task) const;
  std::vector<TermRange> cut(const Task& task, Numbering numbering, Range range,
                             double budget) const;
  Integers compute(const Task& task, const TermRange& terms,
                   const Cancellation& cancellation) const;
  void finish(const Task& task, Numbering numbering, const Integers& sums, Table& table) const;

 private:
  bool is_repulsive(int l) const;
  std::optional<std::uint32_t> family_count(int l) const;
  Estimate typical_graph(int l) const;

  Problem problem_;
  std::unique_ptr<Engine> engine_;
};

}  // namespace ufv
