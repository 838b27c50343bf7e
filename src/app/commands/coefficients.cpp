// The subcommands about the coefficients themselves: their values, formulas, zeros and origin.
#include "questions/coefficients/coefficients.hpp"

#include "app/commands/commands.hpp"
#include "app/options.hpp"
#include "app/print.hpp"
#include "base/error.hpp"
#include "questions/coefficients/citation.hpp"
#include "questions/coefficients/convergence.hpp"
#include "questions/coefficients/paper_table.hpp"
#include "questions/coefficients/zeros.hpp"
#include "questions/report/joined.hpp"

namespace ufv {
namespace {

int run_exact(const Arguments& arguments) {
  const Notation notation = parse_notation(arguments.word("--format").value_or("text"));
  ExactAnswer answer = exact(integers_from(arguments),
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

int run_table(const Arguments& arguments) {
  const TableRequest request{arguments.numbers("--A"), arguments.whole("--order"),
                             arguments.whole("--digits"), arguments.wholes("--l")};
  if (!arguments.has("--format")) {
    print(by_dimension(each_dimension_from(arguments),
                       [&](const QueriedResult& one) { return report(table(one, request)); }),
          arguments);
    return 0;
  }
  require_input(is_for_the_eye(arguments), "--format does not go with --json, --csv or --wide");
  const auto [text, warnings] =
      paper_table(each_dimension_from(arguments), request, arguments.text("--format"));
  print_text(text, warnings);
  return 0;
}

int run_cite(const Arguments& arguments) {
  const Citation citation = cite(coefficients_from(arguments), arguments.whole("--order"));
  if (arguments.has("--json") || arguments.has("--csv")) {
    print(report(citation), arguments);
  } else {
    print_text(citation.text());
  }
  return 0;
}

const Option kOptionL{"--l", "Only these orders: a value, a list, or first:last"};

}  // namespace

Command table_command() {
  return {"table", "The coefficients B*(l,k), or B*_l(A) at a given A",
          "uf-virial table --A 0.4259",
          with_formats(with_input_options(
              {kOptionA,
               kOptionOrder,
               kOptionL,
               {"--digits",
                "Significant digits (default: the run's own, or with --format as many as a sum "
                "over k needs)"},
               {"--format", "latex or markdown, for a table as a paper prints it"}})),
          run_table};
}

Command zeros_command() {
  return {"zeros", "The real zeros of each B*_l(A), and the Boyle point", "uf-virial zeros --l 8",
          with_formats(with_input_options({kOptionL})), printing([](const Arguments& arguments) {
            return by_dimension(each_dimension_from(arguments), [&](const QueriedResult& one) {
              return report(zeros(one, arguments.wholes("--l")));
            });
          })};
}

Command convergence_command() {
  return {"convergence", "The radius of convergence, by differential approximants",
          "uf-virial convergence --A 0.0,0.3",
          with_formats(with_input_options({kOptionA, kOptionOrder})),
          printing([](const Arguments& arguments) {
            return by_dimension(each_dimension_from(arguments), [&](const QueriedResult& one) {
              return report(convergence(one, arguments.numbers("--A"), arguments.whole("--order")));
            });
          })};
}

Command cite_command() {
  return {"cite", "What to cite, and a paragraph on how the digits were made",
          "uf-virial cite --from results/l7", with_formats(with_input_options({kOptionOrder})),
          run_cite};
}

Command exact_command() {
  return {"exact", "B*(l,k) in closed form", "uf-virial exact --l 4 --k 2 --format latex",
          with_formats(with_input_options({{"--l", "The order", Option::Kind::required},
                                           {"--k", "The power of A (required)"},
                                           {"--format", "text (default), latex or sympy"}})),
          run_exact};
}

}  // namespace ufv
