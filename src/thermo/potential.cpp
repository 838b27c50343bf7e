#include "thermo/potential.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "base/error.hpp"

namespace ufv {
namespace {

Rational width_of(const Problem& problem) { return 1 / power(problem.range_ratio, 2); }

}  // namespace

double molecular_volume(double d) { return std::pow(2 * std::numbers::pi, d / 2) / 2; }

double fcc_distance(double density) {
  return std::cbrt(std::numbers::sqrt2 * molecular_volume(3) / density);
}

bool Potential::exists(const Problem& problem, double A) {
  return A * Rational(width_of(problem) - 1).get_d() < 1;  // 1 + f starts out rising
}

Potential::Potential(const Problem& problem, double A)
    : two_gaussian_(problem.model == Model::two_gaussian),
      A_(A),
      p_(problem.p),
      width_(width_of(problem).get_d()),
      gap_(Rational(1 - width_of(problem)).get_d()) {
  if (width_ < 1e-100 || width_ > 1e100)
    throw InputError("the potential needs a range_ratio from 1e-50 to 1e50");
  if (!exists(problem, A)) {
    throw InputError("with a range_ratio below 1, only A below " + std::to_string(-1 / gap_) +
                     " gives a potential; beyond it 1 + f is negative near r = 0");
  }
}

double Potential::tail(double x) const {
  if (!two_gaussian_) return 2 * x * std::exp(-x);
  return gap_ > 0 ? -std::exp(-width_ * x) * std::expm1(-gap_ * x)
                  : std::exp(-x) * std::expm1(gap_ * x);
}

double Potential::energy_at(double x) const {
  const double f = A_ * tail(x) - std::exp(-x);
  return -p_ * (f > -0.5 ? std::log1p(f) : std::log(A_ * tail(x) - std::expm1(-x)));
}

double Potential::energy(double r) const { return energy_at(r * r / 2); }

double Potential::mayer(double r) const { return std::expm1(-energy(r)); }

double Potential::force(double r) const {
  const double x = r * r / 2;
  const double tail_slope =
      two_gaussian_ ? gap_ * std::exp(-x) - width_ * tail(x) : 2 * (1 - x) * std::exp(-x);
  return p_ * r * (A_ * tail_slope + std::exp(-x)) / (A_ * tail(x) - std::expm1(-x));
}

std::optional<Potential::Well> Potential::well() const {
  if (A_ == 0 || (two_gaussian_ && gap_ <= 0)) return std::nullopt;
  const double zero = two_gaussian_ ? std::log1p(1 / A_) / gap_ : 1 / (2 * A_);
  const double log_width = gap_ < 0.5 ? std::log1p(-gap_) : std::log(width_);
  const double lowest = zero + (two_gaussian_ ? -log_width / gap_ : 1);
  return Well{std::sqrt(2 * zero), std::sqrt(2 * lowest), -energy_at(lowest)};
}

double Potential::range(double size) const {
  const auto found = well();
  double r = found && found->depth > size ? found->r_m : 1;
  // The core's own tail must have died too: V passes through zero on its way to the well.
  while (std::abs(energy(r)) > size || p_ * std::exp(-r * r / 2) > size) r *= 1.01;
  return r;
}

// Over log x the integrand is analytic and dies off at both ends, so the trapezoidal rule converges
// geometrically. The narrowest peak, at d = 100, is seven steps wide.
double Potential::integral(double d) const {
  constexpr double kStep = 0.02;
  const double start = -4 - 90 / d;
  const double end = std::log((150 + 2 * d) / std::min(width_, 1.0));
  const double log_gamma = std::lgamma(d / 2);
  double sum = 0;
  for (int i = 0; start + i * kStep < end; ++i) {
    const double log_x = start + i * kStep;
    const double V = energy_at(std::exp(log_x));
    if (V != 0) sum += V * std::exp(log_x * d / 2 - log_gamma);
  }
  return 2 * sum * kStep;
}

// V is convex in A and falls without bound, so the integral changes sign just once.
std::optional<double> stability_limit(const Problem& problem, double d) {
  double low = 0;
  double high = 1e12;
  const auto is_unstable = [&](double A) { return Potential(problem, A).integral(d) < 0; };
  if (problem.model == Model::scaled || !Potential::exists(problem, high) || !is_unstable(high)) {
    return std::nullopt;
  }
  for (int step = 0; step < 1200 && high - low > 1e-15 * high; ++step) {
    const double middle = low == 0 ? high / 16 : (low + high) / 2;
    (is_unstable(middle) ? high : low) = middle;
  }
  return high;
}

}  // namespace ufv
