// Estimates the cost of a run for --dry-run, by timing a sample of its own units.
#include "run/forecast.hpp"

#include <algorithm>
#include <cmath>

#include "base/clock.hpp"
#include "engine/repulsion/floating_repulsion.hpp"
#include "engine/sampled/forecast.hpp"

namespace ufv {
namespace {

constexpr int kSamples = 96;
constexpr double kSamplingSeconds = 4;
/// Heavier graphs and families are timed by one of their units.
constexpr double kLargestGraphSample = 0.1;
constexpr double kLargestFamilySample = 1;

/// Returns the cost of all of a task's ranges over its estimate. The two differ for symmetric
/// graphs, whose terms the estimate only guesses.
double correction(const TaskSolver& solver, const Task& task, Numbering numbering) {
  if (numbering.count > bit(20)) return 1;
  const TermRange all = solver.cut(task, numbering, {0, numbering.count}, kAnyCost).front();
  return all.cost / task.cost;
}

/// Returns the measured seconds for each unit of the task's estimated cost. `where` is between 0
/// and 1.
double time_task(const TaskSolver& solver, const Task& task, double where,
                 const Cancellation& cancellation) {
  const double limit = task.family() != nullptr ? kLargestFamilySample : kLargestGraphSample;
  const std::optional<Numbering> numbering = solver.split_above(task, limit);
  if (!numbering) {
    Table table;
    const double start = seconds_now();
    solver.solve(task, table, cancellation);
    return (seconds_now() - start) / task.cost;
  }
  // The orbits crowd at the low numbers, so a range that starts higher up may hold none.
  TermRange terms;
  for (auto first = static_cast<std::uint64_t>(where * static_cast<double>(numbering->count));;
       first /= 2) {
    terms = solver.cut(task, *numbering, {first, numbering->count}, limit / 2).front();
    if (first == 0 || terms.cost > limit / 4) break;
  }
  const double start = seconds_now();
  solver.compute(task, terms, cancellation);
  const double seconds = seconds_now() - start;
  return seconds / terms.cost * correction(solver, task, *numbering);
}

/// Returns the mean over tasks drawn in proportion to their cost.
double seconds_per_cost(const TaskSolver& solver, const std::vector<Task>& tasks,
                        const Cancellation& cancellation) {
  std::vector<double> reach;
  reach.reserve(tasks.size());
  for (const Task& task : tasks) reach.push_back((reach.empty() ? 0 : reach.back()) + task.cost);
  const double end = seconds_now() + kSamplingSeconds;
  double sum = 0;
  int count = 0;
  for (; count < kSamples && (count < 2 || seconds_now() < end); ++count) {
    // Multiples of the golden ratio are spread evenly, wherever the sampling stops.
    const double spot = std::fmod(0.5 + count * 0.6180339887, 1) * reach.back();
    const auto index = std::lower_bound(reach.begin(), reach.end(), spot) - reach.begin();
    sum += time_task(solver, tasks[index], std::fmod(count * 0.4142135624, 1), cancellation);
  }
  return sum / count;
}

double forecast_error(const Problem& problem, const KernelKind& kernel,
                      const std::vector<Task>& tasks, const Cancellation& cancellation) {
  // Looking at every graph of order 10 would take half a minute.
  const auto stride = static_cast<std::uint64_t>(std::ceil(graph_count(problem.l) / 1e6));
  std::vector<Graph> graphs;
  for (const Task& task : tasks) {
    if (task.l == problem.l && scramble(task.name()) % stride == 0) graphs.push_back(task.graph());
  }
  return predicted_error(problem, kernel, graphs, static_cast<double>(stride),
                         problem.sampling.target_A, cancellation);
}

/// A task is in the list, in the list's copy during a save, and in the balancer's queue.
constexpr double kBytesPerTask = 2 * sizeof(Task) + 8;
/// A row has a node in the table, one in its copy, and a place in the lists that a save builds.
constexpr double kBytesPerRow = 320;
constexpr double kProgramBytes = 5e7;
/// A rank sorts the terms of a family, or keeps the roots of a sum of Gaussians.
constexpr double kScratchBytes = 2.5e8;
/// A rank of the multilevel design has a family's list, and tables for each stratum and level.
constexpr double kMultilevelBytes = 1e8;

/// A row takes `for_each_row` bytes beside its integers.
double table_bytes(const Problem& problem, double for_each_row) {
  // The distinct P were counted up to l = 10. Above it, the sums are fixed-point.
  constexpr std::array<double, 9> kRows{1, 1, 3, 10, 51, 342, 3592, 55616, 1134396};
  const int l = std::min(problem.l, 10);
  if (problem.fixed_point_bits(l)) return 0;
  // A typical row belongs to a graph with two thirds of all edges. Entry k has about k log2(P)
  // bits, where P is about 2^(2.2 l), and 14 bytes for its other factors and its size.
  const double powers = 1 + problem.top_power(pair_count(l) * 2 / 3);
  double entries = powers;
  if (problem.is_symbolic()) entries *= powers / 2;
  if (problem.quantity == Quantity::pair_correlation) entries *= 4 * powers;
  return kRows[l - 2] * (for_each_row + entries * (14 + powers / 2 * 2.2 * l / 8));
}

}  // namespace

Forecast forecast(const Problem& problem, const KernelKind& kernel, const Shard& shard,
                  const Cancellation& cancellation) {
  const TaskSolver solver(problem, kernel);
  Forecast forecast;
  const Interruptible interruptible([&] { cancellation.check(); }, Interruptible::Waits::never);
  const double start = seconds_now();
  std::vector<Task> tasks = solver.plan(forecast.terms);
  forecast.planning_seconds = seconds_now() - start;
  double cost = 0;
  for (const Task& task : tasks) cost += task.cost;
  for (int l = 2; l <= problem.l; ++l) forecast.graphs += graph_count(l);

  const bool needs_scratch =
      !problem.sums_derivatives() || (solver.uses_families() && !problem.has_error_bounds());
  forecast.rank_bytes = kProgramBytes + (problem.is_multilevel() ? kMultilevelBytes
                                         : needs_scratch         ? kScratchBytes
                                                                 : 0);
  forecast.root_bytes = forecast.rank_bytes + table_bytes(problem, kBytesPerRow) +
                        kBytesPerTask * static_cast<double>(tasks.size());

  // While a checkpoint is written, the two before it are there too. A file has 32 bytes for the key
  // and the length of a row, 28 for a task, and a megabyte at most for all else.
  const double own_tasks = static_cast<double>(tasks.size()) / static_cast<double>(shard.count);
  forecast.disk_bytes = 3 * (table_bytes(problem, 32) + 28 * own_tasks + 1e6);

  if (problem.is_multilevel() && solver.uses_families()) {
    const MultilevelForecast own = multilevel_forecast(problem, kernel, cancellation);
    forecast.terms = 0;
    forecast.planning_seconds += own.setup_seconds;
    forecast.core_seconds = own.core_seconds / static_cast<double>(shard.count) + own.setup_seconds;
    forecast.error = own.error;
    return forecast;
  }
  if (problem.has_error_bounds() && solver.uses_families()) {
    forecast.core_seconds = floating_repulsion_seconds(problem, kernel, cancellation) /
                            static_cast<double>(shard.count);
    return forecast;
  }
  // The colourings of a graph can be too many to number. The smaller graphs then set the pace.
  std::erase_if(tasks, [&](const Task& task) { return !solver.is_feasible(task.l); });
  forecast.core_seconds =
      cost * seconds_per_cost(solver, tasks, cancellation) / static_cast<double>(shard.count);
  if (problem.is_sampled() && !problem.is_multilevel())
    forecast.error = forecast_error(problem, kernel, tasks, cancellation);
  return forecast;
}

}  // namespace ufv
