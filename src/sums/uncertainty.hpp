// What is known about the errors of the coefficients B*(l,k) of one order.
//
// Every use of an order is a linear combination Σ_k w_k B*(l,k): one coefficient, B*_l(A), or its
// derivative. Such a sum can cancel by seven digits, and correlated errors cancel with it. So the
// error of a combination is always asked for here, and is never put together from those of single
// coefficients.
#pragma once

#include <vector>

#include "base/numbers.hpp"

namespace ufv {

/// The sampled engine states this many standard errors.
constexpr int kStandardErrors = 3;

/// A sampled value passes its stated error of three standard errors now and then, and a result has
/// up to 230 values. So it differs only beyond this multiple of its error, which chance does not
/// reach.
constexpr int kStatisticalFactor = 2;

/// The statistical parts need no exact arithmetic, which would be ten times slower. These bits are
/// far more than they can lose by cancellation, and GMP's floats cannot overflow.
constexpr int kUncertaintyBits = 192;

using Floats = std::vector<mpf_class>;

/// These return their values with kUncertaintyBits bits.
mpf_class to_float(const Rational& value);
Floats to_floats(const Rationals& values);

/// Summaries keep the covariance to 24 digits. This share of (Σ |w_k| σ_k)² is added to a variance,
/// and is more than that rounding can take away from it.
constexpr double kCovarianceRounding = 1e-22;

/// The three lists are optional. Proven values have only `bounds`, for their rounding. The floating
/// engine has an estimated error for each k there. The sampled engine has all three.
struct Uncertainty {
  /// Entry k is an error of B*(l,k) whose sign is unknown, so these add up as Σ |w_k| bounds[k].
  Rationals bounds = {};
  /// The covariance C of equation (26) of docs/method.md, with C_kj at triangle_index(k, j) for j
  /// <= k. It is zero beyond the end of the list.
  Rationals covariance = {};
  /// The matrix R of equation (28), in the same layout. It stands for what the sample cannot see.
  Rationals remainder = {};

  /// Returns the stated error of Σ_k weights[k] B*(l,k), equation (28). Missing weights are zero.
  Rational error_of(const Rationals& weights) const;
  /// Returns the part of it that is one standard error of the sample.
  Rational standard_error_of(const Rationals& weights) const;

  /// Makes B*(l,k) free of error, for when it is replaced by a proven value.
  void clear(int k);
};

/// These return the weights of B*(l,k) alone, of B*_l(A) and of dB*_l/dA, where `count` is the
/// number of coefficients.
Rationals weights_of_power(int k);
Rationals weights_of_value(const Rational& A, int count);
Rationals weights_of_slope(const Rational& A, int count);

}  // namespace ufv
