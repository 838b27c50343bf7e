// Critical points and coexisting phases of the truncated series.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "thermo/virial_series.hpp"

namespace ufv {

struct CriticalPoint {
  Rational A;
  double density;
  State state;
  /// This says why the root is no gas-liquid critical point. It is empty if nothing speaks against
  /// it.
  std::string flaw;
};

/// Returns the `times`-th derivative of Σ terms[l] n^l.
double derivative_at(const std::vector<double>& terms, int times, double n);

/// Returns every A > 0 and n* > 0 with p' = p'' = 0. They are roots of the discriminant of p', so
/// no starting guess is involved.
std::vector<CriticalPoint> critical_points(const VirialSeries& series);

struct Binodal {
  double gas;
  double liquid;
  double pressure;
};

/// The first van der Waals loop of an isotherm, as far as it exists.
struct Loop {
  std::optional<double> gas_spinodal;
  std::optional<double> liquid_spinodal;
  std::optional<Binodal> binodal;
};

/// `B` is VirialSeries::at(A).
Loop find_loop(const Rationals& B);
/// Returns every density at which dp/dn of that series changes sign.
std::vector<double> series_spinodals(const Rationals& B);

}  // namespace ufv
