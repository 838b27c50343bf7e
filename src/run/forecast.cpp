// Prices a run for --dry-run, by timing a sample of its own units.
#include "run/forecast.hpp"

#include <algorithm>
#include <cmath>

#include "base/clock.hpp"

namespace ufv {
namespace {

constexpr int kSamples = 96;
constexpr double kSamplingSeconds = 4;
/// Heavier graphs are timed by one of their units.
constexpr double kLargestSample = 0.1;

/// Returns the measured seconds for each unit of the task's estimated cost.
double time_task(const TaskSolver& solver, const Task& task, double where) {
  const double start = seconds_now();
  const std::optional<Numbering> numbering = solver.split_above(task, kLargestSample);
  if (!numbering) {
    Table table;
    solver.solve(task, table, kNeverCancelled);
    return (seconds_now() - start) / task.cost;
  }
  const std::vector<TermRange> units =
      solver.cut(task, *numbering, {0, numbering->count}, kLargestSample / 2);
  double cost = 0;
  for (const TermRange& unit : units) cost += unit.cost;
  const double correction = units.back().range.end == numbering->count ? cost / task.cost : 1;
  // The first unit, from a random one on, that is of a useful size.
  auto unit = units.begin() + static_cast<long>(where * static_cast<double>(units.size()));
  while (unit != units.begin() && (unit->cost > 10 * kLargestSample || unit->cost == 0)) --unit;
  const double begun = seconds_now();
  solver.compute(task, *unit, kNeverCancelled);
  return (seconds_now() - begun) / unit->cost * correction;
}

/// Returns the mean over tasks drawn in proportion to their cost.
double seconds_per_cost(const TaskSolver& solver, const std::vector<Task>& tasks) {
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
    sum += time_task(solver, tasks[index], std::fmod(count * 0.4142135624, 1));
  }
  return sum / count;
}

/// The table, and its two copies while it is saved. Distinct P were counted up to l = 10.
double table_bytes(const Problem& problem) {
  constexpr std::array<double, 9> kRows{1, 1, 3, 10, 51, 342, 3592, 55616, 1134396};
  if (!problem.sums_derivatives()) return 0;
  const int l = std::min(problem.l, 10);
  const double powers = 1 + problem.top_power(pair_count(l) * 2 / 3);
  double entries = powers;
  if (problem.is_symbolic()) entries *= powers / 2;
  if (problem.quantity == Quantity::pair_correlation) entries *= 4 * powers;
  return kRows[l - 2] * (150 + entries * (45 + 0.7 * l * powers));
}

}  // namespace

Forecast forecast(const Problem& problem, const KernelKind& kernel, const Shard& shard) {
  const TaskSolver solver(problem, kernel);
  Forecast forecast;
  std::vector<Task> tasks = solver.plan(forecast.terms);
  double cost = 0;
  for (const Task& task : tasks) cost += task.cost;
  for (int l = 2; l <= problem.l; ++l) forecast.graphs += graph_count(l);

  forecast.rank_bytes = 5e7;
  if (!problem.sums_derivatives() || solver.uses_families()) forecast.rank_bytes += 2.5e8;
  forecast.root_bytes =
      forecast.rank_bytes + table_bytes(problem) + 120 * static_cast<double>(tasks.size());

  // The graphs of the scaled model can be too large to number; the smaller ones then set the pace.
  std::erase_if(tasks, [&](const Task& task) { return !solver.is_feasible(task.l); });
  forecast.core_seconds = cost * seconds_per_cost(solver, tasks) / static_cast<double>(shard.count);
  return forecast;
}

}  // namespace ufv
