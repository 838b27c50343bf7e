// What a run prints: whole, flushed lines, because a rank cannot tell a terminal from a file.
#pragma once

#include <string>

#include "run/forecast.hpp"
#include "run/session.hpp"
#include "store/folder/printed_result.hpp"

namespace ufv {

void print_line(const std::string& line);
void warn(const std::string& line);

/// Appends all that has been printed, and all that will be, to this file. A log that cannot be
/// written is no reason to stop a run, so that is passed over.
void open_log(const Path& file);
/// Adds the error that ends a run to its log. The program itself prints it.
void log_error(const std::string& message);

void print_banner(const RunOptions& options, int ranks);
/// Says what the work that is left will roughly cost, and warns if that is more than days.
void print_cost_estimate(const Progress& progress, int ranks);
void print_forecast(const Problem& problem, const Forecast& forecast, int ranks,
                    const Shard& shard);
void print_table(const Problem& problem, const PrintedCoefficients& printed);

/// Prints rows of progress, ever more rarely as the run gets longer.
class ProgressRows {
 public:
  explicit ProgressRows(const RunState& state);
  void print_if_due(double now);
  void print(double now, const std::string& remark);

 private:
  const RunState& state_;
  double start_;
  double start_progress_;
  double due_;
};

}  // namespace ufv
