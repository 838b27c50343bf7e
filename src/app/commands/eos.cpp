// `eos` prints the equation of state, by equation (22) of docs/method.md.
#include <fmt/format.h>

#include <cmath>

#include "app/commands/commands.hpp"
#include "app/input_result.hpp"
#include "base/error.hpp"
#include "thermo/potential.hpp"

namespace ufv {
namespace {

/// Returns v0 in the user's units, if the densities are given in them.
std::optional<double> physical_volume(const Arguments& arguments, double d) {
  const auto a = length_unit(arguments);
  if (arguments.has("--density") == arguments.has("--number-density")) {
    throw InputError("give either --density (reduced, n* = n v0) or --number-density");
  }
  if (a.has_value() != arguments.has("--number-density") || (!a && arguments.has("--kT"))) {
    throw InputError(
        "physical units take --number-density together with --a or --sigma; "
        "--density is the reduced n* = n v0");
  }
  if (!a) return std::nullopt;
  const double volume = molecular_volume(d) * std::pow(*a, d);
  if (!std::isnormal(volume)) throw InputError("a^d is out of range; use another unit of length");
  return volume;
}

/// Returns the degrees of the denominators that are nearest to those of their numerators.
std::vector<int> pade_degrees(int order) {
  std::vector<int> degrees;
  for (int below = 1; below < order; ++below) {
    if (std::abs(order - 1 - 2 * below) <= 2) degrees.push_back(below);
  }
  return degrees;
}

void note_limits(const State& state, Output& output) {
  if (!state.converging) {
    output.warn_once(
        "the series has stopped converging where \"converging\" is false: its last terms "
        "are above 1% of Z, or are growing");
  }
  if (state.compressibility < 0)
    output.warn_once("a negative compressibility lies inside a spinodal");
}

int run(const Arguments& arguments) {
  const InputResult input(arguments, InputResult::Need::coefficients);
  const Rationals attractions = input.attractions();
  const auto volume = physical_volume(arguments, input.d().get_d());
  const Rationals densities = volume ? arguments.numbers("--number-density", {0, power_of_ten(40)})
                                     : arguments.numbers("--density", {0, 1'000'000});
  const double kT = thermal_energy(arguments);
  require_few(attractions.size(), densities.size());
  const VirialSeries series = input.series();
  const auto degrees = arguments.has("--pade") ? pade_degrees(series.order()) : std::vector<int>();

  Output output = input.output();
  output.facts.emplace_back("order", series.order());
  output.columns = {"A",
                    "density",
                    "Z",
                    "pressure",
                    "excess_free_energy",
                    "excess_chemical_potential",
                    "compressibility",
                    "truncation_error",
                    "converging",
                    "stable"};
  for (const int below : degrees)
    output.columns.push_back(fmt::format("Z_pade_{}_{}", series.order() - 1 - below, below));
  output.notes = {"density is n* = n v0 and pressure is p v0 / kT, with v0 = (2 pi a^2)^(d/2) / 2.",
                  "Energies are per particle, in kT. compressibility is n kT kappa_T.",
                  "truncation_error is the larger of the last two terms of Z."};
  if (volume) {
    output.facts.insert(output.facts.end(),
                        {{"a", length_unit(arguments)}, {"v0", volume}, {"kT", kT}});
    output.columns.insert(output.columns.end(), {"number_density", "physical_pressure"});
    output.notes.emplace_back("number_density and physical_pressure are in the units of a and kT.");
  }

  for (const Rational& A : attractions) {
    const Rationals B = series.at(A);
    const bool stable = input.note_stability(output, A);
    std::vector<Pade> approximants;
    approximants.reserve(degrees.size());
    for (const int below : degrees) approximants.emplace_back(B, below);
    for (const Rational& given : densities) {
      const Rational density = given * Rational(volume.value_or(1));
      const State state = state_at(B, density);
      note_limits(state, output);
      auto& row = output.rows.emplace_back(std::vector<Cell>{
          A, Cell(density.get_d()), state.Z, state.pressure, state.excess_free_energy,
          state.excess_chemical_potential, state.compressibility, Cell(state.truncation_error, 2),
          state.converging, stable});
      for (const Pade& pade : approximants) {
        if (row.emplace_back(pade.Z(density)).kind != Cell::Kind::missing) continue;
        output.warn_once("a Pade approximant is left out at and beyond its first pole");
      }
      if (volume) row.insert(row.end(), {given, state.Z * given.get_d() * kT});
    }
  }
  output.print(arguments);
  return 0;
}

}  // namespace

Command eos_command() {
  return {"eos", "Z, pressure, excess free energy and chemical potential, and compressibility",
          "uf-virial eos --A 0.3 --density 0:2:0.25 --pade",
          with_formats(with_input_options(
              {kOptionA,
               {"--density", "The reduced density n*: a value, a list, or first:last:step"},
               {"--number-density", "Particles per volume, with --a or --sigma"},
               kOptionLengthA,
               kOptionSigma,
               kOptionKT,
               kOptionOrder,
               {"--pade", "Add Pade approximants of Z", Option::Kind::flag}})),
          run};
}

}  // namespace ufv
