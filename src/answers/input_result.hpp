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
  InputResult(const Arguments& arguments, std::shared_ptr<const RunState> state, Need need,
              const std::string& name);

  bool has_table() const { return has_table_; }

  const Problem& problem() const { return state_->problem; }
  const Table& table() const { return state_->progress.table; }
  int digits() const { return state_->digits; }

  /// Returns the result's own dimension, or --d for a symbolic one.
  Rational d() const;
  int order() const;
  /// Returns the method that --method or --order asks for, or nothing if the best is wanted.
  std::optional<Method> method() const;
  VirialSeries series() const { return {problem(), table(), order(), d()}; }
  /// Reads --A, which a model or result without attraction does not need.
  Rationals attractions() const;
  Rational attraction() const;
  /// Throws InputError if the model has no attraction, so that `what` has no meaning.
  void require_attraction(const std::string& what) const;

  /// Begins an output that names the problem, and that is marked if the result is approximate.
  Output output() const;
  /// Tells whether the potential at this A passes the test of stability. Warns if it does not.
  bool note_stability(Output& output, const Rational& A) const;

 private:
  const Arguments& arguments_;
  bool has_table_;
  std::shared_ptr<const RunState> state_;
  mutable std::optional<double> limit_;  ///< The limit of stability, once it has been needed.
};

/// Finds the shipped table that meets the need, beside this program or shared library.
Path shipped_table(const Path& binary, InputResult::Need need);

/// Returns the range a from --a or --sigma, if either is given.
std::optional<double> length_unit(const Arguments& arguments);

/// Returns --kT, which is 1 by default.
double thermal_energy(const Arguments& arguments);

/// Throws InputError if the two lists make too many rows.
void require_few(std::size_t first, std::size_t second);

}  // namespace ufv
