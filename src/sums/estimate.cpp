// Reads the rows of estimates, and turns their sums into errors.
#include "sums/estimate.hpp"

#include <algorithm>

#include "sums/coefficients.hpp"

namespace ufv {
namespace {

/// Returns a number that is at least the square root, and within 2^-60 of it.
Rational root_above(const Rational& value) {
  if (value == 0) return 0;
  const Integer& below = value.get_den();
  return ratio(sqrt(value.get_num() * below << 128) + 1, below << 64);
}

void add_rationals(Rationals& sum, const Rationals& terms) {
  sum.resize(std::max(sum.size(), terms.size()));
  for (std::size_t i = 0; i < terms.size(); ++i) sum[i] += terms[i];
}

Rationals scaled_row(const Table& table, const RowKey& key, const Rational& scale) {
  Rationals scaled;
  if (const auto found = table.rows.find(key); found != table.rows.end()) {
    for (const Integer& entry : found->second.unpack()) scaled.emplace_back(entry * scale);
  }
  return scaled;
}

}  // namespace

void ErrorSums::add(const ErrorSums& other) {
  rounding.resize(std::max(rounding.size(), other.rounding.size()));
  for (std::size_t k = 0; k < other.rounding.size(); ++k) {
    rounding[k].bias += other.rounding[k].bias;
    rounding[k].variance += other.rounding[k].variance;
    rounding[k].margin += other.rounding[k].margin;
  }
  add_rationals(covariance, other.covariance);
  for (const auto& [stratum, changes] : other.last_changes)
    add_rationals(last_changes[stratum], changes);
}

Uncertainty ErrorSums::uncertainty(const Problem& problem, int l) const {
  Uncertainty uncertainty{
      {}, covariance, remainder_matrix(last_changes, l, problem.d(), problem.sampling.depth)};
  for (const Rounding& one : rounding)
    uncertainty.bounds.emplace_back(2 * abs(one.bias) + 6 * root_above(one.variance) + one.margin);
  return uncertainty;
}

EstimatedShare estimated_share(const Problem& problem, const Table& table, int l) {
  const Rational scale = order_factor(l) >> problem.fixed_point_bits(l).value();
  const int count = problem.top_power(pair_count(l)) + 1;
  Integers row(static_cast<std::size_t>(EstimatedSum::kLength) * count);
  if (const auto found = table.rows.find(FixedPointKey{l}); found != table.rows.end())
    add_to(row, found->second.unpack());
  EstimatedShare share;
  for (int k = 0; k < count; ++k) {
    const EstimatedSum sum = EstimatedSum::at(row, k);
    share.values.emplace_back(sum.value * scale);
    share.errors.rounding.push_back(
        {sum.bias * scale, abs(sum.variance) * scale * scale, abs(sum.margin * scale)});
  }
  share.errors.covariance = scaled_row(table, CovarianceKey{l}, scale * scale);
  for (const auto& [key, entries] : table.rows) {
    if (const auto* own = std::get_if<LastChangesKey>(&key); own != nullptr && own->l == l)
      share.errors.last_changes[own->stratum] = scaled_row(table, key, scale);
  }
  return share;
}

bool is_covariance_length(int l, std::size_t length) {
  for (int count = 0; count <= pair_count(l) + 1; ++count) {
    if (static_cast<std::size_t>(triangle_index(count, 0)) == length) return true;
  }
  return false;
}

bool is_last_changes_length(int l, Truncation stratum, std::size_t length) {
  return l <= stratum.edges && stratum.edges <= pair_count(l) && 0 <= stratum.depth &&
         stratum.depth < stratum.edges &&
         length == static_cast<std::size_t>(stratum.change_count()) * (stratum.edges + 1);
}

}  // namespace ufv
