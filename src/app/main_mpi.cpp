// uf-virial-mpi: computes the coefficients. Only the root reads the command line and the config.
#include "app/program.hpp"
#include "base/clock.hpp"
#include "base/error.hpp"
#include "base/floating_point.hpp"
#include "base/words.hpp"
#include "config/paths.hpp"
#include "config/times.hpp"
#include "run/mpi.hpp"
#include "run/plan.hpp"
#include "run/session.hpp"
#include "run/signals.hpp"
#include "store/folder/find_run.hpp"

namespace ufv {
namespace {

void require_safe_config(const Path& config, const Path& folder) {
  std::error_code error;
  for (const auto& entry : std::filesystem::directory_iterator(folder, error)) {
    if (is_run_file_name(entry.path().filename()) &&
        std::filesystem::equivalent(entry, config, error)) {
      throw InputError("the run would write over its own config, " + entry.path().string() +
                       ". Rename it");
    }
  }
}

RunOptions options_from(const Arguments& arguments) {
  RunOptions options;
  const Path file = with_home(arguments.text("config"));
  Config& config = options.config = read_config(file, !arguments.has("--output"));
  if (arguments.has("--shard")) options.shard = parse_shard(arguments.text("--shard"));
  if (arguments.has("--output")) {
    config.output = with_home(arguments.text("--output"));
    if (config.output.empty()) throw InputError("--output must name a folder");
  } else if (options.shard.count > 1) {
    config.output /= "shard-" + std::to_string(options.shard.index) + "-of-" +
                     std::to_string(options.shard.count);
  }
  if (const std::string flag = "--max-seconds"; arguments.has(flag)) {
    const std::string& text = arguments.text(flag);
    config.max_seconds =
        means_no_limit(text) ? std::nullopt : std::optional(parse_seconds(flag, text));
  }
  if (const std::string flag = "--checkpoint-seconds"; arguments.has(flag)) {
    config.checkpoint_seconds = parse_seconds(flag, arguments.text(flag));
  }
  if (arguments.has("--kernel")) options.kernel = plain_word(arguments.text("--kernel"), '-');
  require_safe_config(file, config.output);
  options.dry_run = arguments.has("--dry-run");
  if (const std::optional<int> ranks = arguments.whole("--ranks")) {
    require_input(options.dry_run, "--ranks goes with --dry-run; a run gets its ranks from mpirun");
    options.planned_ranks = within("ranks", *ranks, 1, 10'000'000);
  }
  return options;
}

Command program(Workers& workers) {
  return {"uf-virial-mpi",
          "Computes exact virial coefficients of the Uhlenbeck-Ford fluid and its relatives.\n"
          "The same command starts a run, resumes it, or reports that it is finished.",
          "mpirun -n 4 uf-virial-mpi configs/l7.json",
          {{"config", "The JSON file that says what to compute", Option::Kind::required},
           {"--output", "The folder for checkpoints and results"},
           {"--max-seconds",
            "Save and stop before this much wall time has passed: seconds, or as in 01:30:00"},
           {"--checkpoint-seconds", "The time between checkpoints"},
           {"--shard", "I/N: do only the I-th of N equal shares"},
           {"--kernel", "auto, avx512, avx512f, avx2, neon or portable"},
           {"--dry-run", "Check the config and estimate the cost", Option::Kind::flag},
           {"--ranks", "With --dry-run: size the job for so many ranks"}},
          [&workers](const Arguments& arguments) {
            run_session(options_from(arguments), workers);
            return 0;
          }};
}

// Open MPI 5 is linked with UCX, which takes over SIGHUP as soon as it is loaded. The loader calls
// the functions of this section before that.
[[gnu::used, gnu::section(".preinit_array")]] void (*const kBeforeLibraries)() =
    note_whether_hang_up_is_ignored;

}  // namespace
}  // namespace ufv

int main(int argc, char** argv) {
  // A preloaded or linked library may have switched off subnormal numbers.
  const ufv::DefaultFloatingPoint environment;
  ufv::seconds_now();
  ufv::catch_stop_signals();
  return ufv::run_on_ranks(argc, argv, [&](ufv::Workers& workers) {
    return ufv::run_program(ufv::program(workers), {}, argc, argv);
  });
}
