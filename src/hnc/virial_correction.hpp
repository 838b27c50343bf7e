// The term that gives the HNC equation of state the exact virial coefficients, equation (T6) of
// docs/method-thermodynamics.md:
//
//     ΔZ = (1 - u)³ Σ_j a_j u^j,        u = n* / (n* + onset).
//
// Its series in n* begins with any coefficients that are asked for, and it dies away in a dense
// fluid, where HNC is right by itself.
#pragma once

#include <vector>

namespace ufv {

/// The correction sets in at this share of n0.
constexpr double kCorrectionOnset = 0.5;

struct VirialCorrection {
  std::vector<double> terms;  ///< The a_j.
  double onset = 0;

  /// `differences` holds, at entry l, what is to be added to B*_l.
  static VirialCorrection of(const std::vector<double>& differences, double onset);

  /// Estimates the size of the first a_j that is not known, as in equation (T8).
  double next_term() const;

  double Z(double density) const;
  /// Returns ∫ ΔZ dn*/n* from the ideal gas to this density.
  double free_energy(double density) const;
};

}  // namespace ufv
