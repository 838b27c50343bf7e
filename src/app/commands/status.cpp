// `status` tells how far a run has come, and `check` whether one can start.
#include "inspect/status.hpp"

#include <fmt/format.h>

#include "app/commands/commands.hpp"
#include "app/print.hpp"
#include "base/error.hpp"
#include "config/config.hpp"
#include "config/paths.hpp"

namespace ufv {
namespace {

constexpr int kUnfinished = 3;

int run_check(const Arguments& arguments) {
  const Config config =
      read_config(with_home(arguments.text("config")), !arguments.has("--output"),
                  with_home(arguments.word("--folder-below").value_or("results")));
  TaskSolver(config.problem, kPortableKernel).require_feasible();
  if (arguments.has("--folder-below")) {
    const Path folder = with_home(arguments.word("--output").value_or(config.output));
    print_text(std::filesystem::absolute(folder).string() + "\n");
    return 0;
  }
  const std::optional<int> shards = arguments.whole("--shards");
  require_input(shards || !arguments.has("--summaries"), "--summaries goes with --shards");
  if (!shards) {
    Remarks remarks;
    remarks.findings = {"The config is valid. `uf-virial-mpi --dry-run` tells what it costs."};
    Report report(remarks);
    const std::vector rows{config};
    Fields fields(report, rows);
    fields.add("problem", [](const Config& own) { return own.problem.describe(); }).brief();
    fields
        .add("output",
             [&](const Config& own) {
               return arguments.word("--output").value_or(own.output.string());
             })
        .brief();
    print(report, arguments);
    return 0;
  }
  std::vector<Path> folders{arguments.word("--output").value_or(config.output)};
  if (arguments.has("--summaries")) folders.emplace_back(arguments.text("--summaries"));
  std::string lines;
  for (const std::uint64_t index :
       shards_to_run(config.problem, within("shards", *shards, 1, kMaxShards), folders))
    lines += fmt::format("{}\n", index);
  print_text(lines);
  return 0;
}

}  // namespace

Command status_command() {
  return {"status", "How far a run is; exits with 0 if it is finished and 3 if not",
          "uf-virial status results/l8",
          with_formats({{"folder", "The run's output folder, or a folder of shards and summaries",
                         Option::Kind::required}}),
          [](const Arguments& arguments) {
            const StatusAnswer answer = status(arguments.text("folder"));
            print(report(answer), arguments);
            return answer.is_finished ? 0 : kUnfinished;
          }};
}

Command check_command() {
  return {
      "check", "Validate a config without MPI; exits with 0 if it can be run and 2 if not",
      "uf-virial check configs/l9.json",
      with_formats(
          {{"config", "The JSON file that says what to compute", Option::Kind::required},
           {"--shards", "For scripts: list which of so many shards are left to run, one a line"},
           {"--folder-below",
            "For scripts: print the output folder, which is below this one unless the config or "
            "--output names it"},
           {"--output", "The output folder, in place of the config's"},
           {"--summaries", "A further folder, with summaries of finished shards"}}),
      run_check};
}

}  // namespace ufv
