// The config file of a run. docs/manual.md lists its keys.
#pragma once

#include <optional>
#include <string>

#include "base/files.hpp"
#include "base/json.hpp"
#include "model/problem.hpp"

namespace ufv {

struct Config {
  Problem problem;
  int digits = 30;
  Path output;
  double checkpoint_seconds = 300;
  std::optional<double> max_seconds;
};

/// Throws InputError, naming the cause, for anything but a valid config.
Config parse_config(const std::string& bytes);
/// Reads a config file. It fills in the default output folder, which is below `results`, or
/// resolves ~ and variables in the one that is given, unless a flag is about to replace that.
Config read_config(const Path& path, bool resolve_output = true, const Path& results = "results");

/// These return the keys that decide the result, as a config that parse_config() reads back.
Json config_json(const Problem& problem, int digits);
std::string config_text(const Problem& problem, int digits);

/// Throws InputError unless the problem's sums allow this many digits.
void require_digits(const Problem& problem, int digits);

}  // namespace ufv
