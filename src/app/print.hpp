// Prints what a subcommand has found.
#pragma once

#include "answers/output.hpp"
#include "app/program.hpp"

namespace ufv {

/// Prints in the form that the arguments ask for. With --json and --csv, warnings go to stderr too.
void print(Output output, const Arguments& arguments);

/// Returns `options` followed by --json and --csv.
std::vector<Option> with_formats(std::vector<Option> options);

/// Throws if the text cannot be written whole.
void print_text(const std::string& text);

}  // namespace ufv
