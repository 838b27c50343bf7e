// The sum over graphs in equation (6) of docs/method.md: which graphs there are, and the factor
// l!/|Aut G| with which each one's rows enter the table.
#include "work/task_solver.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "base/error.hpp"

namespace ufv {
namespace {

/// Checkpoints store ranges of a family's numbers, so this must never change.
constexpr std::uint64_t kFamilyNumbers = 4096;

/// Runs `step`, and puts the task's name in front of the message of a check that fails in it.
template <class Step>
auto naming(const Task& task, const Step& step) {
  try {
    return step();
  } catch (const CheckError& error) {
    throw CheckError(task.describe() + ": " + error.what());
  }
}

}  // namespace

TaskSolver::TaskSolver(const Problem& problem, const KernelKind& kernel) : problem_(problem) {
  problem.validate();
  engine_ = make_engine(problem, kernel);
}

/// Returns nothing if the root lists the single graphs. A family should take seconds, which
/// outweighs the part of nauty's search that all families repeat.
std::optional<std::uint32_t> TaskSolver::family_count(int l) const {
  if (const FamilySum* sum = engine_->family_sum(l)) return sum->family_count(l);
  const int top = problem_.top_power(pair_count(l));
  if (l < 10 || top > 9) return std::nullopt;
  return top > 2 ? 2048 : 512;
}

/// Estimates the cost of the average member of a family, as a graph with a little over half of all
/// edges.
Estimate TaskSolver::typical_graph(int l) const {
  if (const FamilySum* sum = engine_->family_sum(l)) return sum->typical_graph(l);
  return engine_->estimate(Graph::from_code(l, bit(pair_count(l) / 2 + 2) - 1), 1);
}

double TaskSolver::family_cost(int l, std::uint32_t count) const {
  return typical_graph(l).cost * graph_count(l) / count;
}

std::vector<Task> TaskSolver::plan(double& terms) const {
  std::vector<Task> tasks;
  for (int l = 2; l <= problem_.l; ++l) {
    if (const auto count = family_count(l)) {
      terms += typical_graph(l).terms * graph_count(l);
      for (std::uint32_t index = 0; index < *count; ++index) {
        tasks.push_back({l, Family{index, *count}, family_cost(l, *count)});
      }
      continue;
    }
    tasks.reserve(tasks.size() + static_cast<std::size_t>(graph_count(l)));
    for (const Graph& graph : generate_graphs(l, Connectivity::biconnected)) {
      allow_interruption();
      const Estimate estimate =
          engine_->estimate(graph, static_cast<double>(symmetry_number(graph)));
      terms += estimate.terms;
      tasks.push_back({l, GraphCode{graph.code()}, estimate.cost});
    }
  }
  return tasks;
}

bool TaskSolver::is_feasible(int l) const {
  const auto gaussians = problem_.model->gaussians();
  return !gaussians || power(Integer(gaussians->widths.size()), pair_count(l)) <= Orbits::kMaxCount;
}

void TaskSolver::require_feasible() const {
  require_input(is_feasible(problem_.l),
                "p^(l(l-1)/2), the number of terms of the complete graph, is beyond the limit "
                "of 2^62; a dry run of uf-virial-mpi shows the cost");
}

void TaskSolver::solve(const Task& task, Table& table, const Cancellation& cancellation) const {
  cancellation.check();
  if (task.family() != nullptr)
    return solve_members(task, {0, kFamilyNumbers}, table, cancellation);
  const Graph graph = task.graph();
  naming(task, [&] {
    check(graph.is_biconnected(), "it is not biconnected");
    add_graph(graph, engine_->solve(graph, cancellation), table);
  });
}

/// A checkpoint of format 2 has other families for the floating engine at k_max = 0. They hold the
/// biconnected graphs themselves, and their number tells them apart.
const FamilySum* TaskSolver::family_sum_of(const Task& task) const {
  const FamilySum* sum = engine_->family_sum(task.l);
  return sum != nullptr && sum->family_count(task.l) == task.family()->count ? sum : nullptr;
}

double TaskSolver::longest_unit_seconds(const Task& task) const {
  const FamilySum* sum = family_sum_of(task);
  return sum != nullptr ? sum->longest_unit_seconds() : kFamilySeconds;
}

void TaskSolver::solve_members(const Task& task, Range range, Table& table,
                               const Cancellation& cancellation) const {
  const FamilySum* sum = family_sum_of(task);
  std::uint64_t passed = 0;
  const TakeGraphs solve_some = [&](std::span<const Graph> some) {
    std::vector<Graph> members;
    for (const Graph& graph : some) {
      const std::uint64_t number = passed++ % kFamilyNumbers;
      if (range.begin <= number && number < range.end) members.push_back(graph);
    }
    if (sum != nullptr)
      return naming(task, [&] { sum->add(task.l, members, table, cancellation); });
    for (const Graph& graph : members)
      solve({task.l, GraphCode{graph.code()}}, table, cancellation);
  };
  if (sum != nullptr && sum->list_in_lots(task.l, *task.family(), solve_some)) return;
  if (listed_label_ != task.label()) {
    listed_ = sum != nullptr ? sum->members(task.l, *task.family())
                             : generate_graphs(task.l, Connectivity::biconnected, *task.family());
    listed_label_ = task.label();
  }
  solve_some(listed_);
}

std::optional<Numbering> TaskSolver::split_above(const Task& task, double limit,
                                                 double finest) const {
  if (task.cost <= limit) return std::nullopt;
  const Numbering numbering = number_terms(task, finest);
  // Two numbers are a subset and its complement, which make a single orbit.
  if (numbering.count <= 2) return std::nullopt;
  return numbering;
}

bool TaskSolver::fits(const Task& task, Numbering numbering) const {
  if (task.family() != nullptr) return numbering == Numbering{0, kFamilyNumbers};
  return task.graph().is_biconnected() && numbering.count > 2 &&
         engine_->fits(task.graph(), numbering);
}

double TaskSolver::cost_of(const Task& task) const {
  const Graph graph = task.graph();
  return engine_->estimate(graph, static_cast<double>(symmetry_number(graph))).cost;
}

Numbering TaskSolver::number_terms(const Task& task, double finest) const {
  if (task.family() != nullptr) return {0, kFamilyNumbers};
  return naming(task, [&] {
    check(task.graph().is_biconnected(), "it is not biconnected");
    return engine_->number_terms(task.graph(), finest);
  });
}

std::vector<TermRange> TaskSolver::cut(const Task& task, Numbering numbering, Range range,
                                       double budget) const {
  if (task.family() == nullptr)
    return naming(task, [&] { return engine_->cut(task.graph(), numbering, range, budget); });
  const double each = family_cost(task.l, task.family()->count) / kFamilyNumbers;
  const Range first{range.begin,
                    range.begin + static_cast<std::uint64_t>(std::clamp(
                                      budget / each, 1.0, static_cast<double>(range.size())))};
  return {{numbering, first, {}, each * static_cast<double>(first.size())}};
}

RangeResult TaskSolver::compute(const Task& task, const TermRange& terms,
                                const Cancellation& cancellation) const {
  RangeResult result;
  if (task.family() != nullptr) {
    solve_members(task, terms.range, result.rows.emplace(), cancellation);
  } else {
    result.sums = naming(task, [&] { return engine_->compute(task.graph(), terms, cancellation); });
  }
  return result;
}

void TaskSolver::finish(const Task& task, Numbering numbering, const Integers& sums,
                        Table& table) const {
  const Graph graph = task.graph();
  naming(task, [&] { add_graph(graph, engine_->finish(graph, numbering, sums), table); });
}

Share TaskSolver::share(const Task& task, Numbering numbering, const Integers& sums) const {
  const Graph graph = task.graph();
  Share share = naming(task, [&] { return engine_->share(graph, numbering, sums); });
  const Integer labellings = labellings_of(graph);
  for (Integer& value : share.row.values) value *= labellings;
  return share;
}

}  // namespace ufv
