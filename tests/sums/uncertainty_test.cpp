// The expected numbers are worked out by hand from equation (28) of docs/method.md.
#include "sums/uncertainty.hpp"

#include <cmath>

#include "sums/remainder.hpp"
#include "support.hpp"

namespace ufv {
namespace {

TEST(Uncertainty, CorrelatedErrorsCancelWithTheValues) {
  // The errors of the three coefficients are 1, -2 and 1 times one random number.
  const Uncertainty correlated{{}, {1, -2, 4, 1, -2, 1}};
  EXPECT_NEAR(correlated.standard_error_of(weights_of_power(1)).get_d(), 2, 1e-15);
  EXPECT_NEAR(correlated.error_of(weights_of_value(ratio(9, 10), 3)).get_d(), 3 * 0.01, 1e-15);
  EXPECT_NEAR(correlated.error_of(weights_of_slope(ratio(9, 10), 3)).get_d(), 3 * 0.2, 1e-15);
  const Uncertainty separate{{1, 2, 1}};
  EXPECT_EQ(separate.error_of(weights_of_value(ratio(-9, 10), 3)), ratio(361, 100));
}

TEST(Uncertainty, TheRemainderSparesThePowersThatAreComputedAndVanishesAtNoA) {
  // One stratum of 7 edges at the depth 5, whose four last changes are each a single power.
  Rationals changes(32);
  for (int back = 0; back < 4; ++back) changes[8 * back + 5 - back] = 1;
  const Uncertainty uncertainty{{}, {}, remainder_matrix({{{7, 5}, changes}}, 5, 3, 5)};
  EXPECT_EQ(uncertainty.error_of({1, 1, 1, 1, 1, 1}), 0);
  // By equation (29), each step from k - 1 to k multiplies a change by ρ_k (m - k + 1).
  double factor = kRemainderFactor;
  double square = 0;
  for (int k = 6; k >= 3; --k) {
    factor *= cumulant_ratio(5, 7, 3, k) * (8 - k);
    square += factor * factor;
  }
  EXPECT_NEAR(uncertainty.error_of(weights_of_power(6)).get_d(), std::sqrt(square), 1e-12);
  for (int step = 1; step <= 100; ++step) {
    const Rational A = ratio(-step, 10);
    EXPECT_GE(uncertainty.error_of(weights_of_value(A, 8)),
              power(A, 6) * std::sqrt(square) * 0.999);
  }
}

TEST(Uncertainty, AProvenValueTakesItsErrorOutOfEveryPart) {
  Uncertainty uncertainty{{1, 1}, {1, 2, 4}, {1, 8, 64}};
  uncertainty.clear(0);
  EXPECT_EQ(uncertainty.error_of({1, 0}), 0);
  EXPECT_NEAR(uncertainty.error_of({1, 1}).get_d(), 1 + 3 * 2 + 8, 1e-15);
}

}  // namespace
}  // namespace ufv
