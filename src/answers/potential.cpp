// The answer of `potential`: the potential of equation (23) of docs/method.md, its well and its
// stability.
#include "thermo/potential.hpp"

#include <cmath>

#include "answers/answers.hpp"
#include "base/error.hpp"

namespace ufv {
namespace {

void add_fcc(const InputResult& input, const Arguments& arguments, const Potential& potential,
             Output& output) {
  if (input.d() != 3) throw InputError("the fcc distance, and so --density, needs d = 3");
  const double distance = fcc_distance(arguments.number("--density", {0, 1'000'000}).get_d());
  output.facts.emplace_back("fcc_distance", distance);
  output.facts.emplace_back("V_at_fcc_distance",
                            std::isinf(distance) ? 0 : potential.energy(distance));
}

}  // namespace

Output potential_answer(const Arguments& arguments, const InputResult& input) {
  const Rational A = input.attraction();
  const double d = input.d().get_d();
  const Potential potential(input.problem(), A.get_d());
  const auto well = potential.well();

  Output output = input.output();
  output.approximate = false;  // the potential does not depend on the engine
  const bool stable = input.note_stability(output, A);
  output.facts.insert(output.facts.end(),
                      {{"A", A},
                       {"r0", well ? well->r0 : NAN},
                       {"r_m", well ? well->r_m : NAN},
                       {"depth", well ? well->depth : 0},
                       {"integral_of_V", Cell(potential.integral(d), 10)},
                       {"stable", stable},
                       {"stability_limit", stability_limit(input.problem(), d)}});
  if (arguments.has("--density")) add_fcc(input, arguments, potential, output);

  output.columns = {"r", "V", "f", "force"};
  for (const Rational& distance : arguments.numbers("--r", {0, 1'000'000}, "0.25:6:0.25")) {
    const double r = distance.get_d();
    output.rows.push_back({distance, potential.energy(r), potential.mayer(r), potential.force(r)});
  }
  output.notes = {
      "Lengths are in units of a, energies in kT, and the integral in kT v0.",
      Potential::has_sharp_stability_test(input.problem(), d)
          ? "\"stable\" says that the integral is not negative. For this model at d = 3 the test "
            "is sharp: the Fourier transform of V is then positive too, which is sufficient."
          : "\"stable\" is Fisher and Ruelle's necessary condition: the integral is not negative."};
  return output;
}

}  // namespace ufv
