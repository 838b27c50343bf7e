// The answer of `potential`, and its fields.
#include "questions/fluid/potential.hpp"

#include "base/argument.hpp"
#include "base/error.hpp"

namespace ufv {

PotentialAnswer potential(const QueriedResult& queried, const PotentialRequest& request) {
  const Rational A = queried.attraction(request.A);
  const double d = queried.d().get_d();
  const Potential potential(queried.problem(), A.get_d());
  PotentialAnswer answer{queried.model_remarks(),
                         A,
                         potential.well(),
                         potential.integral(d),
                         false,
                         stability_limit(queried.problem(), d),
                         std::nullopt,
                         {}};
  answer.stable = queried.note_stability(answer.remarks, A);
  if (request.density) {
    require_input(d == 3, "the fcc distance, and so " + argument("density") + ", needs d = 3");
    const double distance =
        fcc_distance(within("density", *request.density, {0, kMostDensity}).get_d());
    answer.fcc = {distance, std::isinf(distance) ? 0 : potential.energy(distance)};
  }
  for (const Rational& distance :
       within("r", request.r.value_or(evenly(ratio(1, 4), 6, ratio(1, 4))), {0, 1'000'000})) {
    const double r = distance.get_d();
    answer.points.push_back(
        {distance, potential.energy(r), potential.mayer(r), potential.force(r)});
  }
  answer.remarks.caveats.emplace_back(
      Potential::has_sharp_stability_test(queried.problem(), d)
          ? "\"stable\" says that the integral is not negative. For this model at d = 3 the test "
            "is sharp: the Fourier transform of V is then positive too, which is sufficient."
          : "\"stable\" is Fisher and Ruelle's necessary condition: the integral is not negative.");
  return answer;
}

Report report(const PotentialAnswer& answer) {
  Report report(answer.remarks);
  report.remarks.legend = {"Lengths are in units of a, energies in kT, and the integral in kT v0."};
  const Potential::Well well = answer.well.value_or(Potential::Well{NAN, NAN, 0});
  report.exact_fact("A", answer.A);
  report.fact("r0", well.r0);
  report.fact("r_m", well.r_m);
  report.fact("depth", well.depth);
  report.fact("integral_of_V", answer.integral, 10);
  report.fact("stable", answer.stable);
  report.fact("stability_limit", answer.stability_limit.value_or(NAN));
  if (answer.fcc) {
    report.fact("fcc_distance", answer.fcc->distance);
    report.fact("V_at_fcc_distance", answer.fcc->V);
  }
  Fields fields(report, answer.points);
  fields.add("r", &PotentialPoint::r, "a").key();
  fields.add("V", &PotentialPoint::V, "kT").brief();
  fields.add("f", &PotentialPoint::f).brief();
  fields.add("force", &PotentialPoint::force, "kT/a").brief();
  return report;
}

}  // namespace ufv
