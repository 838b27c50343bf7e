// Both steps are linear maps of the values, and the same maps are applied to each part of the
// uncertainty.
#include "sums/pooling.hpp"

#include <algorithm>

#include "sums/row_key.hpp"

namespace ufv {
namespace {

using Floats = std::vector<mpf_class>;

mpf_class to_float(const Rational& value) { return {value, kUncertaintyBits}; }

/// A symmetric matrix, stored as its lower triangle.
class Triangle {
 public:
  Triangle(Rationals entries, int count) : count_(count) {
    entries.resize(triangle_index(count, 0));
    for (const Rational& entry : entries) entries_.push_back(to_float(entry));
  }

  mpf_class& at(int k, int j) { return entries_[triangle_index(std::max(k, j), std::min(k, j))]; }

  /// Makes this the matrix of the errors e_j - slopes[j] e_k, for each j above k.
  void eliminate(int k, const Floats& slopes) {
    for (int j = k + 1; j < count_; ++j) {
      const mpf_class rest = at(j, k) - slopes[j] * at(k, k);
      for (int i = k + 1; i <= j; ++i) at(j, i) -= slopes[j] * at(i, k) + slopes[i] * rest;
    }
    for (int j = k; j < count_; ++j) at(j, k) = 0;
  }

  void add(const Triangle& other, const mpf_class& factor) {
    for (std::size_t i = 0; i < entries_.size(); ++i) entries_[i] += factor * other.entries_[i];
  }

  Rationals rationals() const { return {entries_.begin(), entries_.end()}; }

 private:
  int count_;
  Floats entries_;
};

/// Returns the weights of equation (31), which add up to exactly 1.
Rationals mean_weights(const std::vector<VirialOrder>& estimates, const Rationals& attractions) {
  Floats squares(estimates.size(), to_float(0));
  for (const Rational& A : attractions) {
    Floats errors;
    for (const VirialOrder& one : estimates)
      errors.push_back(to_float(one.uncertainty.error_of(weights_of_value(A, one.count()))));
    const mpf_class least = *std::min_element(errors.begin(), errors.end());
    for (std::size_t i = 0; i < errors.size(); ++i)
      squares[i] += errors[i] * errors[i] / (least * least);
  }
  mpf_class total = to_float(0);
  for (const mpf_class& square : squares) total += 1 / square;
  Rationals weights;
  Rational missing = 1;
  for (const mpf_class& square : squares)
    missing -= weights.emplace_back(mpf_class(1 / (square * total)));
  *std::max_element(weights.begin(), weights.end()) += missing;
  return weights;
}

}  // namespace

VirialOrder with_proven_powers(VirialOrder estimate, const std::vector<Enclosure>& proven) {
  if (proven.empty()) return estimate;
  const int count = estimate.count();
  Triangle covariance(estimate.uncertainty.covariance, count);
  Triangle remainder(estimate.uncertainty.remainder, count);
  Floats bounds;
  for (int k = 0; k < count; ++k) {
    // The covariance is about to shrink, but what its rounding may have changed does not.
    bounds.emplace_back(to_float(estimate.uncertainty.bounds[k]) +
                        kStandardErrors * sqrt(abs(covariance.at(k, k)) * kCovarianceRounding));
  }
  const auto joint = [&](int j, int k) -> mpf_class {
    return kStandardErrors * kStandardErrors * covariance.at(j, k) + remainder.at(j, k);
  };
  for (int k = 0; k < std::ssize(proven); ++k) {
    const Rational miss = estimate.values[k] - proven[k].middle;
    // The bound of this power passes to the others with the slopes, and so cancels as they do. By
    // the Cauchy-Schwarz inequality, the factor makes up for adding such bounds in squares.
    bounds[k] += to_float(proven[k].error);
    remainder.at(k, k) += bounds[k] * bounds[k] * proven.size();
    Floats slopes(count, to_float(0));
    for (int j = k + 1; j < count; ++j) {
      slopes[j] = joint(j, k) / joint(k, k);
      estimate.values[j] -= Rational(slopes[j]) * miss;
    }
    covariance.eliminate(k, slopes);
    remainder.eliminate(k, slopes);
    estimate.values[k] = proven[k].middle;
    bounds[k] = to_float(proven[k].error);
  }
  return {std::move(estimate.values),
          {{bounds.begin(), bounds.end()}, covariance.rationals(), remainder.rationals()},
          static_cast<int>(proven.size())};
}

VirialOrder weighted_mean(const std::vector<VirialOrder>& estimates, const Rationals& attractions) {
  if (estimates.size() == 1) return estimates[0];
  const int count = estimates.at(0).count();
  const Rationals weights = mean_weights(estimates, attractions);
  mpf_class sum_of_roots = to_float(0);
  for (const Rational& weight : weights) sum_of_roots += sqrt(to_float(weight));
  VirialOrder mean{Rationals(count), {Rationals(count)}, estimates[0].proven_count};
  Triangle covariance({}, count);
  Triangle remainder({}, count);
  for (std::size_t i = 0; i < estimates.size(); ++i) {
    const Uncertainty& own = estimates[i].uncertainty;
    for (int k = 0; k < count; ++k) {
      mean.values[k] += weights[i] * estimates[i].values[k];
      mean.uncertainty.bounds[k] += weights[i] * own.bounds[k];
    }
    const mpf_class weight = to_float(weights[i]);
    covariance.add({own.covariance, count}, weight * weight);
    // What one sample cannot see, another does not see either. So the remainders add up linearly,
    // and by the Cauchy-Schwarz inequality this matrix gives at least that sum.
    remainder.add({own.remainder, count}, weight * sqrt(weight) * sum_of_roots);
  }
  mean.uncertainty.covariance = covariance.rationals();
  mean.uncertainty.remainder = remainder.rationals();
  return mean;
}

}  // namespace ufv
