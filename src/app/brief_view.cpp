// Lays out the brief columns of a report. What all rows share goes above the table, and a table
// that is still too wide is divided, with its keys in each part.
#include "app/brief_view.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <numeric>

#include "base/words.hpp"

namespace ufv {
namespace {

constexpr std::size_t kViewWidth = 100;
constexpr std::size_t kGap = 2;
constexpr std::size_t kLeastProseWidth = 30;
constexpr int kMostShownDigits = 7;

/// Counts characters, not bytes.
std::size_t width_of(const std::string& text) {
  return std::count_if(text.begin(), text.end(), [](char byte) { return (byte & 0xC0) != 0x80; });
}

/// A command between backquotes counts as one word, since it is meant to be pasted.
std::vector<std::string> words_of(const std::string& text) {
  std::vector<std::string> words;
  for (const std::string& word : split(text, ' ')) {
    if (!words.empty() && std::count(words.back().begin(), words.back().end(), '`') % 2 == 1) {
      words.back() += ' ' + word;
    } else {
      words.push_back(word);
    }
  }
  return words;
}

/// Returns the start and the text as lines. It breaks only at blanks, so no number or path is cut.
std::string wrapped(std::string start, const std::string& text) {
  const std::size_t indent = std::min(width_of(start), kViewWidth - kLeastProseWidth);
  std::string lines;
  std::size_t used = width_of(start);
  bool is_first = true;
  for (const std::string& word : words_of(text)) {
    const bool fits = used + 1 + width_of(word) <= kViewWidth;
    const std::string joint = std::exchange(is_first, false) ? ""
                              : fits                         ? " "
                                                             : "\n" + std::string(indent, ' ');
    used = (joint.size() > 1 || joint == "\n" ? indent : used + joint.size()) + width_of(word);
    lines += joint + word;
  }
  start += lines;
  return start.erase(start.find_last_not_of(' ') + 1) + "\n";
}

struct ShownColumn {
  const Column* column;
  std::vector<std::string> cells;
  std::size_t width;

  /// Sentences can be wrapped.
  std::size_t least_width() const {
    const bool is_prose = std::holds_alternative<std::vector<std::string>>(column->values) &&
                          column->errors.empty() && !column->is_verbatim &&
                          std::any_of(cells.begin(), cells.end(), [](const std::string& cell) {
                            return cell.find(' ') != std::string::npos;
                          });
    return is_prose ? std::min(width, kLeastProseWidth) : width;
  }
  /// Returns the start and the cell as one line, or as several if need be.
  std::string after(const std::string& start, const std::string& cell) const {
    return column->is_verbatim ? start + cell + "\n" : wrapped(start, cell);
  }
  bool is_constant() const {
    return std::adjacent_find(cells.begin(), cells.end(), std::not_equal_to()) == cells.end();
  }
};
using ShownColumns = std::vector<ShownColumn>;

std::string brief_cell(const Report& report, const Column& column, std::size_t row) {
  const std::optional<Fact::Value> value = cell_of(column, row);
  if (!value) return "-";
  if (!column.shown.empty()) return column.shown[row];
  const double* number = std::get_if<double>(&*value);
  if (report.remarks.approximate && number != nullptr && !column.is_key)
    return with_error(*number, NAN);
  if (column.errors.empty())
    return text_of(*value,
                   column.is_key ? column.digits : std::min(column.digits, kMostShownDigits));
  const std::optional<Fact::Value> error = cell_of(report.column(column.errors), row);
  return with_error(std::get<double>(*value), error ? std::get<double>(*error) : NAN);
}

/// Leaves out what says nothing: blanks throughout, or a truth that is the usual one in all rows.
ShownColumns shown_columns(const Report& report) {
  std::vector<std::size_t> order(report.rows);
  std::iota(order.begin(), order.end(), 0);
  std::erase_if(order, [&](std::size_t row) {
    return !report.is_row_brief.empty() && !report.is_row_brief[row];
  });
  if (!report.doubtful_if.empty()) {
    const auto& doubtful = std::get<std::vector<bool>>(report.column(report.doubtful_if).values);
    std::stable_partition(order.begin(), order.end(),
                          [&](std::size_t row) { return !doubtful[row]; });
  }
  ShownColumns shown;
  for (const Column& column : report.columns) {
    if (column.label.empty() || order.empty()) continue;
    ShownColumn one{&column, {}, width_of(column.label)};
    for (const std::size_t row : order)
      one.width =
          std::max(one.width, width_of(one.cells.emplace_back(brief_cell(report, column, row))));
    const bool is_blank = one.cells[0].empty() || (one.cells[0] == "-" && column.errors.empty());
    if (column.is_key || !one.is_constant() || !(is_blank || one.cells[0] == column.usual))
      shown.push_back(std::move(one));
  }
  return shown;
}

std::string units_line(const ShownColumns& shown) {
  std::vector<std::pair<std::string, std::vector<std::string_view>>> by_unit;
  for (const ShownColumn& one : shown) {
    const std::string& unit = one.column->unit;
    if (unit.empty()) continue;
    auto place = std::find_if(by_unit.begin(), by_unit.end(),
                              [&](const auto& entry) { return entry.first == unit; });
    if (place == by_unit.end()) place = by_unit.insert(place, {unit, {}});
    place->second.emplace_back(one.column->label);
  }
  std::vector<std::string> parts;
  parts.reserve(by_unit.size());
  for (const auto& [unit, labels] : by_unit)
    parts.push_back(fmt::format("{} in {}", fmt::join(labels, ", "), unit));
  return parts.empty() ? "" : wrapped("Units: ", fmt::format("{}.", fmt::join(parts, "; ")));
}

std::string as_list(const ShownColumns& shown) {
  std::size_t width = 0;
  for (const ShownColumn& one : shown) width = std::max(width, one.column->label.size());
  std::string text;
  for (const ShownColumn& one : shown)
    text += one.after(fmt::format("{:<{}}", one.column->label, width + kGap), one.cells[0]);
  return text;
}

/// The last column is wrapped if need be.
std::string as_rows(const std::vector<const ShownColumn*>& part) {
  std::string text;
  for (std::size_t line = 0; line <= part[0]->cells.size(); ++line) {
    std::string start;
    for (const ShownColumn* one : part) {
      const std::string& cell = line == 0 ? one->column->label : one->cells[line - 1];
      if (one == part.back()) text += one->after(start, cell);
      start.append(cell).append(one->width - width_of(cell) + kGap, ' ');
    }
  }
  return text;
}

std::string as_divided_table(const ShownColumns& shown) {
  std::string text;
  for (auto next = shown.begin(); next != shown.end();) {
    std::vector<const ShownColumn*> part;
    std::size_t width = 0;
    bool has_values = false;
    const auto take = [&](const ShownColumn& one) {
      part.push_back(&one);
      width += one.width + kGap;
    };
    for (auto before = shown.begin(); before != next; ++before) {
      if (before->column->is_key) take(*before);
    }
    for (; next != shown.end() && (!has_values || width + next->least_width() <= kViewWidth);
         ++next) {
      take(*next);
      has_values = has_values || !next->column->is_key;
    }
    text += "\n" + as_rows(part);
  }
  return text;
}

}  // namespace

std::string with_error(double value, double error) {
  if (error == 0) return text_of(value, kMostShownDigits);
  if (!std::isfinite(error)) return text_of(value, 3) + " ± ?";
  const auto exponent_of = [](double size) {
    return static_cast<int>(std::floor(std::log10(size)));
  };
  const int leading = exponent_of(std::max(std::abs(value), error));
  int last = std::max(exponent_of(error), leading + 1 - kMostShownDigits);
  // An error that begins with a 1 gets a second digit, so that rounding it up does not double it.
  if (error < 2 * std::pow(10.0, last) && last > leading + 1 - kMostShownDigits) --last;
  const double unit = std::pow(10.0, last);
  const double shown = std::round(value / unit);
  const double shown_error = std::ceil(error / unit + std::abs(shown - value / unit) - 1e-9);
  const int scale = -4 <= leading && leading < kMostShownDigits ? 0 : leading;
  const auto digits = [&](double units) {
    return fmt::format("{:.{}f}", units * std::pow(10.0, last - scale) + 0.0,
                       std::max(0, scale - last));
  };
  const std::string both = digits(shown) + " ± " + digits(std::max(shown_error, 1.0));
  return scale == 0 ? both : fmt::format("({})e{}", both, scale);
}

std::string text_of(const Fact::Value& value, int digits) {
  if (const double* number = std::get_if<double>(&value))
    return std::isfinite(*number) ? fmt::format("{:.{}g}", *number == 0 ? 0.0 : *number, digits)
                                  : "";
  return std::visit([](const auto& other) { return fmt::format("{}", other); }, value);
}

std::optional<Fact::Value> cell_of(const Column& column, std::size_t row) {
  if (!column.is_blank.empty() && column.is_blank[row]) return std::nullopt;
  const Fact::Value value = std::visit(
      [row]<class T>(const std::vector<T>& values) { return Fact::Value(T{values[row]}); },
      column.values);
  const double* number = std::get_if<double>(&value);
  return number != nullptr && !std::isfinite(*number) ? std::nullopt : std::optional(value);
}

std::string brief_view(const Report& report) {
  const Remarks& remarks = report.remarks;
  std::string text = remarks.heading.empty() ? "" : wrapped("", remarks.heading);
  if (!remarks.verdict.empty()) text += wrapped("", remarks.verdict);
  for (const Fact& fact : report.facts) {
    const std::string value = text_of(fact.value, fact.digits);
    if (fact.is_brief) text += wrapped(fact.name + ": ", value.empty() ? "-" : value);
  }
  ShownColumns shown = shown_columns(report);
  std::string ending = units_line(shown);
  if (!shown.empty() && shown[0].cells.size() == 1) {
    text += "\n" + as_list(shown);
  } else {
    const bool rows_differ =
        !std::all_of(shown.begin(), shown.end(), std::mem_fn(&ShownColumn::is_constant));
    std::erase_if(shown, [&](const ShownColumn& one) {
      const bool is_shared = rows_differ && one.is_constant() && one.column->errors.empty();
      if (is_shared) text += one.after(one.column->label + ": ", one.cells[0]);
      return is_shared;
    });
    text += as_divided_table(shown);
  }
  for (const auto* notes : {&remarks.findings, &remarks.caveats}) {
    for (const std::string& note : *notes) ending += wrapped("", note);
  }
  for (const std::string& warning : remarks.warnings) ending += wrapped("warning: ", warning);
  text += ending.empty() ? "" : "\n" + ending;
  return text.erase(0, text.find_first_not_of('\n'));
}

}  // namespace ufv
