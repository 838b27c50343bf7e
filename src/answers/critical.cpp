// The answer of `critical`: the critical points of the series in equation (2) of docs/method.md.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include "answers/answers.hpp"
#include "thermo/artefacts.hpp"

namespace ufv {
namespace {

/// Tells whether there are higher orders, and each has this point too. If not, a note says why.
bool confirm(const CriticalPoint& point, int order, const InputResult& input, Output& output) {
  std::vector<int> with;
  std::vector<int> without;
  for (int l = order + 1; l <= input.highest_whole_order(); ++l)
    (recurs_in(input.series(l), point) ? with : without).push_back(l);
  if (with.empty() && without.empty())
    output.notes.emplace_back("No higher order is at hand to confirm this critical point.");
  if (without.empty()) return !with.empty();
  output.notes.push_back(fmt::format(
      "This critical point is gone at l = {}{}, so it may be an artefact of cutting the series.",
      fmt::join(without, ", "),
      with.empty() ? "" : fmt::format(" and is there at l = {}", fmt::join(with, ", "))));
  return false;
}

}  // namespace

Output critical_answer(const Arguments& /*arguments*/, const InputResult& input) {
  input.require_attraction("a critical point");
  const VirialSeries series = input.series();
  Output output = input.output();
  output.columns = {"A", "density", "pressure", "Z", "last_term", "stable", "spurious", "reason"};
  output.columns.emplace_back("confirmed");
  if (input.has_estimates())
    output.columns.insert(output.columns.end(), {"A_error", "density_error", "pressure_error"});
  int credible = 0;
  for (CriticalPoint point : critical_points(series)) {
    const Isotherm best(series, point.A, std::nullopt);
    if (point.flaw.empty() && best.obstacle().empty() &&
        best.at(point.density).compressibility.value > 0)
      point.flaw = "the approximants find the fluid stable there";
    credible += point.flaw.empty() ? 1 : 0;
    const bool confirmed = point.flaw.empty() && confirm(point, series.order(), input, output);
    auto& row = output.rows.emplace_back(
        std::vector<Cell>{point.A.get_d(), point.density, point.state.pressure, point.state.Z,
                          Cell(point.state.last_term, 3), input.note_stability(output, point.A),
                          !point.flaw.empty(), point.flaw, confirmed});
    if (!input.has_estimates()) continue;
    const PointErrors errors = coefficient_errors(series, point);
    row.insert(row.end(),
               {error_cell(errors.A), error_cell(errors.density), error_cell(errors.pressure)});
  }
  output.facts.insert(output.facts.end(),
                      {{"order", series.order()}, {"critical_points", credible}});
  if (credible == 0) {
    output.notes.push_back(fmt::format(
        "At order {} there is no critical point{}.", series.order(),
        output.rows.empty()
            ? ": p' = p'' = 0 has no root with A > 0 and n* > 0"
            : ". Every root of p' = p'' = 0 is spurious, an artefact of cutting the series"));
  }
  if (!output.rows.empty())
    output.notes.emplace_back("density is n* = n v0 and pressure is p v0 / kT.");
  return output;
}

}  // namespace ufv
