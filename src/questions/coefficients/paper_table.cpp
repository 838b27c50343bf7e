// Arranges the entries of `table` in a grid, and writes that as LaTeX or as Markdown.
#include "questions/coefficients/paper_table.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <map>
#include <utility>

#include "base/error.hpp"
#include "base/pattern.hpp"
#include "base/words.hpp"
#include "model/potential.hpp"

namespace ufv {
namespace {

constexpr int kLeastDefaultDigits = 7;
/// A page of the class `article` is 345 pt wide, and holds 40 rows of a table beside its caption.
constexpr double kPageWidth = 345;
constexpr std::size_t kRowsOfPage = 38;
/// A longer number goes on in the next row.
constexpr std::size_t kDigitsOfRow = 40;

/// A number as mantissa × 10^exponent. The mantissa is empty if no digit is known.
struct Scientific {
  std::string mantissa;
  std::string error;
  int exponent = 0;
};

std::pair<std::string, int> split_exponent(const std::string& text) {
  const std::size_t e = text.find('e');
  return {text.substr(0, e), e == std::string::npos ? 0 : std::stoi(text.substr(e + 1))};
}

/// The error is rounded up to the places of the mantissa.
Scientific scientific(const Decimal& value) {
  if (value.has_no_digit() || value.text.starts_with("0 ")) {
    const auto [bound, exponent] = split_exponent(to_decimal(from_decimal(value).error, 2));
    return {"", bound, exponent};
  }
  const auto [mantissa, exponent] = split_exponent(value.text);
  if (!value.error) return {mantissa, "", exponent};
  const int places = significant_digits(value.text) - 1;
  const Rational units = from_decimal(value).error * power_of_ten(places - exponent);
  std::string error = Integer((units.get_num() + units.get_den() - 1) / units.get_den()).get_str();
  error.insert(0, std::max<std::ptrdiff_t>(0, places + 1 - std::ssize(error)), '0');
  return {mantissa, places > 0 ? error.insert(error.size() - places, ".") : error, exponent};
}

std::string latex_power(int exponent) {
  return exponent == 0 ? "" : fmt::format("\\times10^{{{}}}", exponent);
}

std::string latex_number(const std::string& text) {
  const auto [mantissa, exponent] = split_exponent(text);
  return mantissa + latex_power(exponent);
}

/// Returns the formula of a number, in pieces of at most `digits_of_row` digits. An estimate that
/// is not rounded to its error has that error as a number of its own.
std::vector<std::string> formula_of(const Decimal& value, bool is_rounded,
                                    std::size_t digits_of_row) {
  const auto [mantissa, error, exponent] = scientific(is_rounded ? value : Decimal{value.text});
  const std::string power = latex_power(exponent);
  if (mantissa.empty()) return {fmt::format("unknown $(\\pm{}{})$", error, power)};
  const bool has_brackets = !error.empty() && exponent != 0;
  std::vector<std::string> rows{has_brackets ? "(" : ""};
  for (std::size_t first = 0; first < mantissa.size(); first += digits_of_row) {
    if (first > 0) rows.emplace_back("\\ldots");
    rows.back() += mantissa.substr(first, digits_of_row);
  }
  if (!error.empty() && mantissa.size() + error.size() > digits_of_row) rows.emplace_back();
  rows.back() += (error.empty() ? "" : "\\pm" + error) + (has_brackets ? ")" : "") + power;
  if (!is_rounded && value.error) {
    if (mantissa.size() > digits_of_row * 3 / 4) rows.emplace_back();
    rows.back() += "\\pm" + latex_number(*value.error);
  }
  for (std::string& row : rows) row = fmt::format("${}$", row);
  return rows;
}

/// Returns the digits that the B*(l,k) need, for their sum to keep three at every stable A. Near a
/// zero of B*_l, the sum counts with the size that it has a step of the grid away.
int digits_for_sums(const QueriedResult& queried, int l) {
  constexpr int kSteps = 100;
  if (l > queried.set().highest_complete_order() || !queried.problem().model->has_attraction())
    return kLeastDefaultDigits;
  const Rationals& terms = queried.set().order(l, queried.d()).values;
  const double least = Potential::least_attraction(queried.problem()).get_d();
  const double most = stability_limit(queried.problem(), queried.d().get_d()).value_or(1);
  double cancellation = 1;
  for (const double end : {least, most}) {
    Rational before = terms[0];
    for (int step = 1; step <= kSteps; ++step) {
      const Rational A = end * step / kSteps;
      Rational sum;
      Rational sizes;
      for (auto term = terms.rbegin(); term != terms.rend(); ++term) {
        sum = sum * A + *term;
        sizes = sizes * abs(A) + abs(*term);
      }
      const Rational size = std::max<Rational>(abs(sum), abs(std::exchange(before, sum)));
      if (size > 0) cancellation = std::max(cancellation, Rational(sizes / size).get_d());
    }
  }
  return std::max(kLeastDefaultDigits, 4 + static_cast<int>(std::ceil(std::log10(cancellation))));
}

/// Returns a bound on the width in points, at 10 pt and with the space between the columns. A digit
/// takes 5 pt, and a sign with the space around it 12.3 pt.
double latex_width(const std::string& text) {
  static const auto* const kSigns = new Pattern(R"(\\[a-z]+|=)");
  const std::string plain = kSigns->replace(text, "#");
  double width = 12;
  for (const char letter : plain) {
    if (std::string_view("${}^").find(letter) != std::string_view::npos) continue;
    width += letter == '#' ? 13.5 : letter == '.' ? 2.8 : std::isdigit(letter) != 0 ? 5 : 7.8;
  }
  return width;
}

struct Grid {
  std::string corner;
  /// Estimates of the B*(l,k) are not rounded, so that a reader can add them up.
  bool is_rounded;
  std::vector<std::string> rows = {};
  std::vector<std::string> columns = {};
  std::map<std::pair<std::size_t, std::size_t>, Decimal> cells = {};

  /// With a `heading`, all entries go into the column of that name.
  void add(const TableAnswer& answer, const std::string& heading) {
    const auto place_of = [](std::vector<std::string>& labels, const std::string& label) {
      const auto place = std::find(labels.begin(), labels.end(), label) - labels.begin();
      if (place == std::ssize(labels)) labels.push_back(label);
      return place;
    };
    for (const TableEntry& entry : answer.entries) {
      const std::string column =
          !heading.empty()          ? heading
          : answer.is_by_attraction ? "A = " + latex_number(fmt::format("{:.15g}", entry.A.get_d()))
                                    : fmt::format("l = {}", entry.l);
      cells[{place_of(rows, std::to_string(answer.is_by_attraction ? entry.l : entry.k)),
             place_of(columns, column)}] = is_rounded ? entry.value : entry.unrounded;
    }
  }

  std::vector<std::string> latex_at(std::size_t row, std::size_t column,
                                    std::size_t digits_of_row = kDigitsOfRow) const {
    const auto found = cells.find({row, column});
    return found == cells.end() ? std::vector<std::string>()
                                : formula_of(found->second, is_rounded, digits_of_row);
  }
};

/// The numbers are formulas, which pandoc and GitHub both set.
std::string as_markdown(const Grid& grid, const std::string& caption) {
  std::string text = fmt::format("{}\n\n| ${}$ | ${}$ |\n|--:|", caption, grid.corner,
                                 fmt::join(grid.columns, "$ | $"));
  for (std::size_t column = 0; column < grid.columns.size(); ++column) text += "--:|";
  for (std::size_t row = 0; row < grid.rows.size(); ++row) {
    text += fmt::format("\n| {} |", grid.rows[row]);
    for (std::size_t column = 0; column < grid.columns.size(); ++column) {
      for (const std::string& whole : grid.latex_at(row, column, 1 << 16)) text += ' ' + whole;
      text += " |";
    }
  }
  return text + "\n";
}

/// Writes the columns from `first` to before `end`, as one table for each page that they take.
std::string latex_part(const Grid& grid, std::size_t first, std::size_t end) {
  std::vector<std::string> lines;
  for (std::size_t row = 0; row < grid.rows.size(); ++row) {
    for (std::size_t piece = 0;; ++piece) {
      std::string line = piece == 0 ? grid.rows[row] : "";
      bool has_text = false;
      for (std::size_t column = first; column < end; ++column) {
        const std::vector<std::string> cell = grid.latex_at(row, column);
        has_text = has_text || piece < cell.size();
        line.append(" & ").append(piece < cell.size() ? cell[piece] : "");
      }
      if (!has_text) break;
      lines.push_back(line + " \\\\\n");
    }
  }
  std::string heading = "$" + grid.corner + "$";
  for (std::size_t column = first; column < end; ++column)
    heading += fmt::format(" & ${}$", grid.columns[column]);
  std::string text;
  for (std::size_t line = 0; line < lines.size(); line += kRowsOfPage) {
    const auto page = std::span(lines).subspan(line, std::min(kRowsOfPage, lines.size() - line));
    text += fmt::format(
        "\\begin{{center}}\n\\begin{{tabular}}{{{}}}\n\\hline\n{} \\\\\n\\hline\n{}\\hline\n"
        "\\end{{tabular}}\n\\end{{center}}\n",
        std::string(end - first + 1, 'r'), heading, fmt::join(page, ""));
  }
  return text;
}

std::string as_latex(const Grid& grid, const std::string& caption) {
  std::string text = fmt::format("\\noindent {}\n", caption);
  for (std::size_t first = 0, end = 0; first < grid.columns.size(); first = end) {
    for (double used = latex_width("00"); end < grid.columns.size(); ++end) {
      double width = latex_width(grid.columns[end]);
      for (std::size_t row = 0; row < grid.rows.size(); ++row) {
        for (const std::string& piece : grid.latex_at(row, end))
          width = std::max(width, latex_width(piece));
      }
      used += width;
      if (used > kPageWidth && end > first) break;
    }
    text += latex_part(grid, first, end);
  }
  return text;
}

/// Returns the grid of l against d, and puts the caption's model and the warnings into `remarks`.
Grid against_dimension(const std::vector<QueriedResult>& results, const TableRequest& request,
                       Remarks& remarks) {
  require_input(request.A && request.A->size() == 1,
                fmt::format("a table against d needs one value of {}, such as 0 for pure repulsion",
                            argument("A")));
  Grid grid{"l", true};
  for (const QueriedResult& result : results) {
    const TableAnswer answer = table(result, request);
    grid.add(answer, fmt::format("d = {:.15g}", result.d().get_d()));
    for (const std::string& warning : answer.remarks.warnings)
      remarks.warn(fmt::format("at d = {:g}, {}", result.d().get_d(), warning));
    remarks.heading =
        fmt::format("{} model at $A = {}$", result.problem().model->name(),
                    latex_number(fmt::format("{:.15g}", answer.entries.at(0).A.get_d())));
  }
  return grid;
}

}  // namespace

PaperTable paper_table(const std::vector<QueriedResult>& results, TableRequest request,
                       const std::string& format) {
  const std::string name = plain_word(format, '-');
  require_input(name == "latex" || name == "markdown",
                argument("format") + " must be latex or markdown, not " + in_quotes(format));
  const auto write = name == "markdown" ? as_markdown : as_latex;
  const QueriedResult& queried = results.at(0);
  if (!request.digits) {
    int digits = kLeastDefaultDigits;
    for (const int l : request.A ? std::vector<int>() : queried.orders(request.l, request.order))
      digits = std::max(digits, digits_for_sums(queried, l));
    request.digits = std::min(digits, queried.problem().max_digits());
  }
  if (results.size() > 1) {
    Remarks remarks;
    const Grid grid = against_dimension(results, request, remarks);
    return {write(grid, "$B^*_l$ of the " + remarks.heading + "."), remarks.warnings};
  }
  const TableAnswer answer = table(queried, request);
  require_input(!answer.entries.empty(), argument("A") + " needs at least one value");
  Remarks remarks = answer.remarks;
  remarks.warn_if_approximate();
  const std::string model = Pattern("_").replace(remarks.heading, "\\_");
  std::string caption =
      fmt::format("{} of the {}.", answer.is_by_attraction ? "$B^*_l(A)$" : "$B^*(l,k)$", model);
  if (remarks.approximate) caption += " These are approximations, of which no digit is known.";
  if (answer.has_estimates && !answer.is_by_attraction)
    caption +=
        " The estimates keep more digits than their errors allow, since those errors largely "
        "cancel "
        "in $B^*_l(A)$.";
  Grid grid{answer.is_by_attraction ? "l" : "k", answer.is_by_attraction};
  grid.add(answer, "");
  return {write(grid, caption), remarks.warnings};
}

}  // namespace ufv
