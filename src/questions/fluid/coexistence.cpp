// The answer of `coexistence`, and its fields.
#include "base/interruption.hpp"
#include "questions/fluid/eos.hpp"
#include "questions/fluid/phases.hpp"

namespace ufv {

CoexistenceAnswer coexistence(const QueriedResult& queried, const CoexistenceRequest& request) {
  queried.require_attraction("coexistence");
  const Rationals attractions = queried.attractions(request.A);
  const VirialSeries series = queried.series(queried.order(request.approach, attractions));
  CoexistenceAnswer answer{
      queried.remarks(series.order(), attractions),
      series.order(),
      series.set().has_estimates(series.order(), is_pure_repulsion(attractions)),
      {}};
  Remarks& remarks = answer.remarks;
  LoopJudge judge(series);
  judge.expect(attractions);
  for (const Rational& A : attractions) {
    allow_interruption();
    JudgedLoop found = judge.judge(A, request.approach.method, request.approach.order.has_value());
    note_method(remarks, found.obstacle, request.approach);
    if (found.gas_spinodal_spurious || found.liquid_spinodal_spurious)
      remarks.warn(
          "a spinodal that is marked spurious is an artefact of truncating the series: the last "
          "terms "
          "decide where it lies");
    if (!found.liquid_is_converging)
      remarks.warn(
          "the series has not converged at the liquid's density: these are the phases of the "
          "truncated "
          "series, and may not be the fluid's");
    if (!found.obstacle.empty())
      remarks.warn("a density of which no digit is known is left out; " +
                   argument("method", "series") + " gives those of the truncated series");
    double error = NAN;
    if (found.method == Method::series) {
      error = answer.has_estimates ? coefficient_error(series, A, found.loop) : 0;
      if (std::isnan(error) && !found.finding.starts_with("undecided"))
        found.finding =
            "undecided: the errors of the coefficients can make a spinodal or the coexistence "
            "appear or vanish. The estimates alone give " +
            found.finding;
    }
    answer.isotherms.push_back({found, A, queried.note_stability(remarks, A), error});
  }
  return answer;
}

Report report(const CoexistenceAnswer& answer) {
  Report report(answer.remarks);
  report.remarks.legend = {
      "Densities are n* = n v0 and pressure is p v0 / kT. The error is that of Z."};

  const auto of_binodal = [](double Binodal::*member) {
    return [member](const Phases& phases) {
      return phases.loop.binodal ? (*phases.loop.binodal).*member : NAN;
    };
  };
  Fields fields(report, answer.isotherms);
  fields.add("A", &Phases::A).key();
  fields.add("gas_density", of_binodal(&Binodal::gas), kDensityUnit).brief("gas");
  fields.add("liquid_density", of_binodal(&Binodal::liquid), kDensityUnit).brief("liquid");
  fields.add("pressure", of_binodal(&Binodal::pressure), kPressureUnit).brief();
  fields
      .add(
          "gas_spinodal", [](const Phases& phases) { return phases.loop.gas_spinodal; },
          kDensityUnit)
      .brief();
  fields
      .add(
          "liquid_spinodal", [](const Phases& phases) { return phases.loop.liquid_spinodal; },
          kDensityUnit)
      .brief();
  fields.add("liquid_truncation_error", &Phases::liquid_error)
      .with_digits(2)
      .brief("liquid_Z_error");
  fields.add("stable", &Phases::stable);
  fields.add("finding", &Phases::finding).brief();
  fields.add("method", [](const Phases& phases) { return method_name(phases.method); }).brief();
  fields.add("gas_spinodal_spurious", &Phases::gas_spinodal_spurious).brief_unless(false);
  fields.add("liquid_spinodal_spurious", &Phases::liquid_spinodal_spurious).brief_unless(false);
  Column& errors =
      fields
          .add("coefficient_error",
               [&](const Phases& phases) {
                 return answer.remarks.approximate ? NAN : rounded_error(phases.coefficient_error);
               })
          .with_digits(2);
  if (answer.has_estimates) errors.brief();
  report.remarks.legend.emplace_back(
      "coefficient_error is the relative error that the coefficients leave in a loop of the "
      "series.");
  report.mark_approximate();
  fields.add("binodal_known", &Phases::binodal_is_known);
  fields.add("gas_spinodal_known", &Phases::gas_spinodal_is_known);
  fields.add("liquid_spinodal_known", &Phases::liquid_spinodal_is_known);
  report.remarks.legend.emplace_back(
      "A column *_known tells whether a digit of that density holds for the fluid itself.");
  return report;
}

}  // namespace ufv
