// The result that a subcommand works on, and the options that go with it.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "app/output.hpp"
#include "store/run_state.hpp"
#include "thermo/equation_of_state.hpp"

namespace ufv {

/// Returns `options` followed by --from and --d.
std::vector<Option> with_input_options(std::vector<Option> options);

inline const Option kOptionFrom{"--from",
                                "The folder of a finished run (default: the shipped d = 3 table)"};
inline const Option kOptionKT{"--kT", "kT in your unit of energy (default 1)"};
inline const Option kOptionA{"--A", "The attraction: a value, a list a,b,c, or first:last:step"};
inline const Option kOptionOrder{"--order", "The highest order used (default: all that there are)"};
inline const Option kOptionMethod{
    "--method", "series or resummed (default: series with --order, else the best)"};
inline const Option kOptionLengthA{"--a", "The range a, in your unit of length"};
inline const Option kOptionSigma{"--sigma", "LAMMPS's sigma = sqrt(2) a, in place of --a"};

class InputResult {
 public:
  /// What a subcommand needs. Without --from, the last two come from the tables in data/.
  enum class Need { model, coefficients, pair_correlation };

  InputResult(const Arguments& arguments, Need need);

  const Problem& problem() const { return state_.problem; }
  const Table& table() const { return state_.progress.table; }
  int digits() const { return state_.digits; }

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
  RunState state_;
  bool has_table_ = false;
  mutable std::optional<double> limit_;  ///< The limit of stability, once it has been needed.
};

/// Returns the range a from --a or --sigma, if either is given.
std::optional<double> length_unit(const Arguments& arguments);

/// Returns --kT, which is 1 by default.
double thermal_energy(const Arguments& arguments);

/// Throws InputError if the two lists make too many rows.
void require_few(std::size_t first, std::size_t second);

}  // namespace ufv
