// From the table's integers to B*(l,k) = -(l-1) 2^(l-1) / l! Σ_P entry / P^(k + d/2).
#pragma once

#include <map>
#include <string>
#include <vector>

#include "series/decimal.hpp"
#include "series/table.hpp"

namespace ufv {

/// Σ coefficient √radicand, over square-free radicands and without zero terms.
using ClosedForm = std::map<std::int64_t, Rational>;

/// -(l-1) 2^(l-1) / l!
Rational order_factor(int l);

/// The coefficients B*(l,k) of one order.
class Coefficients {
 public:
  /// `d` is the problem's own, or any value above zero if that is symbolic.
  /// The table must outlive this object.
  Coefficients(const Problem& problem, const Table& table, int l, Rational d);
  Coefficients(const Problem& problem, const Table& table, int l)
      : Coefficients(problem, table, l, problem.d) {}
  Coefficients(const Coefficients&) = delete;
  Coefficients& operator=(const Coefficients&) = delete;

  int count() const { return count_; }
  /// For each k, with P^(-d/2) to this many binary digits.
  const std::vector<Enclosure>& enclose(int bits) const;

  /// For each k. Only fixed-point sums and fractional d can leave fewer digits than asked for.
  std::vector<std::string> decimals(int digits) const;
  /// B*_l(A).
  std::string decimal_at(const Rational& A, int digits) const;

  /// Whether the table is exact and d is whole.
  bool has_closed_form() const;
  /// Σ_k weights[k] B*(l,k).
  ClosedForm closed_form(const Rationals& weights) const;
  ClosedForm closed_form(int k) const { return closed_form(only(k)); }

 private:
  Rationals only(int k) const;
  std::vector<Enclosure> enclose_exact(int bits) const;
  std::vector<Enclosure> enclose_fixed_point() const;
  std::string decimal(const Rationals& weights, int digits) const;

  Problem problem_;
  int l_;
  int count_;
  Rational d_;
  Integer unit_ = 1;  ///< entry k carries a further factor unit^k
  std::vector<std::pair<std::int64_t, const Integers*>> rows_;
  std::map<std::int64_t, Integers> evaluated_;  ///< the rows of a symbolic table, at d
  mutable std::map<int, std::vector<Enclosure>> enclosures_;  ///< by bits
};

}  // namespace ufv
