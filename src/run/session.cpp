// The root's loop: it resumes or plans a run, lets the coordinator work, and saves from time to
// time.
#include "run/session.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/clock.hpp"
#include "base/error.hpp"
#include "base/words.hpp"
#include "graph/nauty.hpp"
#include "run/coordinator.hpp"
#include "run/log.hpp"
#include "run/shards.hpp"
#include "run/signals.hpp"
#include "store/run_folder.hpp"

namespace ufv {
namespace {

/// A stop throws away one batch on each rank, so batches are kept this short.
constexpr double kLongestBatchSeconds = 1;

void require_same_families(const RunState& state) {
  const bool named_by_nauty = std::any_of(
      state.progress.tasks.begin(), state.progress.tasks.end(),
      [](const Task& task) { return task.family() != nullptr && task.family()->count > 1; });
  if (named_by_nauty && state.provenance.nauty != nauty_version()) {
    throw InputError("this run divides its graphs as nauty " + state.provenance.nauty +
                     " does, but the program was built with nauty " + nauty_version());
  }
}

class Session {
 public:
  Session(const RunOptions& options, Workers& workers)
      : options_(options), config_(options.config), workers_(workers), folder_(config_.output) {}

  void run() {
    std::optional<LoadedRun> loaded = folder_.load(config_.problem, options_.shard);
    if (loaded && !loaded->warning.empty()) warn(loaded->warning);
    state_ = loaded ? std::move(loaded->state) : plan_run(config_.problem, options_.shard);
    state_.digits = config_.digits;
    const Path source = loaded ? loaded->file.filename() : "";
    if (source == kResultFile || source == kShardFile) {
      folder_.remove_checkpoints();
      conclude("finished: nothing is left to do");
      return;
    }
    require_same_families(state_);
    print_line(loaded ? fmt::format("resuming from {} with {:.2f}% done", loaded->file.string(),
                                    100 * state_.progress.fraction_done())
                      : fmt::format("starting {} tasks", state_.progress.tasks.size()));
    earlier_seconds_ = state_.provenance.wall_seconds;
    ++state_.provenance.starts;
    save_seconds_ = loaded ? seconds_now() - opened_ : 0;  // loading takes about as long
    if (!loaded) save();
    work();
  }

 private:
  void work() {
    ProgressRows rows(state_);
    next_save_ = seconds_now() + config_.checkpoint_seconds;
    const double longest = std::min(
        {kLongestBatchSeconds, config_.checkpoint_seconds, config_.max_seconds.value_or(1e9) / 10});
    std::optional<std::string> reason;
    try {
      Coordinator coordinator(state_, options_.kernel, workers_, longest);
      while (!coordinator.is_finished() && !(reason = reason_to_stop())) {
        coordinator.step();
        if (seconds_now() >= next_save_) {
          save();
          rows.print(seconds_now(), "saved");
        }
        rows.print_if_due(seconds_now());
      }
    } catch (const CheckError& error) {
      // What failed has been refused, so the rest is worth keeping.
      save();
      throw CheckError(std::string(error.what()) + ". No result was written");
    }
    if (reason) {
      save();
      rows.print(seconds_now(), "saved");
      print_line("stopped: " + *reason +
                 ". The work is saved, and the same command goes on with it");
      return;
    }
    stamp();
    folder_.save_finished(state_);
    conclude(fmt::format("finished: all checks passed, after {} ({} of core time)",
                         duration_text(state_.provenance.wall_seconds),
                         duration_text(state_.provenance.core_seconds)));
  }

  std::optional<std::string> reason_to_stop() const {
    if (const auto signal = stop_signal()) return signal_name(*signal) + " arrived";
    if (config_.max_seconds && seconds_now() + stopping_seconds() >= *config_.max_seconds)
      return "max_seconds is reached";
    return std::nullopt;
  }

  /// Returns the time to allow for a last save, of a table that has grown since the one before, and
  /// for the ranks to end.
  double stopping_seconds() const {
    const double growth = 2e-5 * static_cast<double>(state_.progress.table.rows.size());
    return std::min(*config_.max_seconds / 2,
                    std::min(*config_.max_seconds / 10, 5.0) + 2 * save_seconds_ + growth);
  }

  void stamp() {
    Provenance& provenance = state_.provenance;
    provenance.version = program_version();
    provenance.processor = processor_name();
    provenance.saved = timestamp();
    provenance.ranks = workers_.size() + 1;
    provenance.wall_seconds = earlier_seconds_ + seconds_now();
  }

  void save() {
    const double start = seconds_now();
    stamp();
    folder_.save_checkpoint(state_);
    save_seconds_ = seconds_now() - start;
    next_save_ = seconds_now() + std::max(config_.checkpoint_seconds, save_seconds_);
  }

  void conclude(const std::string& reason) {
    if (state_.is_result()) {
      print_table(state_.problem, folder_.save_printed(state_));
      print_line("\nresult.h5, result.json and result.csv are in " + config_.output.string());
    } else {
      print_line("shard " + state_.shard.name() +
                 " is complete; `uf-virial merge` joins the shards");
    }
    print_line(reason);
  }

  const RunOptions& options_;
  const Config& config_;
  Workers& workers_;
  RunFolder folder_;
  double opened_ = seconds_now();
  RunState state_;

  double earlier_seconds_ = 0;
  double save_seconds_ = 0;
  double next_save_ = 0;
};

}  // namespace

void run_session(const RunOptions& options, Workers& workers) {
  const KernelKind& kernel = select_kernel(options.kernel);
  const Problem& problem = options.config.problem;
  if (!options.dry_run) TaskSolver(problem, kernel).require_feasible();
  print_banner(options, workers.size() + 1);
  if (options.dry_run) {
    print_forecast(forecast(problem, kernel, options.shard), workers.size() + 1);
  } else {
    Session(options, workers).run();
  }
}

}  // namespace ufv
