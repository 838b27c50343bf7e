// An order whose table of integers is too large to ship or send, and of which only the decimals are
// kept.
#pragma once

#include <functional>
#include <map>
#include <memory>
#include <optional>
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

/// Estimates that are worked out when they are first used. Pooling takes longer than most questions
/// do, and by default they use only the proven orders. Copies share the result, and so may threads.
class DeferredOrder {
 public:
  DeferredOrder(int count, std::function<VirialOrder()> compute);
  explicit DeferredOrder(VirialOrder order);

  int count() const { return count_; }
  const VirialOrder& get() const;

 private:
  int count_;
  std::function<VirialOrder()> compute_;
  /// GlobalLock::caches guards it. Once it has a value, that never changes.
  std::shared_ptr<std::optional<VirialOrder>> order_;
};

struct StoredOrder {
  /// Entry k is B*(l,k), correctly rounded, for as many k as are proven. An order of pure repulsion
  /// has only k = 0.
  std::vector<std::string> decimals;
  /// Entry k is the fingerprint of the integers behind B*(l,k), for as many k as have exact ones.
  Integers fingerprints;
  /// If it is there, it has every k, and serves for those that are not proven.
  std::optional<DeferredOrder> estimates;

  int count() const { return estimates ? estimates->count() : static_cast<int>(decimals.size()); }

  /// Lets this function give the powers of A that order l still lacks, if there are any.
  void defer_estimates(int l, std::function<VirialOrder()> compute);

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
