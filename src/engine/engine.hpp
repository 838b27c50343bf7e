// A problem as tasks and units: work in, exact integers out.
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "engine/method.hpp"

namespace ufv {

/// "graph Bw (l = 3)" or "family 5/1024 (l = 11)".
std::string describe(const Task& task);

/// The number of biconnected graphs on l unlabelled vertices (OEIS A002218). For estimates only.
double graph_count(int l);

/// A failed check is thrown as a CheckError that names the graph.
class Engine {
 public:
  Engine(const Problem& problem, const KernelKind& kernel);

  /// All the work of the orders 2 ... l. Adds their number of terms to `terms`.
  std::vector<Task> plan(double& terms) const;

  /// Throws InputError for a problem that can be priced but not run.
  void require_feasible() const;
  /// Whether some tasks are only named by one of nauty's families, among several.
  bool uses_families() const { return families(problem_.l) > 1; }

  /// Adds a whole task to the table.
  void solve(const Task& task, Table& table, const Pulse& pulse) const;

  /// The layout of a task that costs more than `limit` and can be cut; nothing if it stays whole.
  std::optional<Layout> split_above(const Task& task, double limit) const;

  /// The steps of Method, for a task that is one graph.
  Layout lay_out(const Task& task) const;
  std::vector<Unit> cut(const Task& task, Layout layout, Span span, double budget) const;
  Integers compute(const Task& task, const Unit& unit, const Pulse& pulse) const;
  void finish(const Task& task, Layout layout, const Integers& sums, Table& table) const;

 private:
  bool is_repulsive(int l) const;
  std::uint64_t families(int l) const;

  Problem problem_;
  std::unique_ptr<Method> method_;
};

}  // namespace ufv
