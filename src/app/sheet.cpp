#include "app/sheet.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cerrno>
#include <cmath>
#include <cstdio>
#include <system_error>

#include "base/error.hpp"
#include "base/words.hpp"
#include "store/json.hpp"

namespace ufv {
namespace {

std::string shown(const Cell& cell) { return cell.kind == Cell::Kind::missing ? "-" : cell.text; }

std::string json_of(const Cell& cell) {
  if (cell.kind == Cell::Kind::missing) return "null";
  return cell.kind == Cell::Kind::text ? json_string(cell.text) : cell.text;
}

std::string json_of(std::vector<std::string> texts) {
  for (std::string& text : texts) text = json_string(text);
  return json_array(texts);
}

std::string as_json(const Sheet& sheet) {
  std::string text = "{\n";
  for (const auto& [name, cell] : sheet.facts) {
    text += fmt::format("  {}: {},\n", json_string(name), json_of(cell));
  }
  text += fmt::format("  \"notes\": {},\n  \"warnings\": {},\n  \"rows\": [", json_of(sheet.notes),
                      json_of(sheet.warnings));
  for (const auto& row : sheet.rows) {
    Fields fields;
    for (std::size_t i = 0; i < row.size(); ++i)
      fields.emplace_back(sheet.columns[i], json_of(row[i]));
    text.append(&row == sheet.rows.data() ? "\n    " : ",\n    ").append(json_object(fields));
  }
  return text + "\n  ]\n}\n";
}

std::vector<std::vector<Cell>> with_heading(const Sheet& sheet) {
  std::vector<std::vector<Cell>> lines{{sheet.columns.begin(), sheet.columns.end()}};
  lines.insert(lines.end(), sheet.rows.begin(), sheet.rows.end());
  return lines;
}

std::string as_csv(const Sheet& sheet) {
  std::string text;
  for (const auto& line : with_heading(sheet)) {
    for (const Cell& cell : line)
      text.append(csv_field(cell.text)).append(&cell == &line.back() ? "\n" : ",");
  }
  return text;
}

std::string as_table(const Sheet& sheet) {
  std::string text;
  for (const auto& [name, cell] : sheet.facts) text += fmt::format("{}: {}\n", name, shown(cell));
  if (!sheet.rows.empty()) {
    if (!text.empty()) text += '\n';
    const auto lines = with_heading(sheet);
    std::vector<std::size_t> widths(sheet.columns.size());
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
  if (!text.empty() && sheet.notes.size() + sheet.warnings.size() > 0) text += '\n';
  for (const std::string& note : sheet.notes) text.append(note).append("\n");
  for (const std::string& warning : sheet.warnings) text += fmt::format("warning: {}\n", warning);
  return text;
}

}  // namespace

Cell::Cell(double value, int digits) {
  if (std::isfinite(value)) {
    text = fmt::format("{:.{}g}", value == 0 ? 0.0 : value, digits);
  } else {
    kind = Kind::missing;
  }
}

Cell::Cell(std::optional<double> value) : Cell(value.value_or(NAN)) {}

Cell::Cell(const Rational& value) : Cell(value.get_d(), 15) {}

void Sheet::warn_once(const std::string& warning) {
  if (std::count(warnings.begin(), warnings.end(), warning) == 0) warnings.push_back(warning);
}

void Sheet::print(const Arguments& arguments) {
  const bool json = arguments.has("--json");
  const bool csv = arguments.has("--csv");
  if (json && csv) throw InputError("give --json or --csv, not both");
  if (approximate) {
    warn_once("these values are approximate: they come from the approximate engine");
    columns.emplace_back("approximate");
    for (auto& row : rows) row.emplace_back(true);
  }
  if (!json && !csv) {
    print_text(as_table(*this));
    return;
  }
  print_text(json ? as_json(*this) : as_csv(*this));
  for (const std::string& warning : warnings) fmt::print(stderr, "warning: {}\n", warning);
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
