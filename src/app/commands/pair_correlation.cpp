#include "thermo/pair_correlation.hpp"

#include "app/commands/commands.hpp"
#include "app/source.hpp"
#include "base/error.hpp"
#include "series/decimal.hpp"

namespace ufv {
namespace {

void add_routes(const Source& source, const PairCorrelation& pair, const Rational& A,
                Sheet& sheet) {
  const Rationals B = source.series().at(A);
  const Rationals virial = pair.virial_route();
  const Rationals compressibility = pair.compressibility_route();
  const auto text = [](const Rational& value) {
    return to_decimal(abs(value) < 1e-70 ? Rational(0) : value, 30);
  };
  sheet.columns = {"l", "table", "virial_route", "compressibility_route"};
  for (int l = 2; l <= source.order(); ++l) {
    sheet.rows.push_back({l, text(B[l]), text(virial[l]), text(compressibility[l])});
  }
  sheet.notes = {"Each column is B*_l(A)."};
}

void add_functions(const Arguments& arguments, const PairCorrelation& pair, Sheet& sheet) {
  if (!arguments.has("--density")) throw InputError("--density is required: n* from 0 to 1e6");
  const Rational density = arguments.number("--density", {0, 1'000'000});
  const Rationals distances = arguments.numbers("--r", {0, 10'000}, "0:6:0.2");
  const Rationals waves = arguments.numbers("--k", {0, 10'000}, "0:6:0.2");
  sheet.facts.emplace_back("density", density);
  sheet.columns = {"function", "x", "value", "truncation_error"};
  const auto add = [&](const char* name, const Rational& x, PairCorrelation::Value value) {
    sheet.rows.push_back({name, x, value.sum, Cell(value.truncation_error, 2)});
    if (value.truncation_error > 0.01) {
      sheet.warn_once("the series has stopped converging where its truncation error is above 0.01");
    }
  };
  // Asking for one function alone leaves out the other.
  if (arguments.has("--r") || !arguments.has("--k")) {
    for (const Rational& r : distances) add("g", r, pair.g(r, density));
  }
  if (arguments.has("--k") || !arguments.has("--r")) {
    for (const Rational& k : waves) add("S", k, pair.S(k, density));
  }
  sheet.notes = {"x is r / a for g(r), and k a for S(k). density is n* = n v0.",
                 "truncation_error is the larger of the last two orders."};
}

int run(const Arguments& arguments) {
  const Source source(arguments, Source::Need::pair_correlation);
  const Rational A = source.attraction();
  const PairCorrelation pair(source.problem(), source.table(), source.order(), A);
  Sheet sheet = source.sheet();
  const bool stable = source.note_stability(sheet, A);
  sheet.facts.insert(sheet.facts.end(), {{"order", source.order()}, {"A", A}, {"stable", stable}});
  if (arguments.has("--routes")) {
    add_routes(source, pair, A, sheet);
  } else {
    add_functions(arguments, pair, sheet);
  }
  sheet.print(arguments);
  return 0;
}

}  // namespace

Command pair_correlation_command() {
  return {"pair-correlation", "g(r) and S(k), as series in the density",
          "uf-virial pair-correlation --A 0.3 --density 1 --r 0:5:0.1",
          with_formats({{"--A", "The attraction"},
                        {"--density", "The reduced density n*"},
                        {"--r", "Distances for g, in units of a (default 0:6:0.2)"},
                        {"--k", "Wave numbers for S, in units of 1/a (default 0:6:0.2)"},
                        {"--routes", "Give B*_l(A) by the virial and compressibility routes",
                         Option::Kind::flag},
                        kOptionOrder,
                        kOptionFrom}),
          run};
}

}  // namespace ufv
