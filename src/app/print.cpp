// Prints a subcommand's output as an aligned table, as JSON or as CSV.
#include "app/print.hpp"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include <algorithm>
#include <cerrno>
#include <cstdio>
#include <system_error>

#include "base/error.hpp"
#include "base/json.hpp"
#include "base/words.hpp"

namespace ufv {
namespace {

std::string shown(const Cell& cell) { return cell.is_missing() ? "-" : cell.text(); }

/// A number has at most 15 digits here, all of which a double keeps. Longer ones are text.
Json json_of(const Cell& cell) {
  if (cell.is_missing()) return nullptr;
  return std::holds_alternative<std::string>(cell.value) ? Json(cell.text())
                                                         : Json::parse(cell.text());
}

std::string as_json(const Output& output) {
  Json answer;
  for (const auto& [name, cell] : output.facts) answer[name] = json_of(cell);
  answer["notes"] = output.notes;
  answer["warnings"] = output.warnings;
  Json& rows = answer["rows"] = Json::array();
  for (const auto& row : output.rows) {
    Json& fields = rows.emplace_back();
    for (std::size_t i = 0; i < row.size(); ++i) fields[output.columns[i]] = json_of(row[i]);
  }
  return json_page(answer);
}

std::vector<std::vector<Cell>> with_heading(const Output& output) {
  std::vector<std::vector<Cell>> lines{{output.columns.begin(), output.columns.end()}};
  lines.insert(lines.end(), output.rows.begin(), output.rows.end());
  return lines;
}

std::string as_csv(const Output& output) {
  std::string text;
  for (const auto& line : with_heading(output)) {
    for (const Cell& cell : line)
      text.append(csv_field(cell.text())).append(&cell == &line.back() ? "\n" : ",");
  }
  return text;
}

std::string as_table(const Output& output) {
  std::string text;
  for (const auto& [name, cell] : output.facts) text += fmt::format("{}: {}\n", name, shown(cell));
  if (!output.rows.empty()) {
    if (!text.empty()) text += '\n';
    const auto lines = with_heading(output);
    std::vector<std::size_t> widths(output.columns.size());
    for (const auto& line : lines) {
      for (std::size_t i = 0; i + 1 < line.size(); ++i)
        widths[i] = std::max(widths[i], shown(line[i]).size());
    }
    for (const auto& line : lines) {
      for (std::size_t i = 0; i + 1 < line.size(); ++i)
        text += fmt::format("{:<{}}  ", shown(line[i]), widths[i]);
      text.append(shown(line.back())).append("\n");
    }
  }
  if (!text.empty() && output.notes.size() + output.warnings.size() > 0) text += '\n';
  for (const std::string& note : output.notes) text.append(note).append("\n");
  for (const std::string& warning : output.warnings) text += fmt::format("warning: {}\n", warning);
  return text;
}

}  // namespace

void print(Output output, const Arguments& arguments) {
  const bool json = arguments.has("--json");
  const bool csv = arguments.has("--csv");
  if (json && csv) throw InputError("give --json or --csv, not both");
  output.finish();
  if (!json && !csv) return print_text(as_table(output));
  print_text(json ? as_json(output) : as_csv(output));
  for (const std::string& warning : output.warnings) fmt::print(stderr, "warning: {}\n", warning);
}

std::vector<Option> with_formats(std::vector<Option> options) {
  options.push_back({"--json", "Print JSON", Option::Kind::flag});
  options.push_back({"--csv", "Print CSV", Option::Kind::flag});
  return options;
}

void print_text(const std::string& text) {
  if (std::fwrite(text.data(), 1, text.size(), stdout) != text.size() || std::fflush(stdout) != 0) {
    throw std::system_error(errno, std::generic_category(), "cannot write the output");
  }
}

}  // namespace ufv
