// Prints a run's banner, its rows of progress, and its coefficients.
#include "run/log.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>
#include <cmath>
#include <cstdio>
#include <mutex>

#include "base/clock.hpp"
#include "base/words.hpp"

namespace ufv {
namespace {

/// The log of this process. A run has its folder only after its banner is printed, so the first
/// lines wait.
class LogFile {
 public:
  void open(const Path& path) {
    file_.emplace(path, O_WRONLY | O_CREAT | O_APPEND | O_NOFOLLOW | O_NONBLOCK);
    // Where the user has sent the output to this very file, each line would be there twice.
    std::error_code error;
    if (std::filesystem::equivalent(path, "/dev/stdout", error))
      file_.emplace("/dev/null", O_WRONLY);
    add(fmt::format("\n---- start at {} ----\n{}", timestamp(), std::exchange(waiting_, "")));
  }

  void add(const std::string& text) {
    const std::lock_guard lock(mutex_);
    if (!file_) {
      waiting_ += text;
    } else {
      [[maybe_unused]] const auto written = ::write(file_->get(), text.data(), text.size());
    }
  }

 private:
  std::mutex mutex_;  ///< The computing thread may warn too.
  std::string waiting_;
  std::optional<Descriptor> file_;
};

LogFile& log_file() {
  // It is never destroyed, since other threads may still be at work while a process exits.
  static auto* const kLog = new LogFile;
  return *kLog;
}

void print_to(std::FILE* stream, const std::string& text) {
  std::fputs(text.c_str(), stream);
  std::fflush(stream);
  log_file().add(text);
}

std::string size_text(double bytes) {
  return bytes < 1e10 ? fmt::format("{:.0f} MB", std::ceil(bytes / 1e6))
                      : fmt::format("{:.0f} GB", bytes / 1e9);
}

/// A job of more than two hours waits long in most queues, while one of half an hour starts soon.
void suggest_shards(const Forecast& forecast, int ranks) {
  const double seconds = forecast.core_seconds / ranks;
  if (seconds < 2 * 3600) return;
  const double shards = std::min<double>(std::ceil(seconds / 1800), kMaxShards);
  print_line(fmt::format(
      "  shards      {:.0f} would take {} each on as many ranks; see jobs/submit-shards.sh", shards,
      duration_text(seconds / shards + forecast.planning_seconds)));
}

}  // namespace

void print_line(const std::string& line) { print_to(stdout, line + "\n"); }

void warn(const std::string& line) { print_to(stderr, "warning: " + line + "\n"); }

void open_log(const Path& file) { log_file().open(file); }

void log_error(const std::string& message) { log_file().add("error: " + message + "\n"); }

void print_banner(const RunOptions& options, int ranks) {
  const Config& config = options.config;
  print_line("uf-virial " + program_version());
  print_line(fmt::format("  problem     {}, {} digits", config.problem.describe(), config.digits));
  if (options.shard.count > 1) print_line("  shard       " + options.shard.name());
  print_line(fmt::format("  ranks       {}", ranks));
  print_line(
      fmt::format("  kernel      {} on {}", select_kernel(options.kernel).name, processor_name()));
  print_line("  output      " + config.output.string());
  print_line("  checkpoint  every " + duration_text(config.checkpoint_seconds));
  print_line("  time limit  " + (config.max_seconds ? duration_text(*config.max_seconds) : "none"));
}

void print_cost_estimate(const Progress& progress, int ranks) {
  constexpr double kLongSeconds = 2 * 86400;
  const double seconds = progress.total_cost * (1 - progress.fraction_done());
  print_line("the estimated cost is roughly " + duration_text(seconds) +
             " on one core, without regard to this processor's speed");
  if (seconds / ranks < kLongSeconds) return;
  warn(fmt::format(
      "on {} rank{}, this run will take roughly {}. A dry run times it on this processor", ranks,
      ranks == 1 ? "" : "s", duration_text(seconds / ranks)));
}

void print_forecast(const Problem& problem, const Forecast& forecast, int ranks,
                    const Shard& shard) {
  print_line(
      "dry run: the config is valid, and nothing was written. Estimates for this processor:");
  print_line(fmt::format("  graphs      {:.0f}", forecast.graphs));
  if (forecast.terms > 0) print_line(fmt::format("  terms       {:.3g}", forecast.terms));
  print_line(fmt::format("  memory      {} on the root, {} on each other rank, {} in all",
                         size_text(forecast.root_bytes), size_text(forecast.rank_bytes),
                         size_text(forecast.root_bytes + (ranks - 1) * forecast.rank_bytes)));
  print_line(fmt::format("  core-hours  {:.3g}", forecast.core_seconds / 3600));
  print_line(fmt::format("  wall time   {} on {} rank{}",
                         duration_text(forecast.core_seconds / ranks + forecast.planning_seconds),
                         ranks, ranks == 1 ? "" : "s"));
  print_line("  disk        at most " + size_text(forecast.disk_bytes));
  if (shard.count == 1) suggest_shards(forecast, ranks);
  if (!forecast.error) return;
  print_line(fmt::format("  error       {:.1e} in the highest B*_l(A) at A = {}", *forecast.error,
                         problem.sampling.target_A));
  if (!problem.is_multilevel())
    print_line(
        "For a smaller error in the same time, give \"core_hours\" in place of \"depth\" and "
        "\"effort\".");
}

void print_table(const Problem& problem, const PrintedCoefficients& printed) {
  if (problem.is_symbolic()) {
    print_line("`uf-virial exact` prints the formulas, and `uf-virial table --d D` their values.");
    return;
  }
  const char* mark = problem.has_error_bounds() ? ", and a proven bound on its error"
                     : problem.has_errors()     ? ", estimated, and its error"
                                                : ", approximate";
  print_line(fmt::format("\n  l   k   B*(l,k){}", problem.is_proven() ? "" : mark));
  for (const auto& [l, values] : printed.orders) {
    for (std::size_t k = 0; k < values.size(); ++k) {
      const Decimal& value = values[k];
      const std::string text = value.has_no_digit() ? "unknown, within" : value.text;
      print_line(fmt::format("{:3} {:3}  {}{}{}", l, k, text.starts_with('-') ? "" : " ", text,
                             value.error ? " +- " + *value.error : ""));
    }
  }
  if (!problem.has_errors() || problem.has_error_bounds()) return;
  if (problem.is_sampled())
    print_line(
        "\nAn error is three standard errors, plus an estimate of what the sample cannot see.");
  print_line("\nThese rounded values cannot be added up. `uf-virial table --A` gives B*_l(A).");
}

ProgressRows::ProgressRows(const RunState& state)
    : state_(state),
      start_(seconds_now()),
      start_progress_(state.progress.fraction_done()),
      due_(start_ + 2) {
  print_line(
      fmt::format("{:>10} {:>8} {:>12} {:>12}", "elapsed", "work", "tasks left", "time left"));
}

void ProgressRows::print_if_due(double now) {
  if (now >= due_) print(now, "");
}

void ProgressRows::print(double now, const std::string& remark) {
  const double progress = state_.progress.fraction_done();
  const double gained = progress - start_progress_;
  const std::string left =
      gained > 0 ? duration_text((now - start_) * (1 - progress) / gained) : "unknown";
  print_line(fmt::format("{:>10} {:>7.2f}% {:>12} {:>12}{}", duration_text(now), 100 * progress,
                         state_.progress.pending_count(), left,
                         remark.empty() ? "" : "  " + remark));
  due_ = now + std::clamp((now - start_) / 5, 2.0, 300.0);
}

}  // namespace ufv
