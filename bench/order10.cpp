// Writes checkpoints of order 10's full size, for bench/run.py to time the real programs on.
//
// The list of graphs is the real one. The table has the real keys and the real lengths of rows, and
// random integers of the real size. Usage: ufv-order10 FOLDER
#include <fmt/format.h>

#include "base/clock.hpp"
#include "root_costs.hpp"
#include "run/plan.hpp"
#include "store/folder/run_folder.hpp"

int main(int argc, char** argv) {
  using namespace ufv;
  if (argc != 2) return 2;
  prepare_hdf5();
  const Path folder = argv[1];
  Problem problem;
  problem.l = 10;
  RunState state = plan_run(problem);
  state.progress.table = full_table(state);
  fmt::print("{} tasks, {} rows\n", state.progress.tasks.size(), state.progress.table.rows.size());
  RunFolder(folder / "run", problem, {}).save_checkpoint(state);

  // Two finished shards, each with every row, are the worst case for `merge`.
  Progress finished;
  finished.table = std::move(state.progress.table);
  state.progress = std::move(finished);
  for (const std::uint64_t index : {1, 2}) {
    state.shard = {index, 2};
    RunFolder(folder / ("shard-" + std::to_string(index)), problem, state.shard)
        .save_finished(state);
    if (index == 1) complete_the_identities(state.progress.table, problem);
  }
}
