// The answer of `pair-correlation`: g(r) and S(k), from equation (21) of docs/method.md.
#include <cmath>

#include "answers/answers.hpp"
#include "base/error.hpp"
#include "sums/decimal.hpp"
#include "thermo/structure.hpp"

namespace ufv {
namespace {

void add_routes(const InputResult& input, const PairCorrelation& pair, const Rational& A,
                Output& output) {
  const Rationals B = input.series().at(A);
  const Rationals virial = pair.virial_route();
  const Rationals compressibility = pair.compressibility_route();
  const auto text = [](const Rational& value) {
    return to_decimal(abs(value) < 1e-70 ? Rational(0) : value, 30);
  };
  output.columns = {"l", "table", "virial_route", "compressibility_route"};
  for (int l = 2; l <= input.order(); ++l) {
    output.rows.push_back({l, text(B[l]), text(virial[l]), text(compressibility[l])});
  }
  output.notes = {"Each column is B*_l(A)."};
}

void add_functions(const Arguments& arguments, const InputResult& input, const Rational& A,
                   Output& output) {
  if (!arguments.has("--density")) throw InputError("--density is required: n* from 0 to 1e6");
  const Rational density = arguments.number("--density", {0, 1'000'000});
  const Rationals distances = arguments.numbers("--r", {0, 10'000}, "0:6:0.2");
  const Rationals waves = arguments.numbers("--k", {0, 10'000}, "0:6:0.2");
  const Structure structure(input.problem(), input.table(), input.order(), A, density,
                            input.method());
  if (!input.method() && !structure.obstacle().empty())
    output.warn_once("the series is used in place of the integral equation, because " +
                     structure.obstacle());
  output.facts.emplace_back("density", density);
  output.columns = {"function", "x", "value", "truncation_error", "method", "error"};
  const auto add = [&](const char* name, const Rational& x, const Structure::Value& value) {
    output.rows.push_back({name, x, value.estimate.value, Cell(value.truncation_error, 2),
                           std::string(method_name(value.method)),
                           error_cell(value.estimate.error)});
    if (value.method == Method::series && value.truncation_error > 0.01) {
      output.warn_once(
          "the series has stopped converging where its truncation error is above 0.01");
    }
    if (std::isnan(value.estimate.error))
      output.warn_once("where a value or its error is left out, no digit of it is known");
  };
  // Asking for one function alone leaves out the other.
  if (arguments.has("--r") || !arguments.has("--k")) {
    for (const Rational& r : distances) add("g", r, structure.g(r));
  }
  if (arguments.has("--k") || !arguments.has("--r")) {
    for (const Rational& k : waves) add("S", k, structure.S(k));
  }
  output.notes = {"x is r / a for g(r), and k a for S(k). density is n* = n v0.",
                  "error is the estimated error of the value. truncation_error describes the bare "
                  "series: it is the larger of its last two orders."};
}

}  // namespace

Output pair_correlation_answer(const Arguments& arguments, const InputResult& input) {
  const Rational A = input.attraction();

  Output output = input.output();
  const bool stable = input.note_stability(output, A);
  output.facts.insert(output.facts.end(), {{"order", input.order()}, {"A", A}, {"stable", stable}});
  if (arguments.has("--routes")) {
    add_routes(input, {input.problem(), input.table(), input.order(), A}, A, output);
  } else {
    add_functions(arguments, input, A, output);
  }
  return output;
}

}  // namespace ufv
