// An order whose table of integers is too large to ship or send, and of which only the decimals are
// kept.
#pragma once

#include <map>
#include <string>
#include <vector>

#include "sums/decimal.hpp"
#include "sums/table.hpp"

namespace ufv {

struct StoredOrder {
  /// Entry k is B*(l,k). It is correctly rounded, unless it has an error and so is an estimate. An
  /// order of pure repulsion has only k = 0.
  std::vector<Decimal> decimals;
  /// Entry k is the fingerprint of the integers behind B*(l,k), for as many k as have exact ones.
  Integers fingerprints;

  /// These do what the functions of Coefficients do, but give no more digits than are stored.
  std::vector<Enclosure> enclose() const;
  std::vector<Decimal> values(int digits) const;
  Decimal value_at(const Rational& A, int digits) const;

  bool has_estimates() const;
};

/// The key is l.
using StoredOrders = std::map<int, StoredOrder>;

/// Returns Σ_P entry_k(P) 3^P modulo the prime 2^127 - 1, for each k of this order.
/// It does not depend on how the entries were computed. The list is empty for fixed-point sums.
Integers fingerprints(const Table& table, int l);
/// Adds those of another part of the table.
void add_fingerprints(Integers& sums, const Integers& terms);

}  // namespace ufv
