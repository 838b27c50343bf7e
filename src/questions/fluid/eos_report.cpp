// The fields of the equation of state.
#include <fmt/format.h>

#include <algorithm>

#include "questions/fluid/eos.hpp"

namespace ufv {
namespace {

struct StateQuantity {
  const char* name;
  const char* label;
  const char* unit;
  Uncertain Properties::*member;
};

constexpr std::array<StateQuantity, 5> kStateQuantities{
    {{"Z", "Z", "", &Properties::Z},
     {"pressure", "pressure", "kT/v0", &Properties::pressure},
     {"excess_free_energy", "F_excess", "kT", &Properties::excess_free_energy},
     {"excess_chemical_potential", "mu_excess", "kT", &Properties::excess_chemical_potential},
     {"compressibility", "kappa", "1/(n kT)", &Properties::compressibility}}};

constexpr std::array<StateQuantity, 2> kEnergies{
    {{"dF_dA", "dF/dA", "kT", &Properties::dF_dA},
     {"potential_energy", "U", "kT", &Properties::potential_energy}}};

void add_value(const StateQuantity& quantity, Fields<EosState>& fields) {
  const auto value = [&](const EosState& state) {
    return (state.properties.*quantity.member).value;
  };
  fields.add(quantity.name, value, quantity.unit).brief(quantity.label);
}

void add_error(const StateQuantity& quantity, Fields<EosState>& fields) {
  fields.add_errors(quantity.name, [&](const EosState& state) {
    return (state.properties.*quantity.member).error;
  });
}

/// Adds the columns that follow the reduced values.
void add_units_and_errors(const EosAnswer& answer, Fields<EosState>& fields) {
  const double volume = answer.scales ? answer.scales->v0 : 1;
  const double pressure_unit = answer.scales ? answer.scales->kT / volume : 1;
  if (answer.scales) {
    fields
        .add(
            "number_density", [&](const EosState& state) { return state.density / volume; },
            "your units")
        .with_digits(answer.by_pressure ? 12 : 15)
        .brief();
    fields
        .add(
            "physical_pressure",
            [&](const EosState& state) { return state.properties.pressure.value * pressure_unit; },
            answer.scales->is_kT_given ? "your units" : "kT over your unit of volume")
        .brief();
  }
  fields.add("method", [](const EosState& state) { return method_name(state.properties.method); })
      .brief();
  for (const StateQuantity& quantity : kStateQuantities) add_error(quantity, fields);
  if (answer.scales)
    fields.add_errors("physical_pressure", [&](const EosState& state) {
      return state.properties.pressure.error * pressure_unit;
    });
  if (answer.by_pressure)
    fields.add_errors("density",
                      [](const EosState& state) { return state.properties.density_error(); });
}

/// Makes each part of the brief view show what was asked, and leaves out what has no meaning.
void adjust_view(const EosAnswer& answer, Report& report) {
  if (answer.by_pressure) report.column(answer.scales ? "physical_pressure" : "pressure").key();
  if (!answer.by_pressure && answer.scales) report.column("number_density").key();
  if (!answer.has_attraction) report.column("A").label.clear();
  if (!answer.is_by_formula) return;
  report.column("method").label.clear();
  report.remarks.heading += ", by the fitted formula";
}

}  // namespace

Report report(const EosAnswer& answer) {
  Report report(answer.remarks);
  std::vector<std::string>& legend = report.remarks.legend = {
      "density is n* = n v0 and pressure is p v0 / kT, with v0 = (2 pi a^2)^(d/2) / 2.",
      "Energies are per particle, in kT. compressibility is n kT kappa_T.",
      "Each value comes from the row's method, and has its estimated error in the column *_error.",
      "truncation_error and converging describe the bare series, whichever method was used.",
      "dF_dA is the derivative of excess_free_energy by A, and potential_energy the mean of V."};
  if (answer.scales) {
    report.fact("a", answer.scales->a);
    report.fact("v0", answer.scales->v0);
    report.fact("kT", answer.scales->kT);
    legend.emplace_back("number_density and physical_pressure are in the units of a and kT.");
  }

  Fields fields(report, answer.states);
  fields.add("A", &EosState::A).with_digits(15).key();
  fields.add("density", &EosState::density, kDensityUnit).key();
  for (const StateQuantity& quantity : kStateQuantities) add_value(quantity, fields);
  fields
      .add("truncation_error", [](const EosState& state) { return state.series.truncation_error; })
      .with_digits(2);
  Column& converging =
      fields.add("converging", [](const EosState& state) { return state.series.converging; });
  if (std::any_of(answer.states.begin(), answer.states.end(),
                  [](const EosState& state) { return state.properties.method == Method::series; }))
    converging.brief_unless(true);
  fields.add("stable", &EosState::stable);
  for (std::size_t i = 0; i < answer.pade.size(); ++i)
    fields
        .add(fmt::format("Z_pade_{}_{}", answer.pade[i].above, answer.pade[i].below),
             [i](const EosState& state) { return state.pade_Z[i]; })
        .brief();
  add_units_and_errors(answer, fields);
  report.mark_approximate();
  if (answer.by_pressure) {
    fields.add("branch", &EosState::branch).brief();
    fields.add("finding", &EosState::finding).brief();
    if (answer.scales) {
      fields.add_errors("number_density", [&](const EosState& state) {
        return state.properties.density_error() / answer.scales->v0;
      });
    }
  }
  // New columns come last, so that a program that counts the columns of a CSV keeps working.
  for (const StateQuantity& quantity : kEnergies) {
    add_value(quantity, fields);
    add_error(quantity, fields);
  }
  if (std::all_of(answer.states.begin(), answer.states.end(),
                  [](const EosState& state) { return std::isnan(state.properties.dF_dA.value); }))
    report.column("dF_dA").label.clear();
  if (!answer.by_pressure) fields.add("finding", &EosState::finding).brief();
  adjust_view(answer, report);
  return report;
}

}  // namespace ufv
