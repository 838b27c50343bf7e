// Prints what a subcommand has found.
#pragma once

#include "app/program.hpp"
#include "questions/report/report.hpp"

namespace ufv {

/// Prints in the form that the arguments ask for. With --json and --csv the warnings go to standard
/// error too, and with --csv the notes.
void print(Report report, const Arguments& arguments);

/// Tells whether the arguments ask for the brief view.
bool is_for_the_eye(const Arguments& arguments);

/// Returns a subcommand's action that prints what `ask` reports.
std::function<int(const Arguments&)> printing(Report (*ask)(const Arguments&));

/// Returns `options` followed by --json, --csv and --wide.
std::vector<Option> with_formats(std::vector<Option> options);

/// Throws if the text cannot be written whole. The warnings go to standard error.
void print_text(const std::string& text, const std::vector<std::string>& warnings = {});

}  // namespace ufv
