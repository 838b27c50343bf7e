// An error is no polynomial in A, so the discriminant cannot serve here. This search goes along a
// grid of A instead, and follows the minima of dp/dn. A critical point lies where one passes zero.
#include "phases/perturbed_points.hpp"

#include <cmath>
#include <utility>

#include "base/interruption.hpp"
#include "numerics/roots.hpp"
#include "phases/artefacts.hpp"

namespace ufv {
namespace {

constexpr int kMovedOrders = 3;
/// Half of the steps lie below A = 1.25 / d, near which the critical points are.
constexpr int kAttractionSteps = 200;
constexpr double kDensityStep = 1.08;

struct SlopeMinimum {
  double density;
  double slope;
};

/// Returns the minima of dp/dn at which the series passes the tests of critical_points().
std::vector<SlopeMinimum> slope_minima(const std::vector<double>& B) {
  const auto curvature = [&](double n) { return derivative_at(B, 2, n); };
  std::vector<SlopeMinimum> minima;
  bool is_falling = false;
  for (double n = 0.02; n < 1e3; n *= kDensityStep) {
    if (std::exchange(is_falling, curvature(n) < 0) && !is_falling) {
      const double at = find_root<double>(curvature, n / kDensityStep * (1 - 1e-12), n, 30);
      const double last_term = B.back() * std::pow(at, static_cast<double>(B.size() - 1));
      if (derivative_at(B, 0, at) >= std::abs(last_term))
        minima.push_back({at, derivative_at(B, 1, at)});
    }
  }
  return minima;
}

}  // namespace

std::vector<std::vector<double>> perturbed_critical_attractions(const VirialSeries& series) {
  const int moved = std::min(kMovedOrders, series.order() - 1);
  const auto combinations = static_cast<std::size_t>(std::lround(std::pow(3, moved)));
  std::vector<std::vector<double>> found(combinations);
  std::vector<std::vector<SlopeMinimum>> before(combinations);
  double A_before = 0;
  for (int step = 1; step < kAttractionSteps; ++step) {
    allow_interruption();
    const double A = static_cast<float>(1.25 / series.d() * step / (kAttractionSteps - step));
    const Rationals central = series.at(A);
    const std::vector<double> errors = series.errors_at(A);
    std::vector<double> B(central.size());
    for (std::size_t i = 0; i < combinations; ++i) {
      for (int l = series.order(), digits = static_cast<int>(i); l >= 1; --l, digits /= 3)
        B[l] = central[l].get_d() + ((digits + 1) % 3 - 1) * errors[l];
      std::vector<SlopeMinimum> minima = slope_minima(B);
      for (const SlopeMinimum& now : minima) {
        for (const SlopeMinimum& then : before[i]) {
          if ((now.slope < 0) == (then.slope < 0) || std::abs(now.density / then.density - 1) > 0.3)
            continue;
          const double root = std::lerp(A_before, A, then.slope / (then.slope - now.slope));
          if (flaw_of(series, {root, now.density, {}, ""}).empty()) found[i].push_back(root);
        }
      }
      before[i] = std::move(minima);
    }
    A_before = A;
  }
  return found;
}

}  // namespace ufv
