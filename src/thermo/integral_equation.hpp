// g(r) and S(k) from the Ornstein-Zernike equation, closed by equation (29) of docs/method.md:
//
//     g = (1 + f) exp(γ + b),        γ = g - 1 - c,        S = 1 / (1 - n ĉ).
//
// With b = 0 this is the hypernetted chain, which is good for a soft core at any density. The
// bridge function b comes from the exact low orders.
#pragma once

#include <optional>

#include "thermo/pair_correlation.hpp"
#include "thermo/potential.hpp"
#include "thermo/radial_transform.hpp"

namespace ufv {

/// Returns the bridge function of equation (30) on the grid. Needs the pair correlation to order 4.
RadialTransform::Values bridge_function(const PairCorrelation& pair, const Potential& potential,
                                        const RadialTransform& grid, int d, double density);

class IntegralEquation {
 public:
  using Values = RadialTransform::Values;

  /// Iterates from the solution `start`, or else from the mean field. Returns nothing if that does
  /// not converge. The grid must outlive the solution.
  static std::optional<IntegralEquation> solve(const RadialTransform& grid,
                                               const Potential& potential, double number_density,
                                               const Values& bridge,
                                               const IntegralEquation* start = nullptr);

  double g(double r) const;
  double S(double k) const { return 1 / (1 - number_density_ * grid_->forward_at(c_, k)); }

  /// These return the same at the grid's own points, which costs nothing.
  const Values& g_on_grid() const { return g_; }
  const Values& S_on_grid() const { return S_; }

 private:
  IntegralEquation(const RadialTransform& grid, Potential potential, double number_density)
      : grid_(&grid), potential_(std::move(potential)), number_density_(number_density) {}

  const RadialTransform* grid_;
  Potential potential_;
  double number_density_;
  Values c_;
  Values g_;
  Values S_;
  Values exponent_transform_;  ///< The transform of γ + b.
};

}  // namespace ufv
