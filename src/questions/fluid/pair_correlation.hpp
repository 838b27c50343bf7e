// g(r) and S(k), from equation (21) of docs/method.md and equation (T4) of
// docs/method-thermodynamics.md.
#pragma once

#include "questions/report/queried_result.hpp"
#include "thermo/structure.hpp"

namespace ufv {

struct PairRequest {
  std::optional<Number> A;
  std::optional<Number> density;
  /// With neither, both run from 0 to 6. With one, the other function is left out.
  std::optional<Numbers> r;
  std::optional<Numbers> k;
  Approach approach;
};

/// What both answers have.
struct PairState {
  Remarks remarks;
  int order;
  Rational A;
  bool stable;
};

struct PairPoint : Structure::Value {
  std::string function;  ///< "g" or "S"
  Rational x;
};

struct PairAnswer : PairState {
  Rational density;
  std::vector<PairPoint> points;
};

PairAnswer pair_correlation(const QueriedResult& queried, const PairRequest& request);
Report report(const PairAnswer& answer);

/// B*_l(A) three ways.
struct Routes {
  int l;
  Rational table;
  Rational virial;
  Rational compressibility;
};

struct RoutesAnswer : PairState {
  std::vector<Routes> orders;
};

/// It needs only the A and the order of the request.
RoutesAnswer pair_routes(const QueriedResult& queried, const PairRequest& request);
Report report(const RoutesAnswer& answer);

}  // namespace ufv
