// Integrates the potential over the hole, and fits the terms that die away to the last solution.
#include "thermo/dense_limit.hpp"

#include <algorithm>
#include <cmath>

namespace ufv {

// Over ln x the integrands are analytic and die off at both ends, so the trapezoidal rule converges
// geometrically. The hole of n* = 1e6 lies well inside the lower end.
DenseLimit::DenseLimit(const Potential& potential, double d, double start, const Curves& curves,
                       const Excess& errors)
    : d_(d),
      start_(start),
      decay_(std::min(1.0, 2 / d)),
      limit_(-potential.core_power() / d),
      first_errors_(errors) {
  const double step = 0.2 / std::sqrt(1 + d / 10);
  const double lowest = -3 - 90 / d;
  const double highest = std::log((60 + 2 * d) / potential.model().slowest_decay());
  const double log_gamma = std::lgamma(d / 2);
  for (int i = 0; lowest + i * step < highest; ++i) {
    const double log_x = lowest + i * step;
    const double r = std::sqrt(2 * x_.emplace_back(std::exp(log_x)));
    const double shell = step * std::exp(log_x * d / 2 - log_gamma);
    mean_field_ += V_.emplace_back(shell * potential.energy(r));
    dV_dA_.push_back(shell * potential.energy_slope(r));
  }
  first_hole_ = hole(start);
  Curve known = first_hole_.free_energy;
  for (double& part : known) part += mean_field_ * start;
  free_energy_ = join(curves.free_energy, known);
  energy_ = join(curves.energy, known);
  dF_dA_ = join(curves.dF_dA, first_hole_.dF_dA);
}

// The hole is h = -(1 + y) exp(-y), with y = x ((2 + d) n*)^(2/d). So g rises as fast as the
// steepest core, and F stays smooth at the lowest A.
DenseLimit::Hole DenseLimit::hole(double density) const {
  const double rate = 2 / d_;
  const double squeeze = std::pow((2 + d_) * density, rate);
  Hole sum{};
  for (std::size_t i = 0; i < x_.size(); ++i) {
    const double y = std::min(x_[i] * squeeze, 700.0);
    const double fall = y < 1e-17 ? 1 : y == 700 ? 0 : std::exp(-y);
    const double h = -(1 + y) * fall;
    const double g = y < 2e-3 ? y * y * (1.0 / 2 - y * (1.0 / 3 - y * (1.0 / 8 - y / 30))) : 1 + h;
    // These are n* h and its derivatives, divided by n*, less h itself.
    const double rise = rate * y * y * fall;
    const Curve change{0, rise, rise * (2 + rate * (2 - y))};
    for (std::size_t j = 0; j < change.size(); ++j) {
      sum.free_energy[j] += density * V_[i] * (h + change[j]);
      sum.dF_dA[j] += density * dV_dA_[i] * (g + change[j]);
    }
  }
  return sum;
}

DenseLimit::Rest DenseLimit::join(const Curve& curve, const Curve& known) const {
  const double first = (curve[1] - known[1]) / decay_;
  const double second = (curve[2] - known[2]) / (decay_ * decay_);
  return {curve[0] - known[0], 2 * first + second, -(first + second) / 2};
}

Curve DenseLimit::rest_at(const Rest& rest, double density) const {
  const double t = std::pow(start_ / density, decay_);
  return {rest.c + rest.a * (1 - t) + rest.b * (1 - t * t), decay_ * t * (rest.a + 2 * rest.b * t),
          -decay_ * decay_ * t * (rest.a + 4 * rest.b * t)};
}

Excess DenseLimit::value(double density) const {
  const Hole here = hole(density);
  const Curve rest = rest_at(free_energy_, density);
  const double field = mean_field_ * density;
  const double Z = here.free_energy[1] + rest[1];
  return {field + Z, 2 * field + Z + here.free_energy[2] + rest[2],
          field + here.free_energy[0] + rest[0], here.dF_dA[0] + rest_at(dF_dA_, density)[0],
          field + here.free_energy[0] + rest_at(energy_, density)[0]};
}

// The terms that die away count as errors, in full. The real hole has another shape, so the hole's
// share of Z is in doubt too, by as much as it has changed since the start or has yet to change.
Excess DenseLimit::error(double density) const {
  constexpr double kShape = 0.5;
  const Hole here = hole(density);
  const double t = std::pow(start_ / density, decay_);
  const auto size = [](const Rest& rest) { return std::abs(rest.a) + 2 * std::abs(rest.b); };
  const double rounding = 1e-12 * (mean_field_ + 1) * density;
  const double changed = std::abs(here.free_energy[1] - first_hole_.free_energy[1]);
  // In many dimensions the fluid is not yet dense at the start, and may near its limit at any pace.
  const double unfilled = std::min(1.0, std::abs(first_hole_.free_energy[1] / limit_ - 1));
  const double left = std::abs(here.free_energy[1] - limit_);
  const double Z =
      first_errors_.Z * t + rounding + kShape * std::min(changed, left) +
      unfilled * left * (1 - std::sqrt(start_ / density)) +
      (1 - t) * (decay_ * t * size(free_energy_) + kShape * std::abs(here.free_energy[2]));
  const double drift = (changed + (1 - t) * first_errors_.Z) / decay_ + rounding +
                       unfilled * unfilled * std::abs(limit_) * std::log(density / start_);
  const auto rate = [](const Hole& own) { return own.dF_dA[2] - own.dF_dA[1]; };
  return {Z, first_errors_.slope * t + 2 * (Z - first_errors_.Z * t),
          first_errors_.free_energy + drift + (1 - t) * size(free_energy_),
          first_errors_.dF_dA + (1 - t) * size(dF_dA_) + 1e-12 * std::abs(here.dF_dA[0]) +
              kShape * std::abs(rate(here) - rate(first_hole_)),
          first_errors_.energy + drift + (1 - t) * size(energy_)};
}

}  // namespace ufv
