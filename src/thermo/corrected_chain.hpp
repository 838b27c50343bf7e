// The equation of state at every density, by equations (27) to (30) of docs/method.md: the
// hypernetted chain, corrected so that it has the exact virial coefficients.
#pragma once

#include <vector>

#include "thermo/chain_solver.hpp"
#include "thermo/chebyshev.hpp"
#include "thermo/dense_limit.hpp"
#include "thermo/series_terms.hpp"

namespace ufv {

class CorrectedChain final : public Resummation {
 public:
  CorrectedChain(const ChainIsotherm& chain, SeriesTerms exact, const Potential& potential,
                 double d);

  Excess value(double density) const override;
  double excess_Z(double density) const override;
  Excess error(double density) const override;

 private:
  /// A quantity that is `slope` n* plus u times a smooth function of s, with u = n* / (n* + scale).
  /// Taking out the mean field keeps that function near 1.
  struct Smooth {
    double slope = 0;
    Chebyshev rest;
  };
  /// The terms a_j of equation (29), and the density in its u.
  struct Correction {
    std::vector<double> terms;
    double onset = 0;

    /// `differences` holds, at entry l, what is to be added to B*_l.
    static Correction of(const std::vector<double>& differences, double onset);
    double Z(double density) const;
    double free_energy(double density) const;
    /// Returns the one that has the sizes of this one's last two terms, one power later.
    Correction next_terms() const;
  };

  void correct(const ChainIsotherm& chain);
  Smooth smooth(const ChainIsotherm& chain, const std::vector<double>& over_density) const;
  Curve curve_at_top(const Smooth& quantity) const;
  double at(const Smooth& quantity, double density, double s) const {
    return density * (quantity.slope + quantity.rest(s) / (density + scale_));
  }
  Excess solved(double density) const;
  Excess solved_error(double density) const;

  SeriesTerms exact_;
  double d_;
  double scale_;
  double top_;
  /// Below this density the series serves, and from twice this density on the chain.
  double series_end_;
  Smooth Z_;
  Chebyshev Z_slope_;
  Chebyshev Z_integral_;
  Smooth dF_dA_;
  Smooth energy_;
  DenseLimit dense_;

  // The rest serves the errors.
  Correction next_terms_;
  Correction next_slopes_;
  Correction energy_terms_;
  Chebyshev strength_;
  Chebyshev strength_slope_;
  Chebyshev sensitivity_;
  Chebyshev innermost_;
  double grid_error_;
};

}  // namespace ufv
