#include <algorithm>
#include <cmath>

#include "app/commands/commands.hpp"
#include "app/source.hpp"
#include "thermo/phases.hpp"

namespace ufv {
namespace {

const char* finding(const Loop& loop) {
  if (loop.binodal) return "coexistence";
  if (loop.liquid_spinodal) return "no coexistence: the loop has no Maxwell construction";
  return loop.gas_spinodal ? "no coexistence: the pressure falls and never rises again"
                           : "no coexistence: the pressure only rises";
}

/// A loop that ends in no credible critical point is made by the last terms of the series alone.
bool has_critical_point(const Source& source, const VirialSeries& series) {
  if (source.problem().is_cut(series.order())) return false;
  const std::vector<CriticalPoint> points = critical_points(series);
  return std::any_of(points.begin(), points.end(),
                     [](const auto& point) { return point.flaw.empty(); });
}

int run(const Arguments& arguments) {
  const Source source(arguments, Source::Need::coefficients);
  source.require_attraction("coexistence");
  const VirialSeries series = source.series();
  Sheet sheet = source.sheet();
  sheet.facts.emplace_back("order", series.order());
  sheet.columns = {"A",
                   "gas_density",
                   "liquid_density",
                   "pressure",
                   "gas_spinodal",
                   "liquid_spinodal",
                   "liquid_truncation_error",
                   "stable",
                   "finding"};
  const bool credible = has_critical_point(source, series);
  for (const Rational& A : source.attractions()) {
    const Rationals B = series.at(A);
    Loop loop = find_loop(B);
    const bool spurious = loop.liquid_spinodal && !credible;
    if (spurious) loop = {};
    const Binodal phases = loop.binodal.value_or(Binodal{NAN, NAN, NAN});
    double error = NAN;
    if (loop.binodal) {
      const State liquid = state_at(B, phases.liquid);
      error = liquid.truncation_error;
      if (!liquid.converging) {
        sheet.warn_once(
            "the series has not converged at the liquid's density: these are the phases "
            "of the cut series, and may not be the fluid's");
      }
    }
    sheet.rows.push_back(
        {A, phases.gas, phases.liquid, phases.pressure, loop.gas_spinodal, loop.liquid_spinodal,
         Cell(error, 2), source.note_stability(sheet, A),
         spurious ? "no coexistence: the loop is spurious, as this order has no critical point"
                  : finding(loop)});
  }
  sheet.notes = {"Densities are n* = n v0 and pressure is p v0 / kT. The error is that of Z."};
  sheet.print(arguments);
  return 0;
}

}  // namespace

Command coexistence_command() {
  return {"coexistence", "The binodal, by Maxwell's construction, and the spinodal",
          "uf-virial coexistence --order 3 --A 0.44:0.46:0.01",
          with_formats(with_source({kOptionA, kOptionOrder})), run};
}

}  // namespace ufv
