// The root's loop: it resumes or plans a run, lets the coordinator work, and saves from time to
// time.
#include "run/session.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "base/argument.hpp"
#include "base/error.hpp"
#include "base/words.hpp"
#include "engine/kernel_self_test.hpp"
#include "run/background_save.hpp"
#include "run/coordinator.hpp"
#include "run/log.hpp"
#include "run/plan.hpp"
#include "run/signals.hpp"
#include "store/graph_listing.hpp"

namespace ufv {
namespace {

/// A rank that has work and stays silent for this long has probably been cut off.
constexpr double kSilenceSeconds = 60;
constexpr double kLeastPlanningSeconds = 1.5;

std::string stop_reason() {
  return stop_signal() ? signal_name(*stop_signal()) + " arrived" : "max_seconds is reached";
}

class Session {
 public:
  Session(const RunOptions& options, Workers& workers)
      : options_(options),
        config_(options.config),
        workers_(workers),
        folder_(config_.output, config_.problem, options.shard) {
    open_log(config_.output / kLogFile);
  }

  void run() {
    const double start = seconds_now();
    const std::optional<Path> loaded = load_or_plan();
    state_.digits = config_.digits;
    if (folder_.finished()) {
      for (const std::string& warning : folder_.remove_checkpoints()) warn(warning);
      conclude("finished: nothing is left to do");
      return;
    }
    adopt_graph_listing(state_);
    print_line(loaded ? fmt::format("resuming from {} with {:.2f}% done", loaded->string(),
                                    100 * state_.progress.fraction_done())
                      : fmt::format("starting {} tasks", state_.progress.tasks.size()));
    print_cost_estimate(state_.progress, workers_.size() + 1);
    earlier_seconds_ = state_.provenance.wall_seconds;
    state_.provenance.note_start();
    // Loading takes about as long as saving. A new run is saved at once, with its plan.
    save_seconds_ = loaded ? seconds_now() - start : 0;
    next_save_ = loaded ? seconds_now() + config_.checkpoint_seconds : 0;
    try {
      work();
    } catch (const CheckError& error) {
      // What failed has been refused, so the rest is worth keeping. If the fault shows only in the
      // whole, the state cannot be saved, and the last checkpoint stays.
      if (!state_.is_finished()) save_now();
      throw CheckError(std::string(error.what()) + ". No result was written");
    }
  }

 private:
  /// Returns the file that the state comes from, unless the run is new. Both can take half a
  /// minute, so a stop ends them with Cancelled. The first seconds are always allowed, so that a
  /// short limit still leaves the plan of a small run.
  std::optional<Path> load_or_plan() {
    const double deadline =
        std::max(config_.max_seconds.value_or(INFINITY), seconds_now() + kLeastPlanningSeconds);
    const Interruptible interruptible(
        [&] {
          if (!folder_.finished() && (stop_signal() || seconds_now() > deadline)) throw Cancelled();
        },
        Interruptible::Waits::never);
    std::optional<Loaded<RunState>> loaded = folder_.load();
    if (loaded && !loaded->warning.empty()) warn(loaded->warning);
    state_ = loaded ? std::move(loaded->contents) : plan_run(config_.problem, options_.shard);
    return loaded ? std::optional(loaded->file) : std::nullopt;
  }

  void work() {
    ProgressRows rows(state_);
    const double longest =
        std::min(config_.checkpoint_seconds, config_.max_seconds.value_or(1e9) / 10);
    std::optional<Coordinator> coordinator(std::in_place, state_, options_.kernel, workers_,
                                           longest);
    const double first_dealt = seconds_now();
    std::optional<std::string> reason;
    while (!coordinator->is_finished() && !(reason = reason_to_stop(coordinator->has_results()))) {
      keep_saving(rows);
      coordinator->step();
      rows.print_if_due(seconds_now());
      if (const auto rank = coordinator->newly_silent_rank(kSilenceSeconds)) {
        warn(
            fmt::format("rank {} has not answered for {}; its host or its link may be down. The "
                        "run waits for it. "
                        "If it stays silent, stop the run and start it again",
                        *rank, duration_text(kSilenceSeconds)));
      }
    }
    const bool gained = coordinator->has_results();
    const double first_batch = coordinator->first_batch_seconds();
    coordinator.reset();
    if (!reason) return finish();
    save_now();
    rows.print(seconds_now(), "saved");
    if (gained)
      return print_line("stopped: " + *reason +
                        ". The work is saved, and the same command goes on with it");
    const double needed =
        std::ceil(2 * std::max(seconds_now(), first_dealt + first_batch + save_seconds_));
    warn(
        fmt::format("this start gained nothing, because it ended before its first unit did. A "
                    "start needs about {:.0f} s or more",
                    needed));
    print_line("stopped: " + *reason +
               " before any unit was finished. Give the same command more time");
  }

  std::optional<std::string> reason_to_stop(bool has_gained) const {
    const bool is_late =
        config_.max_seconds && seconds_now() + stopping_seconds(has_gained) >= *config_.max_seconds;
    return stop_signal() || is_late ? std::optional(stop_reason()) : std::nullopt;
  }

  /// Returns the time to allow for a last save, of a table that has grown since the one before, and
  /// for the ranks to end. Until the first unit is in, no margin is added to the bare time of a
  /// save.
  double stopping_seconds(bool has_gained) const {
    if (!has_gained)
      return std::min(*config_.max_seconds / 2, *config_.max_seconds / 10 + save_seconds_);
    constexpr double kSecondsPerRow = 2e-5;
    const double growth = kSecondsPerRow * static_cast<double>(state_.progress.table.rows.size());
    return std::min(*config_.max_seconds / 2,
                    std::min(*config_.max_seconds / 10, 5.0) + 2 * save_seconds_ + growth);
  }

  /// Starts a save when one is due, and takes note when it is over.
  void keep_saving(ProgressRows& rows) {
    if (!saving_ && seconds_now() >= next_save_) {
      stamp();
      saving_.emplace(folder_, state_);
    }
    if (!saving_ || !saving_->is_over()) return;
    save_seconds_ = saving_->finish();
    saving_.reset();
    if (next_save_ > 0) rows.print(seconds_now(), "saved");
    next_save_ = seconds_now() + std::max(config_.checkpoint_seconds, save_seconds_);
  }

  void save_now() {
    saving_.reset();
    const double start = seconds_now();
    stamp();
    folder_.save_checkpoint(state_);
    save_seconds_ = seconds_now() - start;
  }

  void stamp() {
    Provenance& provenance = state_.provenance;
    provenance.version = program_version();
    provenance.processor = processor_name();
    provenance.saved = timestamp();
    provenance.ranks = workers_.size() + 1;
    provenance.wall_seconds = earlier_seconds_ + seconds_now();
  }

  void finish() {
    saving_.reset();
    stamp();
    folder_.save_finished(state_);
    conclude(fmt::format("finished: all checks passed, after {} ({} of core time)",
                         duration_text(state_.provenance.wall_seconds),
                         duration_text(state_.provenance.core_seconds)));
  }

  void conclude(const std::string& reason) {
    if (state_.is_result()) {
      const PrintedCoefficients printed = folder_.save_printed(state_);
      print_table(state_.problem, state_.problem.has_errors()
                                      ? print_coefficients(state_, Estimates::rounded)
                                      : printed);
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
  RunState state_;
  std::optional<BackgroundSave> saving_;
  double earlier_seconds_ = 0;
  double save_seconds_ = 0;
  double next_save_ = 0;
};

}  // namespace

void run_session(const RunOptions& options, Workers& workers) {
  const KernelKind& kernel = select_kernel(options.kernel);
  const Problem& problem = options.config.problem;
  if (!options.dry_run) TaskSolver(problem, kernel).require_feasible();
  print_banner(options, options.planned_ranks.value_or(workers.size() + 1));
  try {
    if (options.dry_run) {
      print_forecast(problem,
                     forecast(problem, self_tested_kernel(options.kernel, problem, warn),
                              options.shard, stop_request()),
                     options.planned_ranks.value_or(workers.size() + 1), options.shard);
    } else {
      Session(options, workers).run();
    }
  } catch (const Cancelled&) {
    if (options.dry_run) throw std::runtime_error("the dry run was cut short: " + stop_reason());
    warn(fmt::format(
        "this start gained nothing, because it was still listing or loading its tasks. A start "
        "needs more than {:.0f} s",
        std::ceil(2 * seconds_now())));
    print_line("stopped: " + stop_reason() +
               " before any work began. Give the same command more time");
  } catch (const std::exception& error) {
    log_error(spelled(error.what(), Spelling::flags));
    throw;
  }
}

}  // namespace ufv
