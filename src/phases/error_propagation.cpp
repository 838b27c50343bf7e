// A critical point is moved by linear response, and a loop is solved again for each order.
#include "phases/error_propagation.hpp"

#include <algorithm>
#include <array>
#include <cmath>

namespace ufv {
namespace {

std::array<double, 5> numbers_of(const Loop& loop) {
  const Binodal phases = loop.binodal.value_or(Binodal{NAN, NAN, NAN});
  return {loop.gas_spinodal.value_or(NAN), loop.liquid_spinodal.value_or(NAN), phases.gas,
          phases.liquid, phases.pressure};
}

}  // namespace

// The point keeps p' = p'' = 0 while one coefficient changes the pressure by δp(n). With p_A for
// ∂p/∂A, to first order
//
//     δA = -δp' / p_A',        δn = -(δp'' + δA p_A'') / p''',        δp_c = δp + δA p_A.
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
  // The loop that is given may lack the parts that were judged to be spurious or unknown.
  const std::array<double, 5> whole = numbers_of(find_loop(series.at(A)));
  double total = 0;
  for (std::size_t l = 2; l < errors.size(); ++l) {
    if (errors[l] == 0) continue;
    double largest = 0;
    for (const int sign : {-1, 1}) {
      Rationals moved = series.at(A);
      moved[l] += sign * errors[l];
      const std::array<double, 5> other = numbers_of(find_loop(moved));
      for (std::size_t i = 0; i < own.size(); ++i) {
        if (std::isnan(whole[i]) != std::isnan(other[i])) return NAN;
        if (!std::isnan(own[i])) largest = std::max(largest, std::abs(other[i] / own[i] - 1));
      }
    }
    total += largest;
  }
  return total;
}

}  // namespace ufv
