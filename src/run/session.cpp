#include "run/session.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "base/error.hpp"
#include "base/words.hpp"
#include "graph/nauty.hpp"
#include "run/clock.hpp"
#include "run/coordinator.hpp"
#include "run/log.hpp"
#include "run/shards.hpp"
#include "run/signals.hpp"
#include "store/folder.hpp"

namespace ufv {
namespace {

/// A batch is what a stop throws away on each rank.
constexpr double kLongestBatchSeconds = 1;

void require_same_families(const Record& record) {
  const bool named_by_nauty = std::any_of(record.ledger.tasks.begin(), record.ledger.tasks.end(),
                                          [](const Task& task) { return task.families > 1; });
  if (named_by_nauty && record.provenance.nauty != nauty_version()) {
    throw InputError("this run divides its graphs as nauty " + record.provenance.nauty +
                     " does, but the program was built with nauty " + nauty_version());
  }
}

class Session {
 public:
  Session(const RunOptions& options, Crew& crew)
      : options_(options), config_(options.config), crew_(crew), folder_(config_.output) {}

  void run() {
    std::optional<Loaded> loaded = folder_.load(config_.problem, options_.shard);
    if (loaded && !loaded->warning.empty()) warn(loaded->warning);
    record_ = loaded ? std::move(loaded->record) : plan_run(config_.problem, options_.shard);
    record_.digits = config_.digits;
    const Path source = loaded ? loaded->file.filename() : "";
    if (source == kResultFile || source == kShardFile) {
      folder_.remove_checkpoints();
      conclude("finished: nothing is left to do");
      return;
    }
    require_same_families(record_);
    say(loaded ? fmt::format("resuming from {} with {:.2f}% done", loaded->file.string(),
                             100 * record_.ledger.progress())
               : fmt::format("starting {} tasks", record_.ledger.tasks.size()));
    earlier_seconds_ = record_.provenance.wall_seconds;
    ++record_.provenance.starts;
    save_seconds_ = loaded ? seconds_now() - opened_ : 0;  // loading takes about as long
    if (!loaded) save();
    work();
  }

 private:
  void work() {
    ProgressRows rows(record_);
    next_save_ = seconds_now() + config_.checkpoint_seconds;
    const double longest = std::min(
        {kLongestBatchSeconds, config_.checkpoint_seconds, config_.max_seconds.value_or(1e9) / 10});
    bool finished = false;
    try {
      finished =
          coordinate(record_, options_.kernel, crew_, longest, [&] { return carry_on(rows); });
    } catch (const CheckError& error) {
      // The ledger has refused what failed, so the rest is worth keeping.
      save();
      throw CheckError(std::string(error.what()) + ". No result was written");
    }
    if (!finished) {
      save();
      rows.print(seconds_now(), "saved");
      say("stopped: " + reason_ + ". The work is saved, and the same command goes on with it");
      return;
    }
    stamp();
    folder_.save_finished(record_);
    conclude(fmt::format("finished: all checks passed, after {} ({} of core time)",
                         duration_text(record_.provenance.wall_seconds),
                         duration_text(record_.provenance.core_seconds)));
  }

  bool carry_on(ProgressRows& rows) {
    const double now = seconds_now();
    if (stop_signal() != 0) reason_ = signal_name(stop_signal()) + " arrived";
    if (config_.max_seconds && now + stopping_seconds() >= *config_.max_seconds) {
      reason_ = "max_seconds is reached";
    }
    if (!reason_.empty()) return false;
    if (now >= next_save_) {
      save();
      rows.print(now, "saved");
    }
    rows.print_if_due(now);
    return true;
  }

  /// Time for a last save of a table that has grown since the one before, and for the ranks to end.
  double stopping_seconds() const {
    const double growth = 2e-5 * static_cast<double>(record_.ledger.table.rows.size());
    return std::min(*config_.max_seconds / 2,
                    std::min(*config_.max_seconds / 10, 5.0) + 2 * save_seconds_ + growth);
  }

  void stamp() {
    Provenance& provenance = record_.provenance;
    provenance.version = program_version();
    provenance.processor = processor_name();
    provenance.saved = timestamp();
    provenance.ranks = crew_.size() + 1;
    provenance.wall_seconds = earlier_seconds_ + seconds_now();
  }

  void save() {
    const double start = seconds_now();
    stamp();
    folder_.save_checkpoint(record_);
    save_seconds_ = seconds_now() - start;
    next_save_ = seconds_now() + std::max(config_.checkpoint_seconds, save_seconds_);
  }

  void conclude(const std::string& reason) {
    if (record_.is_result()) {
      print_table(record_.problem, folder_.save_printed(record_));
      say("\nresult.h5, result.json and result.csv are in " + config_.output.string());
    } else {
      say("shard " + record_.shard.name() + " is complete; `uf-virial merge` joins the shards");
    }
    say(reason);
  }

  const RunOptions& options_;
  const Config& config_;
  Crew& crew_;
  Folder folder_;
  double opened_ = seconds_now();
  Record record_;
  std::string reason_;
  double earlier_seconds_ = 0;
  double save_seconds_ = 0;
  double next_save_ = 0;
};

}  // namespace

void run_session(const RunOptions& options, Crew& crew) {
  const KernelKind& kernel = select_kernel(options.kernel);
  const Problem& problem = options.config.problem;
  if (!options.dry_run) Engine(problem, kernel).require_feasible();
  print_banner(options, crew.size() + 1);
  if (options.dry_run) {
    print_forecast(forecast(problem, kernel, options.shard), crew.size() + 1);
  } else {
    Session(options, crew).run();
  }
}

}  // namespace ufv
