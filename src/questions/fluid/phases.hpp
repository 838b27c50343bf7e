// The critical points of the series in equation (2) of docs/method.md, and the coexisting phases.
#pragma once

#include <algorithm>

#include "phases/verdicts.hpp"
#include "questions/report/queried_result.hpp"

namespace ufv {

struct CriticalRoot : JudgedPoint {
  bool stable;
  /// One for each higher order, and none unless the point is credible.
  std::vector<Counterpart> counterparts;

  bool is_confirmed() const {
    return !counterparts.empty() && std::ranges::all_of(counterparts, &Counterpart::recurs);
  }
};

struct CriticalAnswer {
  Remarks remarks;
  int order;
  bool has_estimates;
  bool is_established;
  bool is_undecided;
  std::vector<CriticalRoot> roots;
};

/// Returns a sentence that says whether a critical point is established, and which orders lack one.
std::string critical_verdict(CriticalJudge& judge);

CriticalAnswer critical(const QueriedResult& queried, std::optional<int> order);
Report report(const CriticalAnswer& answer);
/// Gives the roots of each order. An order without a credible one has a row that says so.
Report critical_by_order(const QueriedResult& queried, const std::vector<int>& orders);

struct CoexistenceRequest {
  std::optional<Numbers> A;
  Approach approach;
};

struct Phases : JudgedLoop {
  Rational A;
  bool stable;
  /// The relative error that estimated coefficients leave in a loop of the series.
  double coefficient_error;
};

struct CoexistenceAnswer {
  Remarks remarks;
  int order;
  bool has_estimates;
  std::vector<Phases> isotherms;
};

CoexistenceAnswer coexistence(const QueriedResult& queried, const CoexistenceRequest& request);
Report report(const CoexistenceAnswer& answer);

}  // namespace ufv
