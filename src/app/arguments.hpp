// The command line as plain data, so that only program.cpp compiles CLI11.
#pragma once

#include <functional>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "base/numbers.hpp"

namespace ufv {

struct Option {
  enum class Kind { value, required, flag, many };

  /// This is a flag such as "--order", or a bare word for a positional argument.
  std::string name;
  std::string help;
  Kind kind = Kind::value;
};

/// The options that were given. The readers throw InputError, naming the allowed range.
class Arguments {
 public:
  std::map<std::string, std::vector<std::string>> values;

  bool has(const std::string& name) const { return values.contains(name); }
  const std::string& text(const std::string& name) const { return values.at(name).at(0); }
  int whole(const std::string& name, int least, int most) const;

  /// `open` leaves `least` itself out.
  struct Range {
    Rational least;
    Rational most;
    bool open = false;
    /// This is added to the complaint about a number below `least`.
    const char* why_not_less = "";
  };
  Rational number(const std::string& name, const Range& range) const;
  /// Reads a list, written as "0.3", "0.1,0.2,0.5" or "first:last:step".
  Rationals numbers(const std::string& name, const Range& range,
                    const std::string& otherwise = "") const;
};

struct Command {
  std::string name;
  std::string summary;
  std::string example;
  std::vector<Option> options;
  std::function<int(const Arguments&)> run;
};

/// Parses the command line, runs `program` or one of `subcommands`, and turns exceptions into one
/// message and an exit code.
int run_program(const Command& program, const std::vector<Command>& subcommands, int argc,
                char** argv);

}  // namespace ufv
