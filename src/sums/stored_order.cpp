// Evaluates equation (2) of docs/method.md from stored decimals, and makes the fingerprints that
// tie them to the integers of equation (6).
#include "sums/stored_order.hpp"

#include <algorithm>

#include "base/global_lock.hpp"

namespace ufv {
namespace {

Integer fingerprint_prime() { return (Integer(1) << 127) - 1; }

}  // namespace

DeferredOrder::DeferredOrder(int count, std::function<VirialOrder()> compute)
    : count_(count),
      compute_(std::move(compute)),
      order_(std::make_shared<std::optional<VirialOrder>>()) {}

DeferredOrder::DeferredOrder(VirialOrder order)
    : count_(order.count()),
      order_(std::make_shared<std::optional<VirialOrder>>(std::move(order))) {}

const VirialOrder& DeferredOrder::get() const {
  std::optional<VirialOrder>& order = *order_;
  {
    const HeldLock lock(GlobalLock::caches);
    if (order) return *order;
  }
  VirialOrder computed = compute_();
  const HeldLock lock(GlobalLock::caches);
  return order ? *order : order.emplace(std::move(computed));
}

void StoredOrder::defer_estimates(int l, std::function<VirialOrder()> compute) {
  if (count() <= pair_count(l)) estimates.emplace(pair_count(l) + 1, std::move(compute));
}

VirialOrder StoredOrder::order() const {
  VirialOrder order = estimates ? estimates->get() : VirialOrder();
  order.values.resize(count());
  order.uncertainty.bounds.resize(count());
  order.proven_count = static_cast<int>(decimals.size());
  for (int k = 0; k < order.proven_count; ++k) {
    const Enclosure value = from_decimal({decimals[k]});
    order.values[k] = value.middle;
    order.uncertainty.clear(k);
    order.uncertainty.bounds[k] = value.error;
  }
  return order;
}

std::vector<Decimal> StoredOrder::values(int digits) const {
  std::vector<Decimal> values;
  values.reserve(count());
  for (const std::string& text : decimals) {
    const bool is_short = text.starts_with("0 ") || digits >= significant_digits(text);
    values.push_back({is_short ? text : known_digits(from_decimal({text}), digits)});
  }
  while (estimates && std::ssize(values) < count())
    values.push_back(
        estimates->get().decimal(weights_of_power(static_cast<int>(values.size())), digits));
  return values;
}

std::vector<Decimal> StoredOrder::values_at(const Rationals& attractions, int digits) const {
  const VirialOrder whole = order();
  std::vector<Decimal> found;
  for (const Rational& A : attractions) {
    allow_interruption();
    found.push_back(A == 0 ? values(digits).at(0)
                           : whole.decimal(weights_of_value(A, count()), digits));
  }
  return found;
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
