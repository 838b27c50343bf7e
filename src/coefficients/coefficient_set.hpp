// The B*(l,k) of equation (2) of docs/method.md, proven or with their errors. They may come from
// the integers of a run, from an engine that estimates, from summaries or from the shipped
// decimals, and nothing outside this class needs to know which.
#pragma once

#include <map>
#include <memory>
#include <string>
#include <vector>

#include "sums/stored_order.hpp"
#include "sums/table.hpp"

namespace ufv {

/// It never changes, and threads may share it. `d` is the problem's own, or any above zero if that
/// is symbolic.
class CoefficientSet {
 public:
  /// The table, if there is one, holds the orders up to problem.l, and `decimals` all others.
  CoefficientSet(Problem problem, int digits, std::shared_ptr<const Table> table,
                 StoredOrders decimals = {}, std::vector<Origin> origins = {});

  const Problem& problem() const { return problem_; }
  /// Returns the digits that the run was asked for.
  int digits() const { return digits_; }
  /// There is one, except for a pool and for the shipped set.
  const std::vector<Origin>& origins() const { return origins_; }
  /// Returns Problem::describe(). The shipped set joins several runs, and so names this order in
  /// place of the problem's.
  std::string describe(int order) const;

  int highest_order() const;
  /// Returns the highest order that has all powers of A.
  int highest_complete_order() const;
  /// Returns the order to use if the user names none. Beyond the problem's own orders, it takes
  /// only those that are proven in all powers of A, or for pure repulsion at k = 0.
  int default_order(bool pure_repulsion) const;
  int top_power(int l) const;
  /// Throws InputError at any A but 0 if an order up to this one lacks powers of A.
  void require_complete(int order, const Rational& A) const;

  /// Returns the number of coefficients of order l that are proven. They are those of the lowest k.
  int proven_count(int l) const;
  /// Tells whether estimates enter an answer that uses the orders up to this one.
  bool has_estimates(int order, bool pure_repulsion = false) const;
  /// Tells whether the estimates, if there are any, come from the sampled engine. That is so for
  /// all that are shipped.
  bool is_sampled() const { return problem_.is_sampled() || !problem_.has_errors(); }

  /// Returns B*(l,k) for each k, with as many of these digits as are known.
  std::vector<Decimal> values(int l, int digits, const Rational& d) const;
  /// Returns B*_l(A) for each A.
  std::vector<Decimal> values_at(int l, const Rationals& attractions, int digits,
                                 const Rational& d) const;
  /// Returns the order to about 70 digits, which is what the thermodynamics works with. The first
  /// call for an order evaluates it, and later ones cost nothing.
  const VirialOrder& order(int l, const Rational& d) const;
  /// Returns the fingerprints of the integers, for as many k as have them.
  Integers fingerprints(int l) const;

  /// Returns the table of integers. If order l has only decimals, it throws an InputError that says
  /// so, and that `purpose` needs them.
  const Table& integers(int l, const std::string& purpose) const;

 private:
  friend std::string pack_set(const CoefficientSet& set);

  const StoredOrder* stored(int l) const;
  VirialOrder evaluate(int l, const Rational& d) const;

  Problem problem_;
  int digits_;
  std::shared_ptr<const Table> table_;
  StoredOrders decimals_;
  std::vector<Origin> origins_;
  /// GlobalLock::caches guards it. Its entries never change or move.
  mutable std::map<std::pair<int, Rational>, VirialOrder> evaluated_;
};

using SharedCoefficients = std::shared_ptr<const CoefficientSet>;

}  // namespace ufv
