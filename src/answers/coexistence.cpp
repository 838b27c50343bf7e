// The answer of `coexistence`: the binodal and the spinodal of the pressure in equation (22) of
// docs/method.md.
#include <algorithm>
#include <cmath>

#include "answers/answers.hpp"
#include "thermo/artefacts.hpp"

namespace ufv {
namespace {

/// What is known of one isotherm's loop.
struct Finding {
  Method method;
  Loop loop;
  std::string text;
  double liquid_error = NAN;
  bool gas_spinodal_spurious = false;
  bool liquid_spinodal_spurious = false;
};

const char* describe(const Loop& loop) {
  if (loop.binodal) return "coexistence";
  if (loop.liquid_spinodal) return "no coexistence: the loop has no Maxwell construction";
  return loop.gas_spinodal ? "no coexistence: the pressure falls and never rises again"
                           : "no coexistence: the pressure only rises";
}

Finding from_approximants(const Isotherm& isotherm) {
  const auto [loop, is_certain] = find_resummed_loop(isotherm);
  Finding finding{Method::resummed, loop,
                  is_certain
                      ? describe(loop)
                      : "no coexistence is found, but the error of dp/dn leaves room for a loop"};
  if (loop.binodal) finding.liquid_error = isotherm.at(loop.binodal->liquid).Z.error;
  return finding;
}

class SeriesLoops {
 public:
  SeriesLoops(const InputResult& input, const VirialSeries& series)
      : input_(input), series_(series) {}

  Finding find(const Isotherm& best, Output& output) {
    Finding finding{Method::series, find_loop(best.coefficients()), ""};
    Loop& loop = finding.loop;
    finding.gas_spinodal_spurious =
        loop.gas_spinodal && is_truncation_artefact(best, *loop.gas_spinodal);
    finding.liquid_spinodal_spurious =
        loop.liquid_spinodal && is_truncation_artefact(best, *loop.liquid_spinodal);
    if (loop.liquid_spinodal && !has_critical_point()) {
      return {Method::series,
              {},
              "no coexistence: the loop is spurious, as this order has no critical point"};
    }
    if (finding.gas_spinodal_spurious && !loop.binodal && !input_.method()) {
      return {Method::series,
              {},
              "no coexistence is found: the series turns only where it has stopped converging"};
    }
    finding.text = describe(loop);
    if (finding.gas_spinodal_spurious || finding.liquid_spinodal_spurious) {
      output.warn_once(
          "a spinodal that is marked spurious is an artefact of cutting the series: the last terms "
          "decide where it lies");
      if (!loop.binodal) finding.text += "; the turn is spurious";
    }
    if (!loop.binodal) return finding;
    const State liquid = state_at(best.coefficients(), loop.binodal->liquid);
    finding.liquid_error = liquid.truncation_error;
    if (!liquid.converging) {
      output.warn_once(
          "the series has not converged at the liquid's density: these are the phases of the cut "
          "series, and may not be the fluid's");
    }
    return finding;
  }

 private:
  /// A loop that ends in no credible critical point is made by the last terms of the series alone.
  bool has_critical_point() {
    if (!has_searched_) {
      const auto points = series_.order() > input_.highest_whole_order()
                              ? std::vector<CriticalPoint>()
                              : critical_points(series_);
      credible_ = std::any_of(points.begin(), points.end(),
                              [](const auto& point) { return point.flaw.empty(); });
      has_searched_ = true;
    }
    return credible_;
  }

  const InputResult& input_;
  const VirialSeries& series_;
  bool has_searched_ = false;
  bool credible_ = false;
};

}  // namespace

Output coexistence_answer(const Arguments& /*arguments*/, const InputResult& input) {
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
                    "finding",
                    "method",
                    "gas_spinodal_spurious",
                    "liquid_spinodal_spurious"};
  output.notes = {"Densities are n* = n v0 and pressure is p v0 / kT. The error is that of Z."};
  if (input.has_estimates()) {
    output.columns.emplace_back("coefficient_error");
    output.notes.emplace_back(
        "coefficient_error is the relative error that the coefficients leave in a loop of the "
        "series.");
  }
  SeriesLoops series_loops(input, series);
  for (const Rational& A : input.attractions()) {
    const Isotherm best(series, A,
                        input.method() == Method::resummed ? input.method() : std::nullopt);
    if (!input.method() && !best.obstacle().empty())
      output.warn_once("the series is used in place of the approximants, because " +
                       best.obstacle());
    const bool resummed = input.method() != Method::series && best.obstacle().empty();
    const Finding found = resummed ? from_approximants({series, A, Method::resummed})
                                   : series_loops.find(best, output);
    const Binodal phases = found.loop.binodal.value_or(Binodal{NAN, NAN, NAN});
    output.rows.push_back({A, phases.gas, phases.liquid, phases.pressure, found.loop.gas_spinodal,
                           found.loop.liquid_spinodal, Cell(found.liquid_error, 2),
                           input.note_stability(output, A), found.text,
                           std::string(method_name(found.method)), found.gas_spinodal_spurious,
                           found.liquid_spinodal_spurious});
    if (input.has_estimates())
      output.rows.back().push_back(
          error_cell(resummed ? NAN : coefficient_error(series, A, found.loop)));
  }
  return output;
}

}  // namespace ufv
