// The B*(l,k) of equation (2) of docs/method.md, proven or with their errors. They may come from
// the integers of a run, from the floating engine, from summaries or from the shipped decimals, and
// nothing outside this class needs to know which.
#pragma once

#include <map>
#include <memory>
#include <string>
#include <vector>

#include "sums/stored_order.hpp"
#include "sums/table.hpp"

namespace ufv {

/// One order to about 70 digits, which is what the thermodynamics works with.
struct RoundedOrder {
  Rationals values;
  /// The error of each estimate, and 0 for each proven value.
  std::vector<double> errors;
};

/// It never changes, and threads may share it. `d` is the problem's own, or any above zero if that
/// is symbolic.
class CoefficientSet {
 public:
  /// The table, if there is one, holds the orders up to problem.l, and `decimals` all others.
  CoefficientSet(Problem problem, int digits, std::shared_ptr<const Table> table,
                 StoredOrders decimals = {});

  const Problem& problem() const { return problem_; }
  /// Returns the digits that the run was asked for.
  int digits() const { return digits_; }
  /// Returns Problem::describe(), and says if the orders up to this one go beyond the problem's.
  std::string describe(int order) const;

  int highest_order() const;
  /// Returns the highest order that has all powers of A.
  int highest_whole_order() const;
  /// Returns the order to use if the user names none. Beyond the problem's own orders, those that
  /// lack powers of A serve only pure repulsion.
  int default_order(bool pure_repulsion) const;
  int top_power(int l) const;
  /// Throws InputError at any A but 0 if an order up to this one lacks powers of A.
  void require_whole(int order, const Rational& A) const;

  /// Tells whether an answer to this order has fields for the errors of the coefficients. Estimates
  /// need them. The shipped orders above the table are proven, and have them as blanks or zeros
  /// because users' programs read them.
  bool has_error_fields(int order, bool pure_repulsion = false) const;

  /// Returns B*(l,k) for each k, with as many of these digits as are known.
  std::vector<Decimal> values(int l, int digits, const Rational& d) const;
  /// Returns B*_l(A) for each A.
  std::vector<Decimal> values_at(int l, const Rationals& attractions, int digits,
                                 const Rational& d) const;
  /// The first call for an order evaluates it, and later ones cost nothing.
  const RoundedOrder& rounded(int l, const Rational& d) const;
  /// Returns the fingerprints of the integers, for as many k as have them.
  Integers fingerprints(int l) const;

  /// Returns the table of integers. If order l has only decimals, it throws an InputError that says
  /// so, and that `purpose` needs them.
  const Table& integers(int l, const std::string& purpose) const;

 private:
  friend std::string pack_set(const CoefficientSet& set);

  const StoredOrder* stored(int l) const;
  RoundedOrder round(int l, const Rational& d) const;

  Problem problem_;
  int digits_;
  std::shared_ptr<const Table> table_;
  StoredOrders decimals_;
  /// GlobalLock::caches guards it. Its entries never change or move.
  mutable std::map<std::pair<int, Rational>, RoundedOrder> rounded_;
};

using SharedCoefficients = std::shared_ptr<const CoefficientSet>;

}  // namespace ufv
