#include "root_costs.hpp"

#include <unistd.h>

#include <cmath>

#include "base/clock.hpp"
#include "engine/repulsion/floating_repulsion.hpp"
#include "graph/kirchhoff.hpp"
#include "graph/labelled_sums.hpp"
#include "run/coordinator.hpp"
#include "run/messages.hpp"
#include "store/folder/run_folder.hpp"
#include "work/batch.hpp"

namespace ufv {
namespace {

double seconds_of(const std::function<void()>& step) {
  const double start = seconds_now();
  step();
  return seconds_now() - start;
}

/// Hands the root real reports. Its table is full, as it is for most of a run.
void measure_reports(RunState state, RootCosts& costs) {
  constexpr int kSamples = 60;
  const TaskSolver solver(state.problem, select_kernel("auto"));
  const auto receive = [&](const BatchResult& result) {
    const std::string bytes = pack(result);
    return seconds_of([&] { reduce(solver, unpack_result(bytes), state); });
  };
  Batch light;
  double reach = 0;
  int parts = 0;
  for (std::size_t index = 0; index < state.progress.tasks.size(); ++index) {
    const Task task = state.progress.tasks[index];
    reach += task.cost / state.progress.total_cost * kSamples;
    if (reach < parts + 0.5) {
      if (index % (state.progress.tasks.size() / 500) == 0 && task.cost < 0.2)
        light.push_back({index, task, std::nullopt});
      continue;
    }
    const Numbering numbering = solver.number_terms(task);
    const TermRange unit = solver.cut(task, numbering, {0, numbering.count}, 0.1)[0];
    state.progress.open[index] = {numbering, {{0, numbering.count}}, 0, {}, {}};
    const BatchResult result = compute_batch(solver, {{index, task, unit}}, kNeverCancelled);
    costs.per_cost += result.seconds / result.cost / kSamples;
    costs.per_part += receive(result) / kSamples;
    ++parts;
  }
  costs.per_graph =
      receive(compute_batch(solver, light, kNeverCancelled)) / static_cast<double>(light.size());
}

/// A run of pure repulsion has only families, and a table of a few rows. Its reports are alike at
/// every order, so those of order 11 stand for all.
void measure_families(RunState state, RootCosts& costs) {
  constexpr int kSamples = 16;
  const TaskSolver solver(state.problem, select_kernel("auto"));
  for (std::size_t index = 0, taken = 0; taken < kSamples; ++index) {
    const Task task = state.progress.tasks.at(index);
    if (task.l != 11) continue;
    ++taken;
    const std::string bytes =
        pack(compute_batch(solver, {{index, task, std::nullopt}}, kNeverCancelled));
    costs.per_graph += seconds_of([&] { reduce(solver, unpack_result(bytes), state); }) / kSamples;
  }
  costs.per_part = costs.per_graph;
  const Task& last = state.progress.tasks.back();
  costs.per_cost =
      floating_repulsion_seconds(state.problem, select_kernel("auto"), kNeverCancelled) /
      (last.cost * last.family()->count);
}

}  // namespace

Table full_table(const RunState& state) {
  std::map<ExactKey, int> most_edges;
  for (const Task& task : state.progress.tasks) {
    const Graph graph = task.graph();
    int& edges = most_edges[{task.l, TransferCurrents(graph).trees()}];
    edges = std::max(edges, graph.edge_count());
  }
  Table table;
  gmp_randclass random(gmp_randinit_default);
  for (const auto& [key, edges] : most_edges) {
    Integers row{1, (1 - key.l) * state.problem.d() * key.P};
    for (int k = 2; k <= edges; ++k)
      row.emplace_back(random.get_z_bits(static_cast<int>(40 + k * std::log2(key.P))) + 1);
    row.resize(std::min(edges + 1, state.problem.top_power(edges) + 1));
    table.add(key, row);
  }
  return table;
}

void complete_the_identities(Table& table, const Problem& problem) {
  Integers trees(problem.l + 1);
  table.for_each<ExactKey>(
      [&](const ExactKey& key, const Integers& row) { trees[key.l] += 2 * row[0] * key.P; });
  for (int l = 2; l <= problem.l; ++l) {
    const Integer missing = labelled_signed_trees(l) - trees[l];
    table.add(ExactKey{l, 1}, {missing, missing * (1 - l) * problem.d()});
    table.count_graphs(l, labelled_biconnected_count(l));
  }
}

RootCosts measure_root_costs(const RunState& state) {
  RootCosts costs;
  const Path path = "ufv-replay-" + std::to_string(::getpid());
  RunState full = state;
  const bool has_families = state.progress.tasks.back().family() != nullptr;
  if (!has_families) full.progress.table = full_table(state);
  {
    RunFolder folder(path, state.problem, {});
    std::optional<RunState> copy;
    costs.copy = seconds_of([&] { copy = full; });
    costs.full_save = seconds_of([&] { folder.save_checkpoint(full); });
    costs.last_save = costs.full_save;
    if (!has_families) costs.last_save += seconds_of([&] { folder.save_printed(full); });
  }
  std::filesystem::remove_all(path);
  (has_families ? measure_families : measure_reports)(std::move(full), costs);
  return costs;
}

}  // namespace ufv
