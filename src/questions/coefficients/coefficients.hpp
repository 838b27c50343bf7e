// The coefficients of equation (2) of docs/method.md themselves, as decimals and as formulas.
#pragma once

#include "questions/report/queried_result.hpp"
#include "sums/expression.hpp"

namespace ufv {

struct TableRequest {
  /// With these it gives B*_l(A), and without them B*(l,k).
  std::optional<Numbers> A;
  std::optional<int> order;
  /// By default they are the run's own.
  std::optional<int> digits;
  /// With these it gives only those orders, and not all up to `order`.
  std::optional<std::vector<int>> l = std::nullopt;
};

struct TableEntry {
  int l;
  int k;       ///< It is 0 in B*_l(A).
  Rational A;  ///< It is 0 in B*(l,k).
  bool stable;
  /// The order lacks powers of A.
  bool is_truncated;
  /// An estimate is rounded to its error in the first. A program that adds estimates needs the
  /// second, since they and their errors cancel by many digits.
  Decimal value;
  Decimal unrounded;
};

struct TableAnswer {
  Remarks remarks;
  bool is_by_attraction;
  bool has_estimates;
  std::vector<TableEntry> entries;
};

TableAnswer table(const QueriedResult& queried, const TableRequest& request);
Report report(const TableAnswer& answer);

/// Reads "text", "latex" or "sympy".
Notation parse_notation(const std::string& text);

struct ExactRequest {
  int l;
  std::optional<int> k;
  Notation notation;
};

struct ClosedCoefficient {
  int l;
  int k;
  std::string expression;
};

struct ExactAnswer : ClosedCoefficient {
  Remarks remarks;
};

ExactAnswer exact(const QueriedResult& queried, const ExactRequest& request);
Report report(const ExactAnswer& answer);

/// Returns each B*(l,k) to these digits. An estimate has all of them, known or not.
std::vector<Decimal> unrounded_coefficients(const QueriedResult& queried, int l, int digits);

/// Returns B*_l(A) for each A, rounded to doubles, with the error of each estimate. It takes any A
/// above 0 at which the value fits into a double.
std::vector<Uncertain> virial_coefficients(const QueriedResult& queried, int l, const Numbers& A);

}  // namespace ufv
