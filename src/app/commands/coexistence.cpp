// `coexistence` prints the binodal and the spinodal of the pressure in equation (22) of
// docs/method.md.
#include <algorithm>
#include <cmath>

#include "app/commands/commands.hpp"
#include "app/input_result.hpp"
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
bool has_critical_point(const InputResult& input, const VirialSeries& series) {
  if (input.problem().is_cut(series.order())) return false;
  const std::vector<CriticalPoint> points = critical_points(series);
  return std::any_of(points.begin(), points.end(),
                     [](const auto& point) { return point.flaw.empty(); });
}

int run(const Arguments& arguments) {
  const InputResult input(arguments, InputResult::Need::coefficients);
  input.require_attraction("coexistence");
  const VirialSeries series = input.series();
  Output output = input.output();
  output.facts.emplace_back("order", series.order());
  output.columns = {"A",
                    "gas_density",
                    "liquid_density",
                    "pressure",
                    "gas_spinodal",
                    "liquid_spinodal",
                    "liquid_truncation_error",
                    "stable",
                    "finding"};
  const bool credible = has_critical_point(input, series);
  for (const Rational& A : input.attractions()) {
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
        output.warn_once(
            "the series has not converged at the liquid's density: these are the phases "
            "of the cut series, and may not be the fluid's");
      }
    }
    output.rows.push_back(
        {A, phases.gas, phases.liquid, phases.pressure, loop.gas_spinodal, loop.liquid_spinodal,
         Cell(error, 2), input.note_stability(output, A),
         spurious ? "no coexistence: the loop is spurious, as this order has no critical point"
                  : finding(loop)});
  }
  output.notes = {"Densities are n* = n v0 and pressure is p v0 / kT. The error is that of Z."};
  output.print(arguments);
  return 0;
}

}  // namespace

Command coexistence_command() {
  return {"coexistence", "The binodal, by Maxwell's construction, and the spinodal",
          "uf-virial coexistence --order 3 --A 0.44:0.46:0.01",
          with_formats(with_input_options({kOptionA, kOptionOrder})), run};
}

}  // namespace ufv
