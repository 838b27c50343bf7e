// `exact` prints one B*(l,k) of equation (6) of docs/method.md as a formula.
#include <fmt/format.h>

#include "app/commands/commands.hpp"
#include "app/find_input.hpp"
#include "app/print.hpp"
#include "base/error.hpp"
#include "base/words.hpp"
#include "sums/expression.hpp"

namespace ufv {
namespace {

Notation notation_of(const Arguments& arguments) {
  const std::string name =
      arguments.has("--format") ? plain_word(arguments.text("--format"), '-') : "text";
  if (name == "text") return Notation::text;
  if (name == "latex") return Notation::latex;
  if (name == "sympy") return Notation::sympy;
  throw InputError("--format must be text, latex or sympy, not " + in_quotes(name));
}

int run_exact(const Arguments& arguments) {
  const InputResult input = find_input(arguments, InputResult::Need::coefficients);
  const Problem& problem = input.problem();
  const int l = arguments.whole("--l", 2, input.highest_order());
  if (l > problem.l) {
    const std::string name = l == 9 ? "l9" : "repulsion-l" + std::to_string(l);
    throw InputError(fmt::format(
        "only the decimals of order {0} are shipped, which `uf-virial table --order {0}` prints. "
        "{1}",
        l,
        l > 10
            ? "Its sums are rounded, so no run gives a closed form"
            : fmt::format("A closed form needs the integers of the run: start it with `mpirun -n "
                          "RANKS uf-virial-mpi configs/{0}.json`, and then give --from results/{0}",
                          name)));
  }
  require_input(arguments.has("--k"), "--k is required: the power of A");
  const int k = arguments.whole("--k", 0, problem.top_power(pair_count(l)));
  const Notation notation = notation_of(arguments);
  const std::string formula = expression(problem, input.table(), l, k, notation);

  Output output = input.output(l);
  if (arguments.has("--json") || arguments.has("--csv")) {
    output.columns = {"l", "k", "expression"};
    // The brackets keep a spreadsheet from taking a leading minus for a formula.
    output.rows = {{l, k, arguments.has("--csv") ? "(" + formula + ")" : formula}};
    print(output, arguments);
    return 0;
  }
  // The bare formula can be pasted; a mark must then be a comment in its language.
  const std::string comment = notation == Notation::latex ? "  % " : "  # ";
  print_text(formula + (output.approximate ? comment + "approximate\n" : "\n"));
  return 0;
}

}  // namespace

Command exact_command() {
  return {"exact", "B*(l,k) in closed form", "uf-virial exact --l 4 --k 2 --format latex",
          with_formats({{"--l", "The order", Option::Kind::required},
                        {"--k", "The power of A (required)"},
                        {"--format", "text (default), latex or sympy"},
                        kOptionFrom}),
          run_exact};
}

}  // namespace ufv
