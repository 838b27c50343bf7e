// Where each B*_l(A) changes sign.
#pragma once

#include "questions/report/queried_result.hpp"

namespace ufv {

struct Zero {
  int l;
  Rational A;
  /// It is 0 if `is_proven`, and NaN if the errors of the coefficients could make the zero vanish.
  double error;
  /// The zero was isolated exactly, for all coefficients that agree with the proven digits.
  bool is_proven;
  bool stable;
};

struct ZerosAnswer {
  Remarks remarks;
  bool has_estimates;
  std::vector<Zero> zeros;
};

/// Gives the real zeros of these orders, or of all, at every A that has a potential.
ZerosAnswer zeros(const QueriedResult& queried, const std::optional<std::vector<int>>& l);
Report report(const ZerosAnswer& answer);

}  // namespace ufv
