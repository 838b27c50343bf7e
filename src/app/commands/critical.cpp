// `critical` prints the critical points of the series in equation (2) of docs/method.md.
#include <fmt/format.h>

#include "app/commands/commands.hpp"
#include "app/input_result.hpp"
#include "thermo/phases.hpp"

namespace ufv {
namespace {

int run(const Arguments& arguments) {
  const InputResult input(arguments, InputResult::Need::coefficients);
  input.require_attraction("a critical point");
  const VirialSeries series = input.series();
  Output output = input.output();
  output.columns = {"A", "density", "pressure", "Z", "last_term", "stable", "spurious", "reason"};
  int credible = 0;
  for (const auto& [A, density, state, flaw] : critical_points(series)) {
    credible += flaw.empty() ? 1 : 0;
    output.rows.push_back({Cell(A.get_d()), density, state.pressure, state.Z,
                           Cell(state.last_term, 3), input.note_stability(output, A), !flaw.empty(),
                           flaw});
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
  output.print(arguments);
  return 0;
}

}  // namespace

Command critical_command() {
  return {"critical", "All critical points of the series cut at an order",
          "uf-virial critical --order 6", with_formats(with_input_options({kOptionOrder})), run};
}

}  // namespace ufv
