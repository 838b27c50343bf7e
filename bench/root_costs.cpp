#include "root_costs.hpp"

#include <unistd.h>

#include "graph/kirchhoff.hpp"
#include "run/batch.hpp"
#include "run/clock.hpp"
#include "run/coordinator.hpp"
#include "store/folder.hpp"

namespace ufv {
namespace {

double seconds_of(const std::function<void()>& step) {
  const double start = seconds_now();
  step();
  return seconds_now() - start;
}

Table full_table(const Record& record) {
  Table table;
  gmp_randclass random(gmp_randinit_default);
  for (const Task& task : record.ledger.tasks) {
    const Graph graph = Graph::from_code(task.l, task.name);
    const std::int64_t P = TransferCurrents(graph).trees();
    Integers row{1, (1 - task.l) * record.problem.d * P};
    for (int k = 2; k <= graph.edge_count(); ++k) {
      row.emplace_back(random.get_z_bits(40 + bit_length(power(Integer(P), k))));
    }
    table.add({task.l, P}, row);
  }
  return table;
}

/// Hands the root real reports. Its table is full, as it is for most of a run.
void measure_reports(Record record, RootCosts& costs) {
  constexpr int kSamples = 60;
  const Engine engine(record.problem, select_kernel("auto"));
  const auto receive = [&](const Report& report) {
    const std::string bytes = pack(report);
    return seconds_of([&] { reduce(engine, unpack_report(bytes), record); });
  };
  Batch light;
  double reach = 0;
  int parts = 0;
  for (std::size_t index = 0; index < record.ledger.tasks.size(); ++index) {
    const Task task = record.ledger.tasks[index];
    reach += task.cost / record.ledger.total_cost * kSamples;
    if (reach < parts + 0.5) {
      if (index % 100 == 0 && task.cost < 0.2) light.push_back({index, task, std::nullopt});
      continue;
    }
    const Layout layout = engine.lay_out(task);
    const Unit unit = engine.cut(task, layout, {0, layout.extent}, 0.1)[0];
    record.ledger.open[index] = {layout, {{0, layout.extent}}, 0, {}, {}};
    const Report report = work_on(engine, {{index, task, unit}}, [] {});
    costs.per_cost += report.seconds / report.cost / kSamples;
    costs.per_part += receive(report) / kSamples;
    ++parts;
  }
  costs.per_graph = receive(work_on(engine, light, [] {})) / static_cast<double>(light.size());
}

}  // namespace

RootCosts measure_root_costs(const Record& record) {
  RootCosts costs;
  const Path path = "ufv-replay-" + std::to_string(::getpid());
  Record full = record;
  full.ledger.table = full_table(record);
  {
    Folder folder(path);
    costs.first_save = seconds_of([&] { folder.save_checkpoint(record); });
    costs.full_save = seconds_of([&] { folder.save_checkpoint(full); });
    costs.last_save = costs.full_save + seconds_of([&] { folder.save_printed(full); });
  }
  std::filesystem::remove_all(path);
  measure_reports(std::move(full), costs);
  return costs;
}

}  // namespace ufv
