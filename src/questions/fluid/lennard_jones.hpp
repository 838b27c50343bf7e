// The match to a Lennard-Jones fluid, by equation (T3) of docs/method-thermodynamics.md.
#pragma once

#include "questions/report/queried_result.hpp"

namespace ufv {

struct LennardJonesRequest {
  /// The exponent of the attraction.
  Number n;
  /// With neither of these, A is the critical one at `order`, which is 6 by default.
  std::optional<Numbers> A = std::nullopt;
  std::optional<Numbers> T = std::nullopt;
  std::optional<int> order = std::nullopt;
};

/// Where there is no match, all but the value that was asked for is NaN.
struct MatchedFluid {
  double A;
  double T;
  double a_over_sigma;
  double B2;
  double B3;
  std::optional<bool> stable;
  std::string finding;
};

/// `errors` has what the errors of the coefficients leave in each number of a critical match.
struct JudgedMatch : MatchedFluid {
  MatchedFluid errors = {};
};

struct LennardJonesAnswer {
  Remarks remarks;
  Rational n;
  double boyle_temperature;
  std::vector<JudgedMatch> matches;
  /// It is there if A is the critical one.
  std::optional<bool> is_established = std::nullopt;
};

LennardJonesAnswer lennard_jones(const QueriedResult& queried, const LennardJonesRequest& request);
Report report(const LennardJonesAnswer& answer);

}  // namespace ufv
