// `table` prints the coefficients of equation (2) of docs/method.md as decimals.
#include "app/commands/commands.hpp"
#include "app/find_input.hpp"
#include "app/print.hpp"

namespace ufv {
namespace {

/// An estimate's error stands right after its value. Where only the shipped order 9 has errors, it
/// comes last, so that the other columns keep their places.
constexpr int kErrorColumn = 3;

void add_row(std::vector<Cell> row, const Decimal& value, const InputResult& input,
             Output& output) {
  if (input.has_estimates()) {
    row.insert(input.problem().is_floating() ? row.begin() + kErrorColumn : row.end(),
               value.error ? Cell(*value.error) : Cell(double{NAN}));
  }
  if (value.has_no_digit())
    output.warn_once("where the value is 0, cancellation has left no digit of it");
  output.rows.push_back(std::move(row));
}

int run_table(const Arguments& arguments) {
  const InputResult input = find_input(arguments, InputResult::Need::coefficients);
  const int digits = arguments.has("--digits")
                         ? arguments.whole("--digits", 1, input.problem().max_digits())
                         : input.digits();
  const Rationals attractions = arguments.has("--A") ? input.attractions() : Rationals();
  Output output = input.output();
  std::vector<bool> stable;
  for (const Rational& A : attractions) {
    require_whole(input.problem(), std::min(input.order(), input.problem().l), A);
    stable.push_back(input.note_stability(output, A));
  }

  for (int l = 2; l <= input.order(); ++l) {
    if (attractions.empty()) {
      int k = 0;
      for (const Decimal& value : input.values(l, digits))
        add_row({l, k++, value.text}, value, input, output);
      continue;
    }
    const std::vector<Decimal> values = input.values_at(l, attractions, digits);
    for (std::size_t i = 0; i < attractions.size(); ++i)
      add_row({l, attractions[i], values[i].text, bool{stable[i]}}, values[i], input, output);
  }
  if (attractions.empty()) {
    output.columns = {"l", "k", "value"};
    output.notes = {"The value is B*(l,k), the coefficient of A^k in B*_l = B_l / v0^(l-1)."};
  } else {
    output.columns = {"l", "A", "value", "stable"};
    output.notes = {"The value is B*_l(A) = B_l / v0^(l-1)."};
  }
  if (input.problem().is_floating())
    output.columns.insert(output.columns.begin() + kErrorColumn, "error");
  else if (input.has_estimates())
    output.columns.emplace_back("error");
  if (input.order() > input.problem().l && input.has_estimates())
    output.notes.emplace_back(
        "A value with an error is an estimate. Every digit of the others is proven.");
  print(output, arguments);
  return 0;
}

}  // namespace

Command table_command() {
  return {
      "table", "The coefficients B*(l,k), or B*_l(A) at a given A", "uf-virial table --A 0.4259",
      with_formats(with_input_options(
          {kOptionA, kOptionOrder, {"--digits", "Significant digits (default: the run's own)"}})),
      run_table};
}

}  // namespace ufv
