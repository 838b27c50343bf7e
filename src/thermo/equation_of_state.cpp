// Chooses between the series of equation (2) and the approximants of equation (28) of
// docs/method.md, and derives the thermodynamic quantities with their errors.
#include "thermo/equation_of_state.hpp"

#include <algorithm>
#include <cmath>

#include "base/error.hpp"

namespace ufv {
namespace {

/// Approximants whose error is above this share of Z disagree, and the series may do better.
constexpr double kDisagreement = 0.1;
/// A coefficient's error below this share of it changes no double.
constexpr double kNegligibleError = 1e-17;
/// Values are printed to 12 digits, which adds this relative error.
constexpr double kPrintedRounding = 5e-12;

void add_distance(Excess& sum, const Excess& a, const Excess& b) {
  sum.Z += std::abs(a.Z - b.Z);
  sum.slope += std::abs(a.slope - b.slope);
  sum.free_energy += std::abs(a.free_energy - b.free_energy);
}

/// Adds the share of B*_l n*^(l-1) in each part.
void add_term(Excess& sum, double term, std::size_t l) {
  sum.Z += term;
  sum.slope += term * static_cast<double>(l);
  sum.free_energy += term / static_cast<double>(l - 1);
}

Properties derive(Method method, double density, const Excess& value, const Excess& error) {
  const double Z = 1 + value.Z;
  const double slope = 1 + value.slope;
  const auto uncertain = [density](double middle, double width) {
    return Uncertain{middle, density == 0 ? 0 : width + kPrintedRounding * std::abs(middle)};
  };
  // If the slope may be zero, its inverse may be anything.
  const double inverse_error =
      error.slope < std::abs(slope)
          ? error.slope / (std::abs(slope) * (std::abs(slope) - error.slope))
          : NAN;
  return {method,
          uncertain(Z, error.Z),
          uncertain(density * Z, density * error.Z),
          uncertain(value.free_energy, error.free_energy),
          uncertain(value.free_energy + value.Z, error.free_energy + error.Z),
          uncertain(1 / slope, inverse_error)};
}

/// Z, F and μ can pass through zero, where their natural size is still 1, the ideal gas's Z.
void withhold_what_is_unknown(Properties& properties) {
  const auto withhold = [](Uncertain& quantity, double least_size) {
    if (!quantity.has_a_digit(least_size)) quantity = {NAN, NAN};
  };
  withhold(properties.Z, 1);
  if (std::isnan(properties.Z.value)) properties.pressure = {NAN, NAN};
  withhold(properties.excess_free_energy, 1);
  withhold(properties.excess_chemical_potential, 1);
  withhold(properties.compressibility, 0);
}

}  // namespace

Isotherm::Isotherm(const VirialSeries& series, const Rational& A, std::optional<Method> method)
    : method_(method), B_(series.at(A)), B_errors_(series.errors_at(A)) {
  for (const Rational& value : B_) rounded_B_.push_back(value.get_d());
  if (!Potential::exists(series.problem(), A.get_d())) {
    obstacle_ = "no potential has these coefficients";
  } else {
    const Potential potential(series.problem(), A.get_d());
    obstacle_ = resummation_.emplace(B_, potential, series.d()).obstacle();
    for (std::size_t l = 2; l < B_.size() && obstacle_.empty(); ++l) {
      if (B_errors_[l] <= kNegligibleError * std::abs(rounded_B_[l])) continue;
      Rationals moved = B_;
      moved[l] += B_errors_[l];
      obstacle_ = shifted_.emplace_back(moved, potential, series.d()).obstacle();
    }
  }
  if (!obstacle_.empty() && method == Method::resummed)
    throw InputError("the resummed method does not apply: " + obstacle_);
}

Isotherm::Estimate Isotherm::resummed(double density) const {
  Estimate estimate{resummation_->value(density), resummation_->error(density)};
  for (const Resummation& other : shifted_)
    add_distance(estimate.error, other.value(density), estimate.value);
  return estimate;
}

/// Takes the terms beyond the last to shrink as slowly as the slowest of those before. Coefficients
/// pass through zero as A changes, so the last four terms all have a say. It is NaN if they do not
/// shrink.
Excess Isotherm::truncation_error(double density) const {
  const std::size_t last = rounded_B_.size() - 1;
  const auto size = [&](std::size_t l) {
    return std::abs(rounded_B_[l]) * std::pow(density, static_cast<double>(l - 1));
  };
  double rate = last < 4 ? density * std::max(1.0, std::abs(rounded_B_[2])) : 0;
  for (std::size_t l = std::max<std::size_t>(last, 5) - 3; l <= last; ++l)
    rate = std::max(rate, std::pow(size(l), 1 / static_cast<double>(l - 1)));
  // The roots of the terms approach their limit from below, by up to this factor.
  rate *= last < 6 ? 2 : 1.6;
  if (rate >= 1) return {NAN, NAN, NAN};
  Excess error;
  add_term(error, std::pow(rate, static_cast<double>(last)) / (1 - rate), last + 1);
  error.slope /= 1 - rate;
  return error;
}

Excess Isotherm::series_sum(double density) const {
  Excess sum;
  double power = density;
  for (std::size_t l = 2; l < rounded_B_.size(); ++l, power *= density)
    add_term(sum, rounded_B_[l] * power, l);
  return sum;
}

Isotherm::Estimate Isotherm::summed(double density) const {
  Estimate estimate{series_sum(density), {}};
  double power = density;
  for (std::size_t l = 2; l < rounded_B_.size(); ++l, power *= density) {
    add_term(estimate.error, (B_errors_[l] + 1e-15 * std::abs(rounded_B_[l])) * power, l);
  }
  Excess cut = truncation_error(density);
  if (obstacle_.empty()) {
    // The approximants show how far off the series is, also where it diverges.
    const Estimate better = resummed(density);
    Excess shown = better.error;
    add_distance(shown, better.value, estimate.value);
    if (!(shown.Z > kDisagreement && cut.Z < shown.Z)) cut = shown;
  }
  add_distance(estimate.error, cut, {});
  return estimate;
}

Properties Isotherm::at(double density) const {
  Method method = this->method();
  Estimate estimate = method == Method::resummed ? resummed(density) : summed(density);
  if (!method_ && method == Method::resummed &&
      estimate.error.Z > kDisagreement * std::abs(1 + estimate.value.Z) &&
      truncation_error(density).Z < estimate.error.Z) {
    method = Method::series;
    estimate = summed(density);
  }
  Properties properties = derive(method, density, estimate.value, estimate.error);
  if (method_ != Method::series) withhold_what_is_unknown(properties);
  return properties;
}

Excess Isotherm::bare(double density) const {
  return method() == Method::resummed ? resummation_->value(density) : series_sum(density);
}

double Isotherm::bare_Z(double density) const {
  return 1 + (method() == Method::resummed ? resummation_->local(density) : series_sum(density)).Z;
}

double Isotherm::slope(double density) const {
  return 1 +
         (method() == Method::resummed ? resummation_->local(density) : series_sum(density)).slope;
}

}  // namespace ufv
