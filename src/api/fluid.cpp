// The public Fluid: it checks the range of each argument, and asks phases/fluid.hpp.
#include "phases/fluid.hpp"

#include "api/result_data.hpp"
#include "questions/fluid/eos.hpp"
#include "questions/fluid/reference.hpp"

#include <fmt/format.h>

namespace ufvirial {

struct Fluid::Data : ufv::Fluid {
  using ufv::Fluid::Fluid;
  ufv::Remarks remarks;
};

namespace {

/// Returns false for NaN, and throws for any other number that the fluid does not take.
bool is_known(const ufv::Fluid& fluid, double density) {
  if (0 <= density && density <= ufv::kMostDensity) return true;
  if (std::isnan(density)) return false;
  if (!fluid.branches().takes_density(density))
    translating([&] { return ufv::within("density", density, {0, ufv::kMostDensity}); });
  return true;
}

template <class Quantity>
double at_density(const ufv::Fluid& fluid, double density, const Quantity& quantity) {
  return ufv::in_default_floating_point(
      [&] { return is_known(fluid, density) ? quantity() : double{NAN}; });
}

}  // namespace

Fluid Result::fluid(double A, const Options& options) const {
  return translating([&] {
    const ufv::QueriedResult queried = data_->queried();
    const ufv::Rationals attraction{queried.attraction(A)};
    const ufv::Approach approach = approach_of(options);
    const int order = queried.order(approach, attraction);
    const ufv::VirialSeries series = queried.series(order);
    ufv::LoopJudge judge(series);
    ufv::HncIsotherms isotherms = ufv::hnc_isotherms_of(series);
    auto fluid =
        std::make_shared<Fluid::Data>(approach.isotherm(series, attraction[0], isotherms), &judge);
    ufv::Remarks& remarks = fluid->remarks = queried.remarks(order, attraction);
    if (queried.problem().model->has_attraction()) remarks.heading += fmt::format(", A = {}", A);
    if (fluid->isotherm().method() == ufv::Method::series) remarks.heading += ", by the series";
    if (fluid->isotherm().simulated_to()) remarks.heading += ", by the reference fluid's formula";
    queried.note_stability(remarks, attraction[0]);
    ufv::note_method(remarks, fluid->isotherm().obstacle(), approach);
    remarks.warn_if_approximate();
    remarks.spell(ufv::Spelling::keywords);
    return Fluid(std::move(fluid));
  });
}

Fluid reference_fluid(double p) {
  return Fluid(translating([&] {
    const double exponent = ufv::reference_exponent(p);
    auto fluid =
        std::make_shared<Fluid::Data>(ufv::Isotherm::of_reference_fluid(exponent), nullptr);
    fluid->remarks = ufv::reference_remarks(exponent);
    return fluid;
  }));
}

FreeEnergy reference_free_energy(double p, std::optional<double> sigma, double number_density,
                                 double temperature, const std::vector<double>& mass,
                                 const std::vector<double>& fraction) {
  return lammps_reference("metal", p, sigma, number_density, temperature, mass, fraction)
      .free_energy;
}

LammpsReference lammps_reference(const std::string& units, double p, std::optional<double> sigma,
                                 double number_density, double temperature,
                                 const std::vector<double>& mass,
                                 const std::vector<double>& fraction) {
  return translating([&] {
    const ufv::ReferenceAnswer answer =
        ufv::reference({p,
                        sigma ? std::optional<ufv::Number>(*sigma) : std::nullopt,
                        {number_density},
                        {temperature},
                        numbers_of(mass),
                        fraction.empty() ? std::nullopt : std::optional(numbers_of(fraction)),
                        units});
    const ufv::ReferenceState& state = answer.states.at(0);
    return LammpsReference{
        {state.total(), state.ideal, state.mixing, state.excess, state.error, state.density,
         state.pair_style, state.pair_coeff, answer.remarks.warnings},
        state.epsilon,
        state.cutoff,
        state.sigma,
        state.lammps_variables};
  });
}

Fluid::Fluid(std::shared_ptr<const Data> data) : data_(std::move(data)) {}

double Fluid::Z(double density) const {
  return at_density(*data_, density, [&] { return data_->Z(density); });
}

double Fluid::pressure(double density) const {
  return at_density(*data_, density, [&] { return density * data_->Z(density); });
}

double Fluid::compressibility(double density) const {
  return at_density(*data_, density, [&] { return data_->compressibility(density); });
}

double Fluid::excess_free_energy(double density) const {
  return at_density(*data_, density, [&] { return data_->excess_free_energy(density); });
}

double Fluid::excess_chemical_potential(double density) const {
  return at_density(*data_, density, [&] { return data_->excess_chemical_potential(density); });
}

State Fluid::state(double density) const {
  const ufv::Isotherm& isotherm = data_->isotherm();
  const ufv::Properties here = ufv::in_default_floating_point([&] {
    return is_known(*data_, density) ? isotherm.at(density)
                                     : ufv::Properties::unknown(isotherm.method());
  });
  const auto estimate = [&](ufv::Uncertain quantity) {
    return Estimate{quantity.value, data_->remarks.approximate ? NAN : quantity.error};
  };
  // The name is a string literal, so it ends in a null character and outlives the state.
  // NOLINTNEXTLINE(bugprone-suspicious-stringview-data-usage)
  const char* method = ufv::method_name(here.method).data();
  return {density,
          estimate(here.Z),
          estimate(here.pressure),
          estimate(here.excess_free_energy),
          estimate(here.excess_chemical_potential),
          estimate(here.compressibility),
          estimate(here.dF_dA),
          estimate(here.potential_energy),
          method};
}

double Fluid::density(double pressure) const {
  return ufv::in_default_floating_point([&]() -> double {
    if (std::isnan(pressure)) return NAN;
    if (!data_->branches().takes_pressure(pressure))
      translating([&] { return ufv::within("pressure", pressure, {0, ufv::kMostPressure}); });
    const std::optional<ufv::BranchPoint> found = data_->branches().at(pressure);
    return found ? found->density : NAN;
  });
}

const std::string& Fluid::describe() const { return data_->remarks.heading; }

const std::vector<std::string>& Fluid::warnings() const { return data_->remarks.warnings; }

}  // namespace ufvirial
