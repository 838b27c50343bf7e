#include <fmt/core.h>

#include "app/commands/commands.hpp"
#include "app/source.hpp"
#include "thermo/phases.hpp"

namespace ufv {
namespace {

int run(const Arguments& arguments) {
  const Source source(arguments, Source::Need::coefficients);
  source.require_attraction("a critical point");
  const VirialSeries series = source.series();
  Sheet sheet = source.sheet();
  sheet.columns = {"A", "density", "pressure", "Z", "last_term", "stable", "spurious", "reason"};
  int credible = 0;
  for (const auto& [A, density, state, flaw] : critical_points(series)) {
    credible += flaw.empty() ? 1 : 0;
    sheet.rows.push_back({Cell(A.get_d()), density, state.pressure, state.Z,
                          Cell(state.last_term, 3), source.note_stability(sheet, A), !flaw.empty(),
                          flaw});
  }
  sheet.facts.insert(sheet.facts.end(), {{"order", series.order()}, {"critical_points", credible}});
  if (credible == 0) {
    sheet.notes.push_back(fmt::format(
        "At order {} there is no critical point{}.", series.order(),
        sheet.rows.empty()
            ? ": p' = p'' = 0 has no root with A > 0 and n* > 0"
            : ". Every root of p' = p'' = 0 is spurious, an artefact of cutting the series"));
  }
  if (!sheet.rows.empty())
    sheet.notes.emplace_back("density is n* = n v0 and pressure is p v0 / kT.");
  sheet.print(arguments);
  return 0;
}

}  // namespace

Command critical_command() {
  return {"critical", "All critical points of the series cut at an order",
          "uf-virial critical --order 6", with_formats(with_source({kOptionOrder})), run};
}

}  // namespace ufv
