// An error is no polynomial in A, so the discriminant cannot serve here. This search goes along a
// grid of A instead, and follows the minima of dp/dn. A critical point lies where one passes zero.
#include "phases/perturbed_points.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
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

/// Returns the densities at which a function rises through zero.
std::vector<double> rising_roots(const std::function<double(double)>& function) {
  std::vector<double> roots;
  bool is_negative = false;
  for (double n = 0.02; n < 1e3; n *= kDensityStep) {
    if (std::exchange(is_negative, function(n) < 0) && !is_negative)
      roots.push_back(find_root<double>(function, n / kDensityStep * (1 - 1e-12), n, 30));
  }
  return roots;
}

/// Tells whether the pressure is at least as large as the last term of its series.
bool exceeds_last_term(const std::vector<double>& B, double n) {
  return derivative_at(B, 0, n) >= std::abs(B.back() * std::pow(n, std::ssize(B) - 1));
}

/// Returns the minima of dp/dn at which the series passes the tests of critical_points().
std::vector<SlopeMinimum> slope_minima(const std::vector<double>& B) {
  std::vector<SlopeMinimum> minima;
  for (const double n : rising_roots([&](double at) { return derivative_at(B, 2, at); })) {
    if (exceeds_last_term(B, n)) minima.push_back({n, derivative_at(B, 1, n)});
  }
  return minima;
}

/// Tells whether changing the last coefficient B*_L by at most `error` can put a critical point at
/// this A that is not spurious. There p' = p'' = 0, and so n p'' - (L - 1) p' = 0, which does not
/// contain B*_L. That equation gives the density, and p' = 0 then gives the B*_L that is required.
bool allows_point(const VirialSeries& series, double A, std::vector<double> B, double error) {
  const int L = series.order();
  const double estimate = std::exchange(B[L], 0);
  const auto condition = [&](double n) {
    return n * derivative_at(B, 2, n) - (L - 1) * derivative_at(B, 1, n);
  };
  return std::ranges::any_of(rising_roots(condition), [&](double n) {
    std::vector<double> required = B;
    required[L] = -derivative_at(B, 1, n) / (L * std::pow(n, L - 1));
    return std::abs(required[L] - estimate) <= error && exceeds_last_term(required, n) &&
           flaw_of(series, {A, n, {}, ""}).empty();
  });
}

}  // namespace

PerturbedPoints perturbed_points(const VirialSeries& series) {
  // Moving an order whose digits are proven would only repeat a search.
  int moved = std::min(kMovedOrders, series.order() - 1);
  while (moved > 1 && !series.set().has_estimates(series.order() - moved + 1)) --moved;
  const auto combinations = static_cast<std::size_t>(std::lround(std::pow(3, moved)));
  PerturbedPoints found{std::vector<std::vector<double>>(combinations)};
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
      if (i % 3 == 0 && !found.is_one_possible)  // These leave the highest order as it is.
        found.is_one_possible = allows_point(series, A, B, errors.back());
      std::vector<SlopeMinimum> minima = slope_minima(B);
      for (const SlopeMinimum& now : minima) {
        for (const SlopeMinimum& then : before[i]) {
          if ((now.slope < 0) == (then.slope < 0) || std::abs(now.density / then.density - 1) > 0.3)
            continue;
          const double root = std::lerp(A_before, A, then.slope / (then.slope - now.slope));
          if (flaw_of(series, {root, now.density, {}, ""}).empty())
            found.attractions[i].push_back(root);
        }
      }
      before[i] = std::move(minima);
    }
    A_before = A;
  }
  return found;
}

}  // namespace ufv
