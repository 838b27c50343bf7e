// The command line as plain data, so that only program.cpp compiles CLI11.
#pragma once

#include <functional>

#include "app/arguments.hpp"

namespace ufv {

struct Option {
  enum class Kind { value, required, flag, many };

  /// This is a flag such as "--order", or a bare word for a positional argument.
  std::string name;
  std::string help;
  Kind kind = Kind::value;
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
