// `table` and `exact` print the coefficients, as decimals and as formulas.
#include "questions/coefficients.hpp"

#include "app/commands/commands.hpp"
#include "app/options.hpp"
#include "app/print.hpp"

namespace ufv {
namespace {

int run_exact(const Arguments& arguments) {
  const Notation notation = parse_notation(arguments.word("--format").value_or("text"));
  ExactAnswer answer = exact(coefficients_from(arguments),
                             {arguments.whole("--l").value(), arguments.whole("--k"), notation});
  if (arguments.has("--json") || arguments.has("--csv")) {
    // The brackets keep a spreadsheet from taking a leading minus for a formula.
    if (arguments.has("--csv")) answer.expression = "(" + answer.expression + ")";
    print(report(answer), arguments);
    return 0;
  }
  // The bare formula can be pasted; a mark must then be a comment in its language.
  const std::string comment = notation == Notation::latex ? "  % " : "  # ";
  print_text(answer.expression + (answer.remarks.approximate ? comment + "approximate\n" : "\n"));
  return 0;
}

}  // namespace

Command table_command() {
  return {
      "table", "The coefficients B*(l,k), or B*_l(A) at a given A", "uf-virial table --A 0.4259",
      with_formats(with_input_options(
          {kOptionA, kOptionOrder, {"--digits", "Significant digits (default: the run's own)"}})),
      printing([](const Arguments& arguments) {
        return report(table(
            coefficients_from(arguments),
            {arguments.numbers("--A"), arguments.whole("--order"), arguments.whole("--digits")}));
      })};
}

Command exact_command() {
  return {"exact", "B*(l,k) in closed form", "uf-virial exact --l 4 --k 2 --format latex",
          with_formats({{"--l", "The order", Option::Kind::required},
                        {"--k", "The power of A (required)"},
                        {"--format", "text (default), latex or sympy"},
                        kOptionFrom}),
          run_exact};
}

}  // namespace ufv
