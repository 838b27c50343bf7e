// Solves equation (29) of docs/method.md with and without the bridge function and on two grids, and
// takes the errors from the differences.
#include "thermo/structure.hpp"

#include <algorithm>
#include <cmath>

#include "base/error.hpp"

namespace ufv {
namespace {

using Values = RadialTransform::Values;

/// The grid has this many points between neighbouring particles, as far as its size allows.
constexpr double kPointsPerSpacing = 8;
constexpr int kFewestPoints = 300;
constexpr int kMostPoints = 1500;
/// Above this dimension, the powers of r in the transform leave too few digits in a double.
constexpr int kHighestDimension = 12;
/// The iteration and the end of the grid leave an error of about this size.
constexpr double kNumericalError = 1e-8;

/// Returns the largest difference, relative to `a`.
double relative_distance(const Values& a, const Values& b) {
  double largest = 0;
  for (std::size_t i = 0; i < a.size(); ++i)
    largest = std::max(largest, std::abs(a[i] - b[i]) / a[i]);
  return largest;
}

}  // namespace

Structure::Structure(const VirialSeries& series, const Rational& A, const Rational& density,
                     std::optional<Method> method)
    : method_(method), density_(density), series_(series.set(), series.order(), A) {
  const Problem& problem = series.problem();
  const Potential potential(problem, A.get_d());
  if (potential.integral(problem.d()) <= 0) {
    obstacle_ = "the potential is unstable, so the fluid has no dense limit";
  } else if (problem.d() > kHighestDimension) {
    obstacle_ =
        "the integral equation is solved only up to d = " + std::to_string(kHighestDimension);
  } else if (series.order() < 4) {
    obstacle_ = "the error of the integral equation needs order 4 or more";
  } else {
    const Isotherm isotherm(series, A, std::nullopt);
    solve(potential, problem.d(), isotherm.at(density.get_d()).compressibility);
  }
  if (!obstacle_.empty() && method == Method::resummed)
    throw InputError("the resummed method does not apply: " + obstacle_);
}

void Structure::solve(const Potential& potential, int d, const Uncertain& compressibility) {
  const double density = density_.get_d();
  const double number_density = density / molecular_volume(d);
  // In a dense fluid the correlations are short, and only the potential itself has to fit.
  const double range = number_density > 10 ? 9 : 20;
  const auto points = static_cast<int>(std::clamp<double>(
      kPointsPerSpacing * range * std::pow(number_density, 1.0 / d), kFewestPoints, kMostPoints));
  grid_ = std::make_unique<RadialTransform>(d, range, points);
  coarse_grid_ = std::make_unique<RadialTransform>(d, 0.85 * range, points * 2 / 3);
  chain_ = IntegralEquation::solve(*grid_, potential, number_density, Values(points));
  coarse_chain_ =
      IntegralEquation::solve(*coarse_grid_, potential, number_density, Values(points * 2 / 3));
  Values bridge = bridge_function(series_, potential, *grid_, d, density);
  const auto full =
      chain_ && coarse_chain_
          ? IntegralEquation::solve(*grid_, potential, number_density, bridge, &*chain_)
          : std::nullopt;
  if (full) {
    // The bridge function's shape overshoots at high density, so the compressibility sets its size.
    const double share = (compressibility.value - chain_->S(0)) / (full->S(0) - chain_->S(0));
    const bool is_telling = compressibility.error < std::abs(full->S(0) - chain_->S(0));
    for (double& value : bridge) value *= is_telling ? std::clamp(share, 0.0, 1.0) : 0.5;
    best_ = IntegralEquation::solve(*grid_, potential, number_density, bridge, &*full);
  }
  if (!best_) {
    obstacle_ = "the integral equation did not converge";
    return;
  }
  // The whole effect of the bridge function counts as the error.
  g_errors_.resize(points + 1);
  for (int i = points - 1; i >= 0; --i)
    g_errors_[i] =
        std::max(g_errors_[i + 1], std::abs(full->g_on_grid()[i] - chain_->g_on_grid()[i]));
  S_error_ = relative_distance(chain_->S_on_grid(), full->S_on_grid());
  // The compressibility is an independent value of S(0). What its own error does not explain is
  // ours.
  const double unexplained = std::abs(best_->S(0) - compressibility.value) - compressibility.error;
  if (unexplained > 0) S_error_ = std::max(S_error_, 2 * unexplained / best_->S(0));

  for (int step = 0; step <= 12; ++step) {
    series_error_ =
        std::max({series_error_, 2 * series_.g(ratio(step, 3), density_).truncation_error,
                  2 * series_.S(ratio(step, 3), density_).truncation_error});
  }
  if (series_error_ > std::min(g_errors_[0], S_error_)) series_error_ = INFINITY;
}

Structure::Value Structure::choose(PairCorrelation::Value series,
                                   std::optional<Uncertain> resummed) const {
  const Method method =
      method_.value_or(resummed && std::isinf(series_error_) ? Method::resummed : Method::series);
  Uncertain estimate{series.sum, 2 * series.truncation_error};
  if (density_ == 0) return {method, {series.sum, 0}, series.truncation_error};
  if (method == Method::resummed) {
    estimate = *resummed;
  } else if (resummed) {
    estimate.error =
        std::min(series_error_ + 5e-12, std::abs(series.sum - resummed->value) + resummed->error);
  } else if (series.truncation_error > 0.1 || series.sum < -estimate.error) {
    estimate.error = NAN;
  }
  if (method_ != Method::series) {
    if (!(estimate.error <= std::max(estimate.value, 1.0) / 2)) estimate = {NAN, NAN};
    if (estimate.value < 0) estimate.value = 0;
  }
  return {method, estimate, series.truncation_error};
}

Structure::Value Structure::g(const Rational& r) const {
  if (!obstacle_.empty()) return choose(series_.g(r, density_), std::nullopt);
  const double x = r.get_d();
  const double value = best_->g(x);
  const double grid_error = 2 * std::abs(chain_->g(x) - coarse_chain_->g(x));
  // The effect changes sign as r grows, so its largest size beyond half this distance is taken. In
  // the core, the error shrinks with g itself.
  const Values& r_grid = grid_->distances();
  const auto place = std::lower_bound(r_grid.begin(), r_grid.end(), x / 2);
  return choose(series_.g(r, density_),
                Uncertain{value, (g_errors_[place - r_grid.begin()] + kNumericalError) *
                                         std::min(1.0, 20 * value) +
                                     grid_error});
}

Structure::Value Structure::S(const Rational& k) const {
  if (!obstacle_.empty()) return choose(series_.S(k, density_), std::nullopt);
  const double x = k.get_d();
  const double value = best_->S(x);
  const double grid_error = 2 * std::abs(chain_->S(x) - coarse_chain_->S(x));
  return choose(series_.S(k, density_),
                Uncertain{value, (S_error_ + kNumericalError) * value + grid_error});
}

}  // namespace ufv
