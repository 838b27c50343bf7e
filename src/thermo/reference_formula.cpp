// Sums the formula's series in p once, and that in the density for each state.
#include "thermo/reference_formula.hpp"

#include <algorithm>
#include <cmath>

#include "base/error.hpp"
#include "coefficients/reference_fit.hpp"

namespace ufv {
namespace {

/// The quadratures of B*_2 to B*_4 are right to this share of the mean field.
constexpr double kExactPartError = 1e-7;

/// Returns the entry of an even grid below `share` of its length, and the weight of the next.
std::pair<std::size_t, double> place_in(std::size_t count, double share) {
  const double place = share * static_cast<double>(count - 1);
  const std::size_t below = std::min(static_cast<std::size_t>(place), count - 2);
  return {below, place - static_cast<double>(below)};
}

}  // namespace

ReferenceFormula::ReferenceFormula(double p) : p_(p) {
  check(kLeastExponent <= p && p <= kMostExponent, "p is outside the reference fluid's range");
  const ReferenceFit fit = reference_fit();
  m_ = p * fit.mean_field;
  n0_ = fit.n0;
  simulated_to_ = fit.highest_simulated_density;
  const double length = std::log(kMostExponent);
  std::vector<double> terms;
  std::vector<double> slopes;
  for (const ReferenceFit::Rows* rows : {&fit.exact, &fit.fitted}) {
    for (const std::vector<double>& row : *rows) {
      const Chebyshev series = Chebyshev::from_terms(row, length);
      terms.push_back(p * series(std::log(p)));
      slopes.push_back(terms.back() + p * series.derivative()(std::log(p)));
    }
  }
  const auto polynomial = [](const std::vector<double>& all) {
    return Bounded{{all[0], all[1], all[2]},
                   Chebyshev::from_terms({all.begin() + 3, all.end()}, 1)};
  };
  G_ = polynomial(terms);
  energy_ = polynomial(slopes);
  fitted_rise_ = G_.fitted.derivative();
  fitted_bend_ = fitted_rise_.derivative();

  const auto place = place_in(fit.Z_errors.size(), std::log(p) / length);
  for (std::size_t column = 0; column < fit.Z_errors[0].size(); ++column) {
    const auto at = [&](const ReferenceFit::Rows& table) {
      return std::lerp(table[place.first][column], table[place.first + 1][column], place.second);
    };
    errors_.push_back({at(fit.Z_errors), at(fit.slope_errors), at(fit.free_energy_errors), 0,
                       at(fit.energy_errors)});
  }
}

double ReferenceFormula::rise(double u) const {
  return G_.exact[0] + u * (2 * G_.exact[1] +
                            u * (3 * G_.exact[2] + u * (4 * G_.fitted(u) + u * fitted_rise_(u))));
}

double ReferenceFormula::excess_Z(double density) const {
  const double u = density / (density + n0_);
  return m_ * density + u * ((1 - u) * rise(u) - p_ / 3);
}

Excess ReferenceFormula::value(double density) const {
  const double u = density / (density + n0_);
  const double bend = 2 * G_.exact[1] +
                      u * (6 * G_.exact[2] + u * (12 * G_.fitted(u) +
                                                  u * (8 * fitted_rise_(u) + u * fitted_bend_(u))));
  const double Z = excess_Z(density);
  const double limit = m_ * density - p_ / 3 * std::log1p(density / n0_);
  return {Z, Z + m_ * density + u * (1 - u) * ((1 - 2 * u) * rise(u) + u * (1 - u) * bend - p_ / 3),
          limit + G_(u), 0, limit + energy_(u)};
}

Excess ReferenceFormula::error(double density) const {
  const double u = density / (density + n0_);
  const auto [below, share] = place_in(errors_.size(), u);
  Excess error;
  for (const auto part : kExcessParts)
    error.*part = u * u * u * u * std::lerp(errors_[below].*part, errors_[below + 1].*part, share) +
                  kExactPartError * m_ * n0_ * u;
  return error;
}

std::array<double, 3> ReferenceFormula::virial_coefficients() const {
  const double first = G_.exact[0] - p_ / 3;
  const double second = G_.exact[1] - p_ / 6 - first;
  const double third = G_.exact[2] - p_ / 9 - first - 2 * second;
  return {m_ + first / n0_, 2 * second / (n0_ * n0_), 3 * third / (n0_ * n0_ * n0_)};
}

}  // namespace ufv
