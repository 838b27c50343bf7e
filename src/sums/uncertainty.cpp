// Evaluates equation (28) of docs/method.md.
#include "sums/uncertainty.hpp"

#include <algorithm>

#include "sums/row_key.hpp"

namespace ufv {
namespace {

/// Returns √(wᵀ M w) for a symmetric matrix that is given as its lower triangle.
Rational root_of_form(const Rationals& matrix, const Rationals& weights) {
  if (matrix.empty()) return 0;
  const Floats w = to_floats(weights);
  mpf_class square(0, kUncertaintyBits);
  mpf_class uncancelled(0, kUncertaintyBits);
  mpf_class entry(0, kUncertaintyBits);
  mpf_class row(0, kUncertaintyBits);
  for (int k = 0; k < std::ssize(w) && triangle_index(k, k) < std::ssize(matrix); ++k) {
    if (w[k] == 0) continue;
    row = 0;
    for (int j = 0; j < k; ++j) {
      if (w[j] == 0 || matrix[triangle_index(k, j)] == 0) continue;
      entry = matrix[triangle_index(k, j)];
      entry *= w[j];
      row += entry;
    }
    entry = matrix[triangle_index(k, k)];
    square += (2 * row + entry * w[k]) * w[k];
    uncancelled += sqrt(abs(entry)) * abs(w[k]);
  }
  square = sqrt(abs(square) + uncancelled * uncancelled * kCovarianceRounding);
  return Rational(square);
}

void clear_row_and_column(Rationals& matrix, int k) {
  for (int j = 0;; ++j) {
    const int at = triangle_index(std::max(j, k), std::min(j, k));
    if (at >= std::ssize(matrix)) break;
    matrix[at] = 0;
  }
}

}  // namespace

mpf_class to_float(const Rational& value) { return {value, kUncertaintyBits}; }

Floats to_floats(const Rationals& values) {
  Floats floats;
  floats.reserve(values.size());
  for (const Rational& value : values) floats.push_back(to_float(value));
  return floats;
}

Rational Uncertainty::standard_error_of(const Rationals& weights) const {
  return root_of_form(covariance, weights);
}

Rational Uncertainty::error_of(const Rationals& weights) const {
  Rational error = kStandardErrors * standard_error_of(weights) + root_of_form(remainder, weights);
  for (std::size_t k = 0; k < std::min(weights.size(), bounds.size()); ++k)
    error += abs(weights[k]) * bounds[k];
  return error;
}

void Uncertainty::clear(int k) {
  if (k < std::ssize(bounds)) bounds[k] = 0;
  clear_row_and_column(covariance, k);
  clear_row_and_column(remainder, k);
}

Rationals weights_of_power(int k) {
  Rationals weights(k + 1);
  weights[k] = 1;
  return weights;
}

Rationals weights_of_value(const Rational& A, int count) {
  Rationals weights{1};
  while (std::ssize(weights) < count) weights.emplace_back(weights.back() * A);
  return weights;
}

Rationals weights_of_slope(const Rational& A, int count) {
  Rationals weights = weights_of_value(A, count);
  for (int k = count - 1; k > 0; --k) weights[k] = weights[k - 1] * k;
  weights[0] = 0;
  return weights;
}

}  // namespace ufv
