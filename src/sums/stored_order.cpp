// Evaluates equation (2) of docs/method.md from stored decimals, and makes the fingerprints that
// tie them to the integers of equation (6).
#include "sums/stored_order.hpp"

#include <algorithm>

namespace ufv {
namespace {

Integer fingerprint_prime() { return (Integer(1) << 127) - 1; }

}  // namespace

std::vector<Enclosure> StoredOrder::enclose() const {
  std::vector<Enclosure> enclosures;
  enclosures.reserve(decimals.size());
  for (const Decimal& decimal : decimals) enclosures.push_back(from_decimal(decimal));
  return enclosures;
}

std::vector<Decimal> StoredOrder::values(int digits) const {
  std::vector<Decimal> values = decimals;
  for (Decimal& value : values) {
    if (value.text.starts_with("0 ") || digits >= significant_digits(value.text)) continue;
    const Enclosure known = from_decimal(value);
    value = value.error ? to_estimate(known, digits) : Decimal{known_digits(known, digits)};
  }
  return values;
}

Decimal StoredOrder::value_at(const Rational& A, int digits) const {
  if (A == 0) return values(digits).at(0);
  Enclosure sum;
  Rational weight = 1;
  for (const Enclosure& term : enclose()) {
    sum.middle += weight * term.middle;
    sum.error += abs(weight) * term.error;
    weight *= A;
  }
  return has_estimates() ? to_estimate(sum, digits) : Decimal{known_digits(sum, digits)};
}

bool StoredOrder::has_estimates() const {
  return std::any_of(decimals.begin(), decimals.end(),
                     [](const Decimal& decimal) { return decimal.error.has_value(); });
}

Integers fingerprints(const Table& table, int l) {
  const Integer prime = fingerprint_prime();
  Integers sums;
  Integer weight;
  const auto end = table.rows.lower_bound(ExactKey{l + 1, 1});
  for (auto place = table.rows.lower_bound(ExactKey{l, 1}); place != end; ++place) {
    const Integers row = place->second.unpack();
    mpz_powm_ui(weight.get_mpz_t(), Integer(3).get_mpz_t(), std::get<ExactKey>(place->first).P,
                prime.get_mpz_t());
    sums.resize(std::max(sums.size(), row.size()));
    for (std::size_t k = 0; k < row.size(); ++k) sums[k] += row[k] * weight;
  }
  add_fingerprints(sums, {});
  return sums;
}

void add_fingerprints(Integers& sums, const Integers& terms) {
  const Integer prime = fingerprint_prime();
  add_to(sums, terms);
  for (Integer& sum : sums) mpz_mod(sum.get_mpz_t(), sum.get_mpz_t(), prime.get_mpz_t());
}

}  // namespace ufv
