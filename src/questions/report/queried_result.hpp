// The result that a question is about, and the parts of a request that depend on it.
#pragma once

#include <optional>
#include <string>

#include "questions/report/number.hpp"
#include "questions/report/report.hpp"
#include "thermo/equation_of_state.hpp"

namespace ufv {

/// How much of the series a question takes, and by which method.
struct Approach {
  /// By default it is the highest that the result has for these A.
  std::optional<int> order;
  /// By default it is the resummed method wherever that applies.
  std::optional<Method> method;

  /// Returns the method that counts as asked for, given why the resummed one does not apply. Where
  /// only the series is left, to name an order is to ask for it, as the paper does.
  std::optional<Method> asked_for(const std::string& obstacle) const {
    return !method && order && !obstacle.empty() ? Method::series : method;
  }
  Isotherm isotherm(const VirialSeries& series, const Rational& A, HncIsotherms& isotherms) const;
};

/// Reads "series" or "resummed", in any letter case.
Method parse_method(const std::string& text);

/// One thread uses an object at a time.
class QueriedResult {
 public:
  /// Without a set, it is the default model and has no coefficients. `d` is needed where the set's
  /// is symbolic.
  explicit QueriedResult(SharedCoefficients set, const std::optional<Number>& d = std::nullopt);

  bool has_result() const { return has_result_; }
  const CoefficientSet& set() const { return *set_; }
  const Problem& problem() const { return set_->problem(); }
  /// Throws InputError if d is symbolic and was not given.
  const Rational& d() const;

  /// Checks the A of a request. A model or result without attraction needs none, and gets 0.
  Rationals attractions(const std::optional<Numbers>& A) const;
  Rational attraction(const std::optional<Number>& A) const;
  /// Throws InputError if the model has no attraction, so that `what` has no meaning.
  void require_attraction(const std::string& what) const;

  /// Checks the order of a request, or returns the default for these A.
  int order(std::optional<int> order, const Rationals& attractions = {}) const;
  /// Only the series takes the further orders that pure repulsion has. The resummed method would
  /// jump at A = 0 if it did.
  int order(const Approach& approach, const Rationals& attractions) const {
    return order(approach.order, approach.method == Method::series ? attractions : Rationals());
  }
  /// Returns the orders `l` in rising order, or without them all up to order(order, attractions).
  std::vector<int> orders(const std::optional<std::vector<int>>& l, std::optional<int> order,
                          const Rationals& attractions = {}) const;
  VirialSeries series(int order) const { return {set_, order, d()}; }

  /// Begins the remarks of an answer that uses the orders up to this one, at these A if it is
  /// about particular ones.
  Remarks remarks(int order, const Rationals& attractions = {}) const;
  /// Does the same for an answer that uses only the potential.
  Remarks model_remarks() const;
  /// Tells whether the potential at this A passes the test of stability. Warns if it does not.
  bool note_stability(Remarks& remarks, const Rational& A) const;

 private:
  std::string describe_model() const;

  bool has_result_;
  SharedCoefficients set_;
  std::optional<Rational> d_;
  mutable std::optional<double> limit_;  ///< The limit of stability, once it has been needed.
};

/// Checks the d of a request for the shipped values, which is 3 by default.
int shipped_dimension(const std::optional<Number>& d);

/// Tells whether there are attractions, and all are 0.
bool is_pure_repulsion(const Rationals& attractions);

/// The units of the fields.
inline const std::string kDensityUnit = "1/v0";
inline const std::string kPressureUnit = "kT/v0";

}  // namespace ufv
