// Decides which loops of a series are the fluid's, and which are artefacts of
// its truncation.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "phases/artefacts.hpp"
#include "phases/critical_verdicts.hpp"
#include "phases/resummed_loop.hpp"

namespace ufv {

/// What is known of one isotherm's loop.
struct JudgedLoop {
  Method method;
  Loop loop;
  std::string finding;
  /// The error of Z in the liquid.
  double liquid_error = NAN;
  bool liquid_is_converging = true;
  bool gas_spinodal_spurious = false;
  bool liquid_spinodal_spurious = false;
  /// These tell whether a digit of the fluid's own densities is known, where the loop has them.
  bool binodal_is_known = false;
  bool gas_spinodal_is_known = false;
  bool liquid_spinodal_is_known = false;
  /// Says why the series had to serve, where it was not asked for.
  std::string obstacle = {};
};

/// One thread uses an object at a time. The series must outlive it.
class LoopJudge {
 public:
  explicit LoopJudge(const VirialSeries& series)
      : series_(series), isotherms_(hnc_isotherms_of(series)) {}

  /// Says which A will be asked for, which saves time if they are many.
  void expect(const Rationals& attractions) { isotherms_.expect(attractions); }

  /// Without a method, it takes the better one and leaves out what is spurious or has no known
  /// digit. With `series_if_alone`, the series counts as asked for where nothing else applies.
  JudgedLoop judge(const Rational& A, std::optional<Method> method, bool series_if_alone = false);
  /// A loop that ends in no credible critical point is made by the last terms of the series alone.
  /// The first call searches for one, which can take a second.
  bool has_critical_point();

 private:
  JudgedLoop judge_series(const Isotherm& best, bool was_asked_for);

  const VirialSeries& series_;
  HncIsotherms isotherms_;
  std::optional<JudgedOrder> critical_points_;
};

}  // namespace ufv
