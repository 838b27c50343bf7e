// The errors that estimated coefficients leave in a critical point and a binodal. The expected
// values come from solving again with coefficients that are moved by their errors.
#include "phases/error_propagation.hpp"
#include "thermo/thermo_support.hpp"

namespace ufv {
namespace {

/// An error that is the same multiple of one unknown number in all k, and cancels a hundredfold in
/// B*_l(A) near the critical point.
Rationals error_pattern(int l) {
  Rationals pattern;
  for (int k = 0; k <= 6; ++k)
    pattern.emplace_back(power_of_ten(-l) * binomial(6, k) * power(Rational(-1), k) / 10);
  return pattern;
}

/// Returns the exact series to order 6, in which order l has that pattern as its stated error, and
/// is moved by `shift` times it. `as_covariance` chooses how the error is stored.
VirialSeries perturbed_series(int l, int shift, bool as_covariance) {
  StoredOrders orders;
  for (int own = 2; own <= 6; ++own)
    orders[own].estimates.emplace(VirialOrder{series_to(6).coefficients(own), {}});
  VirialOrder order{series_to(6).coefficients(l), {}};
  const Rationals pattern = error_pattern(l);
  for (int k = 0; k <= 6; ++k) {
    order.values[k] += shift * pattern[k];
    Rationals& matrix = as_covariance ? order.uncertainty.covariance : order.uncertainty.remainder;
    for (int j = 0; j <= k; ++j)
      matrix.emplace_back(pattern[k] * pattern[j] / (as_covariance ? 9 : 1));
  }
  orders[l].estimates.emplace(order);
  return {std::make_shared<const CoefficientSet>(problem_of(R"({"l": 6, "engine": "sampled"})"), 30,
                                                 nullptr, orders),
          6, 3};
}

TEST(Propagation, IntoTheCriticalPointIsWhatSolvingAgainGives) {
  for (const int l : {4, 5, 6}) {
    const VirialSeries series = perturbed_series(l, 0, l % 2 == 0);
    const CriticalPoint point = critical_points(series).at(0);
    const PointErrors stated = coefficient_errors(series, point);
    for (const int shift : {-1, 1}) {
      const CriticalPoint moved = critical_points(perturbed_series(l, shift, true)).at(0);
      EXPECT_NEAR(std::abs(Rational(moved.A - point.A).get_d()) / stated.A, 1, 0.01) << l;
      EXPECT_NEAR(std::abs(moved.density - point.density) / stated.density, 1, 0.01) << l;
      EXPECT_NEAR(std::abs(moved.state.pressure - point.state.pressure) / stated.pressure, 1, 0.01)
          << l;
    }
  }
}

TEST(Propagation, IntoTheBinodalIsWhatSolvingAgainGives) {
  for (const int l : {4, 5, 6}) {
    for (const Rational& A : {ratio(427, 1000), ratio(44, 100)}) {
      const VirialSeries series = perturbed_series(l, 0, l % 2 == 1);
      const Loop loop = find_loop(series.at(A));
      const Binodal own = loop.binodal.value();
      for (const int shift : {-1, 1}) {
        const Loop other = find_loop(perturbed_series(l, shift, true).at(A));
        const Binodal moved = other.binodal.value();
        const double largest =
            std::max({std::abs(moved.gas / own.gas - 1), std::abs(moved.liquid / own.liquid - 1),
                      std::abs(moved.pressure / own.pressure - 1),
                      std::abs(other.gas_spinodal.value() / loop.gas_spinodal.value() - 1),
                      std::abs(other.liquid_spinodal.value() / loop.liquid_spinodal.value() - 1)});
        EXPECT_NEAR(largest / coefficient_error(series, A, loop), 1, 0.01) << l;
      }
    }
  }
}

}  // namespace
}  // namespace ufv
