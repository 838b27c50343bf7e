// Finds the bridge function of equation (30) of docs/method.md, and solves equation (29) by
// iteration.
#include "thermo/integral_equation.hpp"

#include <algorithm>
#include <cmath>

#include "base/interruption.hpp"

namespace ufv {
namespace {

using Values = RadialTransform::Values;

void add_product(Values& sum, double factor, const Values& a, const Values& b) {
  for (std::size_t i = 0; i < sum.size(); ++i) sum[i] += factor * a[i] * b[i];
}

/// Entry j is the coefficient of n*^j in b = log y - γ. The first two vanish.
std::vector<Values> bridge_series(const PairCorrelation& pair, const Potential& potential,
                                  const RadialTransform& grid, int d) {
  const Values& r = grid.distances();
  const Values zeros(r.size());
  std::vector<Values> y;
  std::vector<Values> log_y;
  std::vector<Values> h;  // These two are transforms.
  std::vector<Values> c;
  std::vector<Values> bridge;
  for (int j = 0; j <= std::min(pair.order(), 5) - 2; ++j) {
    y.push_back(pair.cavity_term(j + 2, r));
    log_y.push_back(j == 0 ? zeros : y[j]);
    for (int i = 1; i < j; ++i)
      add_product(log_y[j], -static_cast<double>(i) / j, log_y[i], y[j - i]);
    Values own = y[j];
    for (std::size_t i = 0; i < r.size(); ++i)
      own[i] *= j == 0 ? potential.mayer(r[i]) : 1 + potential.mayer(r[i]);
    h.push_back(grid.forward(own));
    Values gamma = zeros;
    for (int i = 0; i < j; ++i) add_product(gamma, 1 / molecular_volume(d), c[i], h[j - 1 - i]);
    c.push_back(h[j]);
    bridge.push_back(grid.backward(gamma));
    for (std::size_t i = 0; i < r.size(); ++i) {
      c[j][i] -= gamma[i];
      bridge[j][i] = log_y[j][i] - bridge[j][i];
    }
  }
  return bridge;
}

/// Interpolates linearly between the grid's points, and returns zero beyond them.
double interpolate_at(const Values& distances, const Values& values, double r) {
  const auto above = static_cast<std::size_t>(
      std::upper_bound(distances.begin() + 1, distances.end(), r) - distances.begin());
  if (above == distances.size()) return 0;
  const double share = (r - distances[above - 1]) / (distances[above] - distances[above - 1]);
  return values[above - 1] + share * (values[above] - values[above - 1]);
}

}  // namespace

Values bridge_function(const PairCorrelation& pair, const Potential& potential,
                       const RadialTransform& grid, int d, double density) {
  const std::vector<Values> series = bridge_series(pair, potential, grid, d);
  // Order 5 fixes the two rates, by its value at r = 0 and by its integral. Without it, or where
  // order 4 nearly vanishes, they are kept near 1, which is their size for pure repulsion.
  double alpha = 1;
  double beta = 1;
  if (series.size() > 3) {
    alpha = std::clamp(-series[3][0] / (2 * series[2][0]), 0.2, 5.0);
    beta = std::clamp(-grid.forward_at(series[3], 0) / grid.forward_at(series[2], 0) - 2 * alpha,
                      alpha / 2, 5.0);
  }
  const double amplitude = std::pow(density / (1 + alpha * density), 2);
  const double shrinkage = std::pow(1 + beta * density, 1.0 / d);
  Values bridge;
  for (const double r : grid.distances())
    bridge.push_back(amplitude * interpolate_at(grid.distances(), series[2], r * shrinkage));
  return bridge;
}

std::optional<IntegralEquation> IntegralEquation::solve(const RadialTransform& grid,
                                                        const Potential& potential,
                                                        double number_density, const Values& bridge,
                                                        const IntegralEquation* start) {
  constexpr int kMostRounds = 400;
  constexpr double kTolerance = 1e-10;
  constexpr double kDamping = 0.6;
  IntegralEquation solution(grid, potential, number_density);
  Values energy;
  for (const double r : grid.distances()) energy.push_back(potential.energy(r));
  Values& c = solution.c_ = energy;
  for (double& value : c) value = -value;
  if (start != nullptr) c = start->c_;
  solution.g_ = solution.S_ = c;

  for (int round = 0; round < kMostRounds; ++round) {
    allow_interruption();
    Values transform = grid.forward(c);
    bool is_physical = true;
    for (std::size_t i = 0; i < c.size(); ++i) {
      const double inverse = 1 - number_density * transform[i];
      is_physical = is_physical && inverse > 0;
      // An early round may overshoot, and must not divide by zero.
      solution.S_[i] = 1 / std::max(inverse, 0.05);
      transform[i] *= solution.S_[i] - 1;
    }
    Values exponent = grid.backward(transform);
    double change = 0;
    for (std::size_t i = 0; i < c.size(); ++i) {
      const double h = std::expm1(std::min(exponent[i] + bridge[i] - energy[i], 3.0));
      const double step = h - exponent[i] - c[i];
      change += step * step;
      c[i] += kDamping * step;
      solution.g_[i] = 1 + h;
      exponent[i] += bridge[i];
    }
    if (!std::isfinite(change)) return std::nullopt;
    if (change > kTolerance * kTolerance) continue;
    if (!is_physical || *std::max_element(solution.S_.begin(), solution.S_.end()) >= 20)
      return std::nullopt;
    solution.exponent_transform_ = grid.forward(exponent);
    return solution;
  }
  return std::nullopt;
}

double IntegralEquation::g(double r) const {
  return std::exp(grid_->backward_at(exponent_transform_, r) - potential_.energy(r));
}

}  // namespace ufv
