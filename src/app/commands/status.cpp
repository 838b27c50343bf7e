#include "app/commands/commands.hpp"
#include "app/sheet.hpp"
#include "base/words.hpp"
#include "store/folder.hpp"

namespace ufv {
namespace {

constexpr int kUnfinished = 3;

int run(const Arguments& arguments) {
  const Loaded loaded = load_run(arguments.text("folder"));
  const Record& record = loaded.record;
  const double progress = record.ledger.progress();
  const double spent = record.provenance.core_seconds;
  const double left = record.is_finished() ? 0 : spent * (1 - progress) / progress;

  Sheet sheet;
  sheet.facts = {{"file", loaded.file.string()},
                 {"problem", record.problem.describe()},
                 {"saved", record.provenance.saved}};
  sheet.columns = {"finished", "shard",        "progress",     "tasks_left",
                   "starts",   "wall_seconds", "core_seconds", "core_seconds_left"};
  sheet.rows = {{record.is_finished(), record.shard.name(), Cell(progress, 6),
                 record.ledger.pending_count(), record.provenance.starts,
                 Cell(record.provenance.wall_seconds), Cell(spent), Cell(left, 3)}};
  if (record.is_finished()) {
    sheet.notes.push_back("Finished, after " + duration_text(spent) + " of core time.");
  } else if (progress > 0) {
    sheet.notes.push_back("Not finished: about " + duration_text(left) + " of core time are left.");
  } else {
    sheet.notes.emplace_back("Not finished, and no work is saved yet.");
  }
  if (!loaded.warning.empty()) sheet.warnings.push_back(loaded.warning);
  sheet.approximate = record.problem.engine == EngineKind::approximate;
  sheet.print(arguments);
  return record.is_finished() ? 0 : kUnfinished;
}

}  // namespace

Command status_command() {
  return {"status", "How far a run is; exits with 0 if it is finished and 3 if not",
          "uf-virial status results/l8",
          with_formats({{"folder", "The run's output folder", Option::Kind::required}}), run};
}

}  // namespace ufv
