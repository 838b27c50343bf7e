// Checks a request for the reference fluid's free energy, and adds the ideal gas to its formula.
#include "questions/reference.hpp"

#include <fmt/format.h>

#include <cmath>
#include <numbers>

#include "base/argument.hpp"
#include "base/error.hpp"
#include "base/interruption.hpp"
#include "thermo/reference_formula.hpp"

namespace ufv {
namespace {

// These are in SI units, from CODATA 2022.
constexpr double kPlanck = 6.62607015e-34;
constexpr double kBoltzmann = 1.380649e-23;
constexpr double kElectronVolt = 1.602176634e-19;
constexpr double kAtomicMass = 1.66053906892e-27;
constexpr double kAngstrom = 1e-10;

constexpr std::size_t kMostStates = 200'000;

struct Species {
  double mass;
  double fraction;
};

/// Fractions such as 0.333, 0.333 and 0.333 are scaled so that they add up to 1.
std::vector<Species> species_of(const ReferenceRequest& request) {
  const Rationals masses =
      within("mass", request.mass, {ratio(1, 1000), 1'000'000'000, false, ". The unit is u"});
  require_input(!masses.empty(), argument("mass") + " needs at least one value, in u");
  const Rationals fractions = within("fraction", request.fraction.value_or(Numbers{1.0}), {0, 1});
  require_input(
      fractions.size() == masses.size(),
      fmt::format("{} has {} value{}, so {} needs as many: each species' share of the atoms",
                  argument("mass"), masses.size(), masses.size() == 1 ? "" : "s",
                  argument("fraction")));
  double sum = 0;
  for (const Rational& fraction : fractions) sum += fraction.get_d();
  require_input(std::abs(sum - 1) < 0.0021,
                fmt::format("{} must add up to 1, not to {:.6g}", argument("fraction"), sum));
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
  const double sigma =
      within("sigma", request.sigma, {ratio(1, 1000), 1'000'000, false, ". The unit is Å"}).get_d();
  const double volume = molecular_volume(3) * std::pow(sigma / std::numbers::sqrt2, 3);
  const Rationals densities =
      within("number_density", request.number_density, {0, kMostDensity / volume, true});
  const Rationals temperatures =
      within("temperature", request.temperature, {0, 1'000'000'000, true});
  const std::vector<Species> species = species_of(request);
  require_input(densities.size() * temperatures.size() <= kMostStates,
                fmt::format("the ranges make more than {} rows", kMostStates));

  const Isotherm isotherm = Isotherm::of_reference_fluid(p);
  ReferenceAnswer answer{reference_remarks(p), p, sigma, {}};
  for (const Rational& number_density : densities) {
    const double n = number_density.get_d();
    const Uncertain excess = isotherm.at(n * volume).excess_free_energy;
    note_extrapolation(answer.remarks, isotherm, n * volume);
    for (const Rational& temperature : temperatures) {
      allow_interruption();
      const double T = temperature.get_d();
      const double kT = kBoltzmann * T / kElectronVolt;
      double ideal = -1;
      double mixing = 0;
      for (const auto [mass, fraction] : species) {
        ideal += fraction * (std::log(n) + 3 * std::log(wavelength(mass, T)));
        mixing += fraction * std::log(fraction);
      }
      answer.states.push_back(
          {n, T, n * volume, kT * ideal, kT * mixing, kT * excess.value, kT * excess.error,
           fmt::format("pair_style ufm {:.10g}", sigma * long_enough_cutoff(p, n * volume)),
           fmt::format("pair_coeff * * {:.10g} {:.15g}", p * kT, sigma)});
    }
  }
  return answer;
}

Report report(const ReferenceAnswer& answer) {
  Report report(answer.remarks);
  report.fact("p", answer.p, 15).is_brief = false;
  report.fact("sigma", answer.sigma, 15);
  report.remarks.legend = {
      "The free energies are in eV an atom, for an infinite system. error is that of excess and "
      "total.",
      "sigma is in Å, number_density in 1/Å^3 and temperature in K. density is the reduced n* = n "
      "v0.",
      "pair_style and pair_coeff are lines for LAMMPS, with `units metal`."};
  const std::string unit = "eV an atom";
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
  fields.add("pair_style", &ReferenceState::pair_style).brief("LAMMPS style");
  fields.add("pair_coeff", &ReferenceState::pair_coeff).brief("LAMMPS coefficients");
  return report;
}

}  // namespace ufv
