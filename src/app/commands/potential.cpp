#include "thermo/potential.hpp"

#include <cmath>

#include "app/commands/commands.hpp"
#include "app/source.hpp"
#include "base/error.hpp"

namespace ufv {
namespace {

void add_fcc(const Source& source, const Arguments& arguments, const Potential& potential,
             Sheet& sheet) {
  if (source.d() != 3) throw InputError("the fcc distance, and so --density, needs d = 3");
  const double distance = fcc_distance(arguments.number("--density", {0, 1'000'000}).get_d());
  sheet.facts.emplace_back("fcc_distance", distance);
  sheet.facts.emplace_back("V_at_fcc_distance",
                           std::isinf(distance) ? 0 : potential.energy(distance));
}

int run(const Arguments& arguments) {
  const Source source(arguments, Source::Need::model);
  const Rational A = source.attraction();
  const double d = source.d().get_d();
  const Potential potential(source.problem(), A.get_d());
  const auto well = potential.well();

  Sheet sheet = source.sheet();
  sheet.approximate = false;  // the potential does not depend on the engine
  const bool stable = source.note_stability(sheet, A);
  sheet.facts.insert(sheet.facts.end(),
                     {{"A", A},
                      {"r0", well ? well->r0 : NAN},
                      {"r_m", well ? well->r_m : NAN},
                      {"depth", well ? well->depth : 0},
                      {"integral_of_V", Cell(potential.integral(d), 10)},
                      {"stable", stable},
                      {"stability_limit", stability_limit(source.problem(), d)}});
  if (arguments.has("--density")) add_fcc(source, arguments, potential, sheet);

  sheet.columns = {"r", "V", "f", "force"};
  for (const Rational& distance : arguments.numbers("--r", {0, 1'000'000}, "0.25:6:0.25")) {
    const double r = distance.get_d();
    sheet.rows.push_back({distance, potential.energy(r), potential.mayer(r), potential.force(r)});
  }
  sheet.notes = {
      "Lengths are in units of a, energies in kT, and the integral in kT v0.",
      "\"stable\" is Fisher and Ruelle's necessary condition: the integral is not negative."};
  sheet.print(arguments);
  return 0;
}

}  // namespace

Command potential_command() {
  return {"potential", "V(r) and f(r), the well, and whether the potential is stable",
          "uf-virial potential --A 1 --density 0.5",
          with_formats(with_source({{"--A", "The attraction"},
                                    {"--r", "Distances in units of a (default 0.25:6:0.25)"},
                                    {"--density", "The reduced density n* for the fcc distance"}})),
          run};
}

}  // namespace ufv
