// An order whose table of integers is too large to ship or send, and of which only the decimals are
// kept.
#pragma once

#include <map>
#include <string>
#include <vector>

#include "sums/table.hpp"
#include "sums/virial_order.hpp"

namespace ufv {

/// A run that some of the coefficients come from.
struct Origin {
  /// These are JSON, as in the run's result.json.
  std::string config;
  std::string provenance;
  /// The lowest order that has a digit from this run.
  int lowest_order = 2;

  bool operator==(const Origin&) const = default;
};

struct StoredOrder {
  /// Entry k is B*(l,k), correctly rounded, for as many k as are proven. An order of pure repulsion
  /// has only k = 0.
  std::vector<std::string> decimals;
  /// Entry k is the fingerprint of the integers behind B*(l,k), for as many k as have exact ones.
  Integers fingerprints;
  /// If it is there, it has every k, and serves for those that are not proven.
  std::optional<VirialOrder> estimates;

  int count() const { return estimates ? estimates->count() : static_cast<int>(decimals.size()); }

  /// These do what the functions of Coefficients do, but give no more digits than are stored.
  VirialOrder order() const;
  std::vector<Decimal> values(int digits) const;
  std::vector<Decimal> values_at(const Rationals& attractions, int digits) const;
};

/// The key is l.
using StoredOrders = std::map<int, StoredOrder>;

/// Returns Σ_P entry_k(P) 3^P modulo the prime 2^127 - 1, for each k of this order.
/// It does not depend on how the entries were computed. The list is empty for fixed-point sums.
Integers fingerprints(const Table& table, int l);
/// Adds those of another part of the table.
void add_fingerprints(Integers& sums, const Integers& terms);

}  // namespace ufv
