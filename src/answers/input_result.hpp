// The result that a question is about.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "answers/arguments.hpp"
#include "answers/output.hpp"
#include "base/files.hpp"
#include "store/run_state.hpp"
#include "thermo/equation_of_state.hpp"

namespace ufv {

class InputResult {
 public:
  /// What a question needs of the result.
  enum class Need { model, coefficients, pair_correlation };

  /// Without a state, the model is the default one. `name` is what the messages call the result.
  /// `stored` continues the shipped table.
  InputResult(const Arguments& arguments, std::shared_ptr<const RunState> state, Need need,
              const std::string& name, std::shared_ptr<const StoredOrders> stored = nullptr);

  bool has_table() const { return has_table_; }

  const Problem& problem() const { return state_->problem; }
  const Table& table() const { return state_->progress.table; }
  int digits() const { return state_->digits; }

  /// Returns the result's own dimension, or --d for a symbolic one.
  Rational d() const;
  /// Returns --order. The default is the highest stored order if every A is 0, and otherwise the
  /// highest that has all powers of A.
  int order() const;
  /// Returns the order for one of the attractions, which may be higher at A = 0.
  int order_at(const Rational& A) const;
  int highest_order() const;
  /// Tells whether a coefficient that the question needs is an estimate with an error.
  bool has_estimates() const { return has_estimates(order()); }
  bool has_estimates(int order) const;
  /// Returns the method that --method or --order asks for, or nothing if the best is wanted.
  std::optional<Method> method() const;
  VirialSeries series() const { return series(order()); }
  VirialSeries series(int order) const { return {problem(), table(), order, d(), *stored_}; }

  /// These give B*(l,k) for each k, B*_l(A) for each A, and the fingerprints of the integers.
  std::vector<Decimal> values(int l, int digits) const;
  std::vector<Decimal> values_at(int l, const Rationals& attractions, int digits) const;
  Integers fingerprints(int l) const;
  /// Returns the highest order that has all powers of A.
  int highest_whole_order() const;

  /// Reads --A, which a model or result without attraction does not need.
  Rationals attractions() const;
  Rational attraction() const;
  /// Throws InputError if the model has no attraction, so that `what` has no meaning.
  void require_attraction(const std::string& what) const;

  /// Begins an output that names the problem, and that is marked if the result is approximate.
  Output output() const { return output(order()); }
  /// Does the same for a question that needs the orders up to this one.
  Output output(int order) const;
  /// Tells whether the potential at this A passes the test of stability. Warns if it does not.
  bool note_stability(Output& output, const Rational& A) const;

 private:
  /// Tells whether --A is given, and is 0 throughout.
  bool is_pure_repulsion() const;

  const Arguments& arguments_;
  bool has_table_;
  std::shared_ptr<const RunState> state_;
  std::shared_ptr<const StoredOrders> stored_;
  mutable std::optional<bool> is_pure_repulsion_;
  mutable std::optional<double> limit_;  ///< The limit of stability, once it has been needed.
};

/// Finds the shipped table that meets the need, beside this program or shared library.
Path shipped_table(const Path& binary, InputResult::Need need);
/// Reads the decimals that continue the shipped table of coefficients.
std::shared_ptr<const StoredOrders> shipped_decimals(const Path& binary);

/// Returns the range a from --a or --sigma, if either is given.
std::optional<double> length_unit(const Arguments& arguments);

/// Returns --kT, which is 1 by default.
double thermal_energy(const Arguments& arguments);

/// Throws InputError if the two lists make too many rows.
void require_few(std::size_t first, std::size_t second);

}  // namespace ufv
