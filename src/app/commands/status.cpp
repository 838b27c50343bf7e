// `status` tells how far a run has come.
#include "app/commands/commands.hpp"
#include "app/print.hpp"
#include "base/words.hpp"
#include "store/find_run.hpp"

namespace ufv {
namespace {

constexpr int kUnfinished = 3;

int run_status(const Arguments& arguments) {
  const Loaded<RunSummary> loaded = load_run_summary(arguments.text("folder"));
  const RunSummary& state = loaded.contents;
  const double progress = state.fraction_done;
  const double spent = state.provenance.core_seconds;
  const double left = state.is_finished() ? 0 : spent * (1 - progress) / progress;

  Output output;
  output.facts = {{"file", loaded.file.string()},
                  {"problem", state.problem.describe()},
                  {"saved", state.provenance.saved}};
  output.columns = {"finished", "shard",        "progress",     "tasks_left",
                    "starts",   "wall_seconds", "core_seconds", "core_seconds_left"};
  output.rows = {{state.is_finished(), state.shard.name(), Cell(progress, 6), state.tasks_left,
                  state.provenance.starts, Cell(state.provenance.wall_seconds), Cell(spent),
                  Cell(left, 3)}};
  if (state.is_finished()) {
    output.notes.push_back("Finished, after " + duration_text(spent) + " of core time.");
  } else if (progress > 0) {
    output.notes.push_back("Not finished: about " + duration_text(left) +
                           " of core time are left.");
  } else {
    output.notes.emplace_back("Not finished, and no work is saved yet.");
  }
  if (!loaded.warning.empty()) output.warnings.push_back(loaded.warning);
  output.approximate = state.problem.engine == EngineKind::approximate;
  print(output, arguments);
  return state.is_finished() ? 0 : kUnfinished;
}

}  // namespace

Command status_command() {
  return {"status", "How far a run is; exits with 0 if it is finished and 3 if not",
          "uf-virial status results/l8",
          with_formats({{"folder", "The run's output folder", Option::Kind::required}}),
          run_status};
}

}  // namespace ufv
