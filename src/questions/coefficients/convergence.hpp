// The radius of convergence of the virial series, as the orders up to each l estimate it.
#pragma once

#include "questions/report/queried_result.hpp"
#include "thermo/radius_of_convergence.hpp"

namespace ufv {

struct RadiusEstimate {
  Rational A;
  int l;
  /// All of it is NaN where no digit is known, and `finding` then says why.
  Singularity singularity;
  std::string finding;
  /// |B*_l|^(-1/(l-1)). It is NaN where B*_l is 0, or has no known digit.
  Uncertain root_test;
};

struct ConvergenceAnswer {
  Remarks remarks;
  std::vector<RadiusEstimate> estimates;
};

ConvergenceAnswer convergence(const QueriedResult& queried, const std::optional<Numbers>& A,
                              std::optional<int> order);
Report report(const ConvergenceAnswer& answer);

}  // namespace ufv
