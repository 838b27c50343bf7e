// Compares the cut series with the resummed fluid and with higher orders, and finds the loops of a
// resummed isotherm.
#include "thermo/artefacts.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "thermo/maxwell.hpp"

namespace ufv {
namespace {

/// Returns the `times`-th derivative of Σ terms[l] n^l.
double derivative_at(const std::vector<double>& terms, int times, double n) {
  double sum = 0;
  for (int l = static_cast<int>(terms.size()) - 1; l >= times; --l) {
    sum = sum * n + terms[l] * static_cast<double>(binomial(l, times)) * std::tgamma(times + 1);
  }
  return sum;
}

std::array<double, 5> numbers_of(const Loop& loop) {
  const Binodal phases = loop.binodal.value_or(Binodal{NAN, NAN, NAN});
  return {loop.gas_spinodal.value_or(NAN), loop.liquid_spinodal.value_or(NAN), phases.gas,
          phases.liquid, phases.pressure};
}

}  // namespace

bool is_truncation_artefact(const Isotherm& best, double density) {
  if (best.obstacle().empty()) {
    const Uncertain compressibility = best.at(density).compressibility;
    // The fluid is clearly stable there.
    if (compressibility.value > 0) return true;
  }
  // dp/dn is 1 in the ideal gas, so last terms of a fifth of that decide where it vanishes.
  const Rationals& B = best.coefficients();
  for (std::size_t l = std::max<std::size_t>(B.size(), 4) - 2; l < B.size(); ++l) {
    if (static_cast<double>(l) * std::abs(B[l].get_d()) *
            std::pow(density, static_cast<double>(l - 1)) >
        0.2)
      return true;
  }
  return false;
}

bool recurs_in(const VirialSeries& other, const CriticalPoint& point) {
  const std::vector<CriticalPoint> points = critical_points(other);
  return std::any_of(points.begin(), points.end(), [&](const CriticalPoint& twin) {
    return twin.flaw.empty() && abs(twin.A - point.A) < point.A / 50;
  });
}

ResummedLoop find_resummed_loop(const Isotherm& isotherm) {
  const auto rises = [&](double n) { return isotherm.at(n).compressibility.value > 0; };
  const auto slope = [&](double n) { return isotherm.slope(n); };
  ResummedLoop found;
  Loop& loop = found.loop;
  double last_rising = 1e-6;
  double last_falling = 0;
  // The compressibility is withheld where its error is too large, and so near each spinodal.
  for (int step = 0; step < 1400 && !loop.liquid_spinodal; ++step) {
    const double n = 1e-6 * std::pow(1.02, step);
    const double compressibility = isotherm.at(n).compressibility.value;
    if (std::isnan(compressibility)) found.is_certain = false;
    if (compressibility < 0 && !loop.gas_spinodal)
      loop.gas_spinodal = find_root<double>(slope, last_rising, n);
    if (compressibility < 0) last_falling = n;
    if (rises(n) && loop.gas_spinodal)
      loop.liquid_spinodal = find_root<double>(slope, last_falling, n);
    if (rises(n)) last_rising = n;
  }
  if (!loop.liquid_spinodal) return found;
  found.is_certain = true;

  loop.binodal =
      maxwell<double>({[&](double n) { return n * isotherm.bare_Z(n); },
                       [&](double n) { return isotherm.bare(n).free_energy + isotherm.bare(n).Z; },
                       *loop.gas_spinodal, *loop.liquid_spinodal, kMostDensity});
  return found;
}

// The point keeps p' = p'' = 0 while one coefficient moves.
PointErrors coefficient_errors(const VirialSeries& series, const CriticalPoint& point) {
  const Rational step = power_of_ten(-20);
  const Rationals here = series.at(point.A);
  const Rationals next = series.at(point.A + step);
  std::vector<double> B;
  std::vector<double> by_A;
  for (std::size_t l = 0; l < here.size(); ++l) {
    B.push_back(here[l].get_d());
    by_A.push_back(Rational((next[l] - here[l]) / step).get_d());
  }
  const double n = point.density;
  const std::vector<double> errors = series.errors_at(point.A);
  PointErrors total{0, 0, 0};
  for (std::size_t l = 2; l < errors.size(); ++l) {
    std::vector<double> change(l + 1);
    change[l] = errors[l];
    const double A = -derivative_at(change, 1, n) / derivative_at(by_A, 1, n);
    total.A += std::abs(A);
    total.density += std::abs((derivative_at(change, 2, n) + A * derivative_at(by_A, 2, n)) /
                              derivative_at(B, 3, n));
    total.pressure += std::abs(derivative_at(change, 0, n) + A * derivative_at(by_A, 0, n));
  }
  return total;
}

double coefficient_error(const VirialSeries& series, const Rational& A, const Loop& loop) {
  const std::vector<double> errors = series.errors_at(A);
  const std::array<double, 5> own = numbers_of(loop);
  double total = 0;
  for (std::size_t l = 2; l < errors.size(); ++l) {
    Rationals moved = series.at(A);
    moved[l] += errors[l];
    const std::array<double, 5> other = numbers_of(find_loop(moved));
    double largest = 0;
    for (std::size_t i = 0; i < own.size(); ++i) {
      if (std::isnan(own[i])) continue;
      if (std::isnan(other[i])) return NAN;
      largest = std::max(largest, std::abs(other[i] / own[i] - 1));
    }
    total += largest;
  }
  return total;
}

}  // namespace ufv
