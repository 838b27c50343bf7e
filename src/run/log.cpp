#include "run/log.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cstdio>

#include "base/words.hpp"
#include "run/clock.hpp"

namespace ufv {

void say(const std::string& line) {
  std::fputs((line + "\n").c_str(), stdout);
  std::fflush(stdout);
}

void warn(const std::string& line) { std::fputs(("warning: " + line + "\n").c_str(), stderr); }

void print_banner(const RunOptions& options, int ranks) {
  const Config& config = options.config;
  say("uf-virial " + program_version());
  say(fmt::format("  problem     {}, {} digits", config.problem.describe(), config.digits));
  if (options.shard.count > 1) say("  shard       " + options.shard.name());
  say(fmt::format("  ranks       {}", ranks));
  say(fmt::format("  kernel      {} on {}", select_kernel(options.kernel).name, processor_name()));
  say("  output      " + config.output.string());
  say("  checkpoint  every " + duration_text(config.checkpoint_seconds));
  say("  time limit  " + (config.max_seconds ? duration_text(*config.max_seconds) : "none"));
}

void print_forecast(const Forecast& forecast, int ranks) {
  say("dry run: the config is valid, and nothing was written. Estimates for this processor:");
  say(fmt::format("  graphs      {:.0f}", forecast.graphs));
  say(fmt::format("  terms       {:.3g}", forecast.terms));
  say(fmt::format("  memory      {:.0f} MB on the root, {:.0f} MB on each other rank",
                  forecast.root_bytes / 1e6, forecast.rank_bytes / 1e6));
  say(fmt::format("  core-hours  {:.3g}", forecast.core_seconds / 3600));
  say(fmt::format("  wall time   {} on {} rank{}", duration_text(forecast.core_seconds / ranks),
                  ranks, ranks == 1 ? "" : "s"));
}

void print_table(const Problem& problem, const Printed& printed) {
  if (problem.d == kSymbolic) {
    say("`uf-virial exact` prints the formulas, and `uf-virial table --d D` their values.");
    return;
  }
  const bool approximate = problem.engine == EngineKind::approximate;
  say(fmt::format("\n  l   k   B*(l,k){}", approximate ? ", approximate" : ""));
  for (const auto& [l, values] : printed) {
    for (std::size_t k = 0; k < values.size(); ++k) {
      say(fmt::format("{:3} {:3}  {}{}", l, k, values[k].starts_with('-') ? "" : " ", values[k]));
    }
  }
}

ProgressRows::ProgressRows(const Record& record)
    : record_(record),
      start_(seconds_now()),
      start_progress_(record.ledger.progress()),
      due_(start_ + 2) {
  say(fmt::format("{:>10} {:>8} {:>12} {:>12}", "elapsed", "work", "tasks left", "time left"));
}

void ProgressRows::print_if_due(double now) {
  if (now >= due_) print(now, "");
}

void ProgressRows::print(double now, const std::string& remark) {
  const double progress = record_.ledger.progress();
  const double gained = progress - start_progress_;
  const std::string left =
      gained > 0 ? duration_text((now - start_) * (1 - progress) / gained) : "unknown";
  say(fmt::format("{:>10} {:>7.2f}% {:>12} {:>12}{}", duration_text(now), 100 * progress,
                  record_.ledger.pending_count(), left, remark.empty() ? "" : "  " + remark));
  due_ = now + std::clamp((now - start_) / 5, 2.0, 300.0);
}

}  // namespace ufv
