// Prints a report in full as an aligned table, as JSON or as CSV, or else in brief.
#include "app/print.hpp"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include <algorithm>
#include <cerrno>
#include <cstdio>
#include <system_error>
#include <utility>

#include "app/brief_view.hpp"
#include "base/argument.hpp"
#include "base/error.hpp"
#include "base/json.hpp"
#include "base/words.hpp"

namespace ufv {
namespace {

/// A number has at most 15 digits here, all of which a double keeps. Longer ones are text.
Json json_of(const Fact::Value& value, int digits) {
  std::string text = text_of(value, digits);
  if (std::holds_alternative<std::string>(value)) return text;
  return text.empty() ? Json(nullptr) : Json::parse(text);
}

std::string as_json(const Report& report) {
  Json answer;
  for (const Fact& fact : report.facts) answer[fact.name] = json_of(fact.value, fact.digits);
  answer["notes"] = report.remarks.notes();
  answer["warnings"] = report.remarks.warnings;
  Json& rows = answer["rows"] = Json::array();
  for (std::size_t row = 0; row < report.rows; ++row) {
    Json& fields = rows.emplace_back();
    for (const Column& column : report.columns)
      fields[column.name] = json_of(cell_of(column, row).value_or(double{NAN}), column.digits);
  }
  return json_page(answer);
}

/// Returns the names and then each row, with `blank` for what is not known.
std::vector<std::vector<std::string>> lines_of(const Report& report, const std::string& blank) {
  std::vector<std::vector<std::string>> lines(report.rows + 1);
  for (const Column& column : report.columns) {
    lines[0].push_back(column.name);
    for (std::size_t row = 0; row < report.rows; ++row) {
      const std::optional<Fact::Value> cell = cell_of(column, row);
      lines[row + 1].push_back(cell ? text_of(*cell, column.digits) : blank);
    }
  }
  return lines;
}

/// The facts follow the columns, so that a saved table says what it is about.
std::string as_csv(const Report& report) {
  std::vector<std::vector<std::string>> lines = lines_of(report, "");
  std::string facts;
  for (const Fact& fact : report.facts) {
    if (!fact.is_in_csv || std::count(lines[0].begin(), lines[0].end(), fact.name) > 0) continue;
    lines[0].push_back(fact.name);
    facts += ',' + csv_field(text_of(fact.value, fact.digits));
  }
  std::string text;
  for (const auto& line : lines) {
    for (const std::string& cell : line)
      text.append(&cell == line.data() ? "" : ",").append(csv_field(cell));
    text.append(&line == lines.data() ? "" : facts).append("\n");
  }
  return text;
}

std::string remarks_text(const Remarks& remarks, bool with_notes) {
  std::string text;
  for (const std::string& note : with_notes ? remarks.notes() : std::vector<std::string>())
    text.append(note).append("\n");
  for (const std::string& warning : remarks.warnings) text += fmt::format("warning: {}\n", warning);
  return text;
}

std::string as_wide_table(Report report) {
  std::string text = std::exchange(report.remarks.verdict, "");
  if (!text.empty()) text += '\n';
  for (const Fact& fact : report.facts) {
    const std::string value = text_of(fact.value, fact.digits);
    text += fmt::format("{}: {}\n", fact.name, value.empty() ? "-" : value);
  }
  if (report.rows > 0) {
    if (!text.empty()) text += '\n';
    const auto lines = lines_of(report, "-");
    std::vector<std::size_t> widths(report.columns.size());
    for (const auto& line : lines) {
      for (std::size_t i = 0; i + 1 < line.size(); ++i)
        widths[i] = std::max(widths[i], line[i].size());
    }
    for (const auto& line : lines) {
      for (std::size_t i = 0; i + 1 < line.size(); ++i)
        text += fmt::format("{:<{}}  ", line[i], widths[i]);
      text.append(line.back()).append("\n");
    }
  }
  const std::string ending = remarks_text(report.remarks, true);
  return text + (text.empty() || ending.empty() ? "" : "\n") + ending;
}

}  // namespace

void print(Report report, const Arguments& arguments) {
  const bool json = arguments.has("--json");
  const bool csv = arguments.has("--csv");
  if (json && csv) throw InputError("give --json or --csv, not both");
  report.remarks.spell(Spelling::flags);
  if (!json && !csv)
    return print_text(arguments.has("--wide") ? as_wide_table(report) : brief_view(report));
  print_text(json ? as_json(report) : as_csv(report));
  fmt::print(stderr, "{}", remarks_text(report.remarks, csv));
}

bool is_for_the_eye(const Arguments& arguments) {
  return !arguments.has("--json") && !arguments.has("--csv") && !arguments.has("--wide");
}

std::function<int(const Arguments&)> printing(Report (*ask)(const Arguments&)) {
  return [ask](const Arguments& arguments) {
    print(ask(arguments), arguments);
    return 0;
  };
}

std::vector<Option> with_formats(std::vector<Option> options) {
  options.push_back({"--json", "Print JSON", Option::Kind::flag});
  options.push_back({"--csv", "Print CSV", Option::Kind::flag});
  options.push_back({"--wide", "Print every column, with all its digits", Option::Kind::flag});
  return options;
}

void print_text(const std::string& text, const std::vector<std::string>& warnings) {
  for (const std::string& warning : warnings)
    fmt::print(stderr, "warning: {}\n", spelled(warning, Spelling::flags));
  if (std::fwrite(text.data(), 1, text.size(), stdout) != text.size() || std::fflush(stdout) != 0) {
    throw std::system_error(errno, std::generic_category(), "cannot write the output");
  }
}

}  // namespace ufv
