// Each step is a linear map of the values, and the same map is applied to each part of the
// uncertainty.
#include "sums/pooling.hpp"

#include <algorithm>

#include "sums/float_matrix.hpp"

namespace ufv {
namespace {

constexpr int kSquareOfStandardErrors = kStandardErrors * kStandardErrors;

/// The taper of equation (31) halves the correlation of two powers of A that are this far apart.
constexpr int kTaperWidth = 10;

/// An uncertainty in floats, while it is being transformed.
struct ErrorParts {
  explicit ErrorParts(int count)
      : covariance(count), remainder(count), bounds(count, to_float(0)) {}

  explicit ErrorParts(const VirialOrder& estimate)
      : covariance(estimate.count(), estimate.uncertainty.covariance),
        remainder(estimate.count(), estimate.uncertainty.remainder) {
    for (int k = 0; k < estimate.count(); ++k) {
      // The covariance is about to shrink, but what its rounding may have changed does not.
      bounds.emplace_back(to_float(estimate.uncertainty.bounds[k]) +
                          kStandardErrors * sqrt(abs(covariance(k, k)) * kCovarianceRounding));
    }
  }

  /// Returns an entry of the matrix M = 9C + R.
  mpf_class joint(int j, int k) const {
    return kSquareOfStandardErrors * covariance(j, k) + remainder(j, k);
  }

  Uncertainty uncertainty() const {
    return {
        {bounds.begin(), bounds.end()}, covariance.lower_triangle(), remainder.lower_triangle()};
  }

  FloatMatrix covariance;
  FloatMatrix remainder;
  Floats bounds;
};

/// Makes the lower triangle that of the errors e_j - slopes[j] e_k, for each j above k.
void eliminate(FloatMatrix& matrix, int k, const Floats& slopes) {
  for (int j = k + 1; j < matrix.size(); ++j) {
    const mpf_class rest = matrix(j, k) - slopes[j] * matrix(k, k);
    for (int i = k + 1; i <= j; ++i) matrix(j, i) -= slopes[j] * matrix(i, k) + slopes[i] * rest;
  }
  for (int j = k; j < matrix.size(); ++j) matrix(j, k) = 0;
}

/// The variance of the mean shrinks. But what one sample cannot see, another does not see either.
VirialOrder plain_mean(const std::vector<VirialOrder>& runs) {
  if (runs.size() == 1) return runs[0];
  const int count = runs.at(0).count();
  const mpf_class weight = to_float(1) / runs.size();
  Rationals values(count);
  ErrorParts mean(count);
  for (const VirialOrder& run : runs) {
    const ErrorParts own(run);
    for (int k = 0; k < count; ++k) {
      values[k] += run.values[k] / runs.size();
      mean.bounds[k] += weight * own.bounds[k];
    }
    mean.covariance.add(own.covariance, weight * weight);
    mean.remainder.add(own.remainder, weight);
  }
  return {std::move(values), mean.uncertainty(), runs[0].proven_count};
}

/// Returns a matrix whose quadratic form is at least (Σ |w_k| bounds[k])², by the Cauchy-Schwarz
/// inequality.
FloatMatrix matrix_of_bounds(const Floats& bounds) {
  FloatMatrix matrix(static_cast<int>(bounds.size()));
  for (int k = 0; k < matrix.size(); ++k) matrix(k, k) = bounds[k] * bounds[k] * matrix.size();
  return matrix;
}

/// Returns the matrix W of equation (31). Without the taper, the weights would rely on
/// cancellations that a sample shows only by chance, and the stated errors would be too small.
FloatMatrix precision(const ErrorParts& errors) {
  constexpr int kSquare = kTaperWidth * kTaperWidth;
  FloatMatrix matrix = matrix_of_bounds(errors.bounds);
  for (int k = 0; k < matrix.size(); ++k) {
    for (int j = 0; j < matrix.size(); ++j)
      matrix(k, j) += errors.joint(k, j) * kSquare / (kSquare + (k - j) * (k - j));
    // Only a proven power has no error at all. All runs agree in it, so any weight will do.
    if (matrix(k, k) == 0) matrix(k, k) = 1;
  }
  return matrix.inverse();
}

FloatMatrix transformed(const FloatMatrix& matrix, const FloatMatrix& map) {
  return map * matrix * map.transposed();
}

/// Returns the squares of the errors that a matrix gives to the quantities that users ask for: each
/// single coefficient, and B*_l(A) for A from -0.5 to 1.
Floats squared_errors(const FloatMatrix& matrix) {
  Floats squares;
  squares.reserve(matrix.size());
  for (int k = 0; k < matrix.size(); ++k) squares.push_back(matrix(k, k));
  for (int tenths = -5; tenths <= 10; ++tenths)
    squares.push_back(matrix.form(to_floats(weights_of_value(ratio(tenths, 10), matrix.size()))));
  return squares;
}

/// Returns one matrix R for errors that may all have the same sign, and so add up linearly and not
/// in squares. If R_i are the `terms`, then by the Cauchy-Schwarz inequality
///
///     R = (Σ s_i) (Σ R_i / s_i)     gives     √(wᵀ R w) >= Σ √(wᵀ R_i w)
///
/// for all weights w and any positive s_i. The two sides are equal where the s_i are in proportion
/// to the errors of the terms. No choice does that for every w, so s_i is the largest share that
/// term i has in the error of `whole`: R is then closest where that term matters most.
FloatMatrix linear_sum(const std::vector<FloatMatrix>& terms, const FloatMatrix& whole) {
  const Floats of_whole = squared_errors(whole);
  FloatMatrix sum(whole.size());
  mpf_class total = to_float(0);
  for (const FloatMatrix& term : terms) {
    const Floats of_term = squared_errors(term);
    mpf_class share = to_float(0);
    for (std::size_t i = 0; i < of_term.size(); ++i)
      share = std::max<mpf_class>(share, of_term[i] / of_whole[i]);
    share = sqrt(share);
    if (share > 0) sum.add(term, 1 / share);
    total += share;
  }
  FloatMatrix scaled(whole.size());
  scaled.add(sum, total);
  return scaled;
}

/// This is generalised least squares, equation (31).
VirialOrder matrix_weighted_mean(const std::vector<VirialOrder>& estimates) {
  if (estimates.size() == 1) return estimates[0];
  const int count = estimates.at(0).count();
  const std::vector<ErrorParts> errors(estimates.begin(), estimates.end());
  std::vector<FloatMatrix> precisions;
  precisions.reserve(errors.size());
  FloatMatrix total(count);
  for (const ErrorParts& own : errors) total.add(precisions.emplace_back(precision(own)));
  const FloatMatrix inverse_total = total.inverse();

  Rationals values = estimates[0].values;
  ErrorParts mean(count);
  std::vector<FloatMatrix> shared;
  for (std::size_t i = 0; i < estimates.size(); ++i) {
    FloatMatrix weights = inverse_total * precisions[i];
    for (int j = 0; j < count; ++j) {
      const mpf_class difference = to_float(estimates[i].values[j] - estimates[0].values[j]);
      for (int k = 0; k < count; ++k) values[k] += Rational(weights(k, j) * difference);
    }
    mean.covariance.add(transformed(errors[i].covariance, weights));
    shared.push_back(transformed(errors[i].remainder, weights));
    // The weights spread the bound of one power of A over all powers. The part that the diagonal
    // leaves with that power is again a bound. The rest enters the other powers with known signs,
    // and largely cancels in B*_l(A). Bounds would lose the signs, so it joins the matrix R.
    for (int k = 0; k < count; ++k) {
      const mpf_class own_share = std::clamp(weights(k, k), to_float(0), to_float(1));
      mean.bounds[k] += own_share * errors[i].bounds[k];
      weights(k, k) -= own_share;
    }
    shared.push_back(transformed(matrix_of_bounds(errors[i].bounds), weights));
  }
  mean.remainder = linear_sum(shared, inverse_total);
  return {std::move(values), mean.uncertainty(), estimates[0].proven_count};
}

}  // namespace

VirialOrder with_proven_powers(VirialOrder estimate, const std::vector<Enclosure>& proven) {
  if (proven.empty()) return estimate;
  const int count = estimate.count();
  ErrorParts errors(estimate);
  Floats& bounds = errors.bounds;
  for (int k = 0; k < std::ssize(proven); ++k) {
    const Rational miss = estimate.values[k] - proven[k].middle;
    // The bound of this power passes to the others with the slopes, and so cancels as they do. By
    // the Cauchy-Schwarz inequality, the factor makes up for adding such bounds in squares.
    bounds[k] += to_float(proven[k].error);
    errors.remainder(k, k) += bounds[k] * bounds[k] * proven.size();
    Floats slopes(count, to_float(0));
    for (int j = k + 1; j < count; ++j) {
      slopes[j] = errors.joint(j, k) / errors.joint(k, k);
      estimate.values[j] -= Rational(slopes[j]) * miss;
    }
    eliminate(errors.covariance, k, slopes);
    eliminate(errors.remainder, k, slopes);
    estimate.values[k] = proven[k].middle;
    bounds[k] = to_float(proven[k].error);
  }
  return {std::move(estimate.values), errors.uncertainty(), static_cast<int>(proven.size())};
}

VirialOrder pooled_mean(const std::vector<std::vector<VirialOrder>>& runs_by_design) {
  std::vector<VirialOrder> means;
  means.reserve(runs_by_design.size());
  for (const std::vector<VirialOrder>& runs : runs_by_design) means.push_back(plain_mean(runs));
  return matrix_weighted_mean(means);
}

}  // namespace ufv
