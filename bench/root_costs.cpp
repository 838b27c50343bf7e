#include "root_costs.hpp"

#include <unistd.h>

#include "base/clock.hpp"
#include "graph/kirchhoff.hpp"
#include "run/coordinator.hpp"
#include "run/messages.hpp"
#include "store/run_folder.hpp"
#include "work/batch.hpp"

namespace ufv {
namespace {

double seconds_of(const std::function<void()>& step) {
  const double start = seconds_now();
  step();
  return seconds_now() - start;
}

Table full_table(const RunState& state) {
  Table table;
  gmp_randclass random(gmp_randinit_default);
  for (const Task& task : state.progress.tasks) {
    const Graph graph = task.graph();
    const std::int64_t P = TransferCurrents(graph).trees();
    Integers row{1, (1 - task.l) * state.problem.d() * P};
    for (int k = 2; k <= graph.edge_count(); ++k) {
      row.emplace_back(random.get_z_bits(40 + bit_length(power(Integer(P), k))));
    }
    table.add(ExactKey{task.l, P}, row);
  }
  return table;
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
      if (index % 100 == 0 && task.cost < 0.2) light.push_back({index, task, std::nullopt});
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

}  // namespace

RootCosts measure_root_costs(const RunState& state) {
  RootCosts costs;
  const Path path = "ufv-replay-" + std::to_string(::getpid());
  RunState full = state;
  full.progress.table = full_table(state);
  {
    RunFolder folder(path);
    costs.first_save = seconds_of([&] { folder.save_checkpoint(state); });
    costs.full_save = seconds_of([&] { folder.save_checkpoint(full); });
    costs.last_save = costs.full_save + seconds_of([&] { folder.save_printed(full); });
  }
  std::filesystem::remove_all(path);
  measure_reports(std::move(full), costs);
  return costs;
}

}  // namespace ufv
