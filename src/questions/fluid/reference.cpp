// Checks a request for the reference fluid's free energy, and adds the ideal gas to its formula.
#include "questions/fluid/reference.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <numbers>

#include "base/argument.hpp"
#include "base/error.hpp"
#include "base/interruption.hpp"
#include "base/words.hpp"
#include "sums/decimal.hpp"
#include "thermo/reference_formula.hpp"

namespace ufv {
namespace {

// These are in SI units, from CODATA 2022.
constexpr double kPlanck = 6.62607015e-34;
constexpr double kBoltzmann = 1.380649e-23;
constexpr double kElectronVolt = 1.602176634e-19;
constexpr double kAtomicMass = 1.66053906892e-27;
constexpr double kAngstrom = 1e-10;
constexpr double kAvogadro = 6.02214076e23;
constexpr double kKilocalorie = 4184;

constexpr std::size_t kMostStates = 200'000;

struct Species {
  double mass;
  double fraction;
};

/// Returns fractions from 0 to 1, or else the counts of atoms that stand for them.
Rationals fractions_of(Numbers given) {
  // A last fraction that is computed as 1 less the others can miss 0 or 1 by its rounding.
  for (Number& number : given) {
    if (number.value && abs(*number.value) < kForgivenRounding && *number.value < power_of_ten(-30))
      number = 0.0;
  }
  const bool are_counts = std::all_of(given.begin(), given.end(), [](const Number& number) {
    return number.value && number.value->get_den() == 1;
  });
  return within("fraction", given, {0, are_counts ? power_of_ten(30) : 1});
}

/// Fractions such as 0.333, 0.333 and 0.333 are scaled so that they add up to 1.
std::vector<Species> species_of(const ReferenceRequest& request) {
  const Rationals masses =
      within("mass", request.mass, {ratio(1, 1000), 1'000'000'000, false, ". The unit is u"});
  require_input(!masses.empty(), argument("mass") + " needs at least one value, in u");
  const Rationals fractions = fractions_of(request.fraction.value_or(Numbers{1.0}));
  require_input(
      fractions.size() == masses.size(),
      fmt::format("{} has {} value{}, so {} needs as many: each species' share of the atoms",
                  argument("mass"), masses.size(), masses.size() == 1 ? "" : "s",
                  argument("fraction")));
  double sum = 0;
  for (const Rational& fraction : fractions) sum += fraction.get_d();
  const auto is_whole = [](const Rational& fraction) { return fraction.get_den() == 1; };
  require_input(std::abs(sum - 1) < 0.0021 ||
                    (sum > 0 && std::all_of(fractions.begin(), fractions.end(), is_whole)),
                fmt::format("{} must add up to 1, not to {:.6g}, or be whole numbers of atoms",
                            argument("fraction"), sum));
  std::vector<Species> species;
  for (std::size_t i = 0; i < masses.size(); ++i) {
    if (fractions[i] > 0) species.push_back({masses[i].get_d(), fractions[i].get_d() / sum});
  }
  return species;
}

/// Returns the cutoff, in units of σ, beyond which the pairs add less than 1e-5 kT to the free
/// energy.
double long_enough_cutoff(double p, double density) {
  int tenths = 30;
  const auto left_out = [&](double r) {
    return 2 * density * p * r * std::exp(-r * r) * (1 + 0.5 / (r * r)) /
           std::sqrt(std::numbers::pi);
  };
  while (left_out(tenths / 10.0) > 1e-5 || p * std::exp(-tenths * tenths / 100.0) > 1e-5) ++tenths;
  return tenths / 10.0;
}

/// Lists the places of a density and a temperature in their lists, for each state.
std::vector<std::pair<std::size_t, std::size_t>> combine(std::size_t densities,
                                                         std::size_t temperatures, bool paired) {
  std::vector<std::pair<std::size_t, std::size_t>> places;
  if (paired && densities != 1 && temperatures != 1) {
    require_input(
        densities == temperatures,
        fmt::format("with {}, the lists must be equally long, but {} has {} values and {} has {}",
                    argument("paired"), argument("number_density"), densities,
                    argument("temperature"), temperatures));
    for (std::size_t i = 0; i < densities; ++i) places.emplace_back(i, i);
    return places;
  }
  require_input(densities * temperatures <= kMostStates,
                fmt::format("the ranges make more than {} rows", kMostStates));
  for (std::size_t i = 0; i < densities * temperatures; ++i)
    places.emplace_back(i / temperatures, i % temperatures);
  return places;
}

double checked_sigma(const Number& sigma) {
  return within("sigma", sigma, {ratio(1, 1000), 1'000'000, false, ". The unit is Å"}).get_d();
}

double unit_volume(double sigma) {
  return molecular_volume(3) * std::pow(sigma / std::numbers::sqrt2, 3);
}

/// At n* = 0.5 the reference has a core of about the size that a liquid's atoms have. It is rounded
/// to the digits that LAMMPS gets.
double chosen_sigma(double number_density) {
  const double sigma = 1 / (std::cbrt(number_density) * std::sqrt(std::numbers::pi));
  return nearest_double(fmt::format("{:.10g}", sigma)).value();
}

/// Returns the thermal wavelength in Å.
double wavelength(double mass, double temperature) {
  return kPlanck / kAngstrom /
         std::sqrt(2 * std::numbers::pi * mass * kAtomicMass * kBoltzmann * temperature);
}

}  // namespace

double reference_exponent(const Number& p) {
  return within("p", p, {kLeastExponent, kMostExponent}).get_d();
}

Remarks reference_remarks(double p) {
  Remarks remarks;
  remarks.result = remarks.heading = fmt::format("scaled reference fluid, p = {:.15g}, d = 3", p);
  remarks.d = 3;
  remarks.model = {{"model", "scaled"}, {"p", p, 15}};
  remarks.caveats = {
      "The formula is exact in a dilute and a very dense fluid, and fitted to simulations "
      "between."};
  return remarks;
}

void note_reference_formula(Remarks& remarks, const Isotherm& isotherm) {
  if (isotherm.simulated_to())
    remarks.caveats.push_back(
        "The values come from the reference fluid's formula, which is exact to order 4 and fitted "
        "to "
        "simulations beyond. " +
        argument("method", "series") + " gives the run's own series.");
}

void note_extrapolation(Remarks& remarks, const Isotherm& isotherm, double density) {
  if (const std::optional<double> end = isotherm.simulated_to(); end && density > *end)
    remarks.warn(
        fmt::format("no simulation above n* = {:g} has entered the formula. There it bridges the "
                    "gap to the exact "
                    "dense limit, and its errors allow for that",
                    *end));
}

ReferenceAnswer reference(const ReferenceRequest& request) {
  const double p = reference_exponent(request.p);
  const auto sigma_at = [&](double number_density) {
    return request.sigma ? checked_sigma(*request.sigma) : chosen_sigma(number_density);
  };
  const Rationals densities =
      within("number_density", request.number_density,
             request.sigma ? Limits{0, kMostDensity / unit_volume(sigma_at(0)), true}
                           : Limits{power_of_ten(-18), 100'000'000});
  const Rationals temperatures =
      within("temperature", request.temperature, {0, 1'000'000'000, true});
  const std::vector<Species> species = species_of(request);
  const std::string units = plain_word(request.units, '-');
  require_input(units == "metal" || units == "real",
                argument("units") + " must be metal or real, not " + in_quotes(request.units));
  const double energy_unit = units == "metal" ? kElectronVolt : kKilocalorie / kAvogadro;

  const Isotherm isotherm = Isotherm::of_reference_fluid(p);
  ReferenceAnswer answer{reference_remarks(p), units};
  for (const auto [mass, fraction] : species) {
    answer.masses.push_back(mass);
    answer.fractions.push_back(fraction);
  }
  for (const auto& [i, j] : combine(densities.size(), temperatures.size(), request.paired)) {
    allow_interruption();
    const double n = densities[i].get_d();
    const double T = temperatures[j].get_d();
    const double sigma = sigma_at(n);
    const double volume = unit_volume(sigma);
    const Uncertain excess = isotherm.at(n * volume).excess_free_energy;
    note_extrapolation(answer.remarks, isotherm, n * volume);
    const double kT = kBoltzmann * T / energy_unit;
    double ideal = -1;
    double mixing = 0;
    for (const auto [mass, fraction] : species) {
      ideal += fraction * (std::log(n) + 3 * std::log(wavelength(mass, T)));
      mixing += fraction * std::log(fraction);
    }
    const double cutoff = sigma * long_enough_cutoff(p, n * volume);
    answer.states.push_back({n, T, n * volume, kT * ideal, kT * mixing, kT * excess.value,
                             kT * excess.error, p * kT, cutoff,
                             fmt::format("pair_style ufm {:.10g}", cutoff),
                             fmt::format("pair_coeff * * {:.10g} {:.15g}", p * kT, sigma), sigma,
                             fmt::format("-var p {:.10g} -var sigma {:.10g} -var cutoff {:.10g} "
                                         "-var number_density {:.10g} -var T {:.10g}",
                                         p, sigma, cutoff, n, T)});
  }
  return answer;
}

Report report(const ReferenceAnswer& answer) {
  Report report(answer.remarks);
  const bool has_one_sigma = std::ranges::all_of(answer.states, [&](const ReferenceState& state) {
    return state.sigma == answer.states.front().sigma;
  });
  if (has_one_sigma) report.fact("sigma", answer.states.at(0).sigma, 15);
  report.fact("units", answer.units).is_brief = false;
  report.fact("masses", fmt::format("{:.15g}", fmt::join(answer.masses, " "))).is_brief = false;
  report.fact("fractions", fmt::format("{:.15g}", fmt::join(answer.fractions, " "))).is_brief =
      false;
  const bool is_metal = answer.units == "metal";
  const std::string energy = is_metal ? "eV" : "kcal/mol";
  const std::string unit = is_metal ? "eV an atom" : "kcal/mol";
  report.remarks.legend = {
      "The free energies are in " + unit +
          ", for an infinite system. error is that of excess and total.",
      "sigma is in Å, number_density in 1/Å^3 and temperature in K. density is the reduced n* = n "
      "v0.",
      "pair_style and pair_coeff are lines for LAMMPS, with `units " + answer.units + "`.",
      "lammps_variables are the options for examples/lammps/liquid-free-energy.in."};
  report.remarks.caveats.push_back(fmt::format(
      "The LAMMPS lines need `units {}`, since epsilon is in {}; {} gives them in {}. Under "
      "hybrid/scaled, write `ufm CUTOFF` in the style and `pair_coeff * * ufm EPSILON SIGMA`.",
      answer.units, energy, argument("units", is_metal ? "real" : "metal"),
      is_metal ? "kcal/mol" : "eV"));
  Fields fields(report, answer.states);
  fields.add("number_density", &ReferenceState::number_density, "1/Å^3").with_digits(15).key();
  fields.add("temperature", &ReferenceState::temperature, "K").with_digits(15).key();
  fields.add("density", &ReferenceState::density).brief("n*");
  fields.add("total", &ReferenceState::total, unit).brief();
  fields.add("ideal", &ReferenceState::ideal, unit).brief();
  fields.add("mixing", &ReferenceState::mixing, unit).brief();
  fields.add("excess", &ReferenceState::excess, unit).brief();
  fields.add_errors("total", &ReferenceState::error, "error");
  report.column("excess").errors = "error";
  fields.add("pair_style", &ReferenceState::pair_style).brief("LAMMPS style").is_verbatim = true;
  fields.add("pair_coeff", &ReferenceState::pair_coeff).brief("LAMMPS coefficients").is_verbatim =
      true;
  fields.add("epsilon", &ReferenceState::epsilon, energy).brief();
  fields.add("cutoff", &ReferenceState::cutoff, "Å").brief();
  fields.add("sigma", &ReferenceState::sigma, "Å").with_digits(15);
  if (!has_one_sigma) report.column("sigma").brief();
  fields.add("lammps_variables", &ReferenceState::lammps_variables)
      .brief("LAMMPS variables")
      .is_verbatim = true;
  return report;
}

}  // namespace ufv
