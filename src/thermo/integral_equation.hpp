// The Ornstein-Zernike equation, closed by equation (27) of docs/method.md:
//
//     g = (1 + f) exp(γ + b),        γ = g - 1 - c,        S = 1 / (1 - n ĉ).
//
// With b = 0 this is the hypernetted chain, which is good for a soft core at any density. The
// equation of state and the structure both come from it.
#pragma once

#include <deque>
#include <optional>

#include "thermo/potential.hpp"
#include "thermo/radial_transform.hpp"

namespace ufv {

/// Returns a function of the potential, such as Potential::energy, at the grid's distances.
RadialTransform::Values on_grid(const RadialTransform& grid, const Potential& potential,
                                double (Potential::*function)(double) const);

/// The solution at one density. The grid must outlive it.
class IntegralEquation {
 public:
  using Values = RadialTransform::Values;

  /// `energy` is V - b, and `start` a guess of c. Returns nothing if the iteration does not
  /// converge, or ends with a negative S.
  static std::optional<IntegralEquation> solve(const RadialTransform& grid, const Values& energy,
                                               double number_density, const Values& start);

  /// These are at the grid's own points.
  const Values& c() const { return c_; }
  const Values& h() const { return h_; }
  const Values& S() const { return S_; }
  const Values& gamma() const { return gamma_; }

  double S_at(double k) const { return 1 / (1 - number_density_ * grid_->forward_at(c_, k)); }

  /// Returns δh / g, to first order, if `change` is added to V. `guess` is a guess of it.
  std::optional<Values> response(const Values& change, const Values& guess) const;

 private:
  IntegralEquation(const RadialTransform& grid, double number_density)
      : grid_(&grid), number_density_(number_density) {}

  const RadialTransform* grid_;
  double number_density_;
  Values c_;
  Values h_;
  Values S_;
  Values gamma_;
};

/// Guesses a function on the grid at the next density, from its values at the last few.
class Extrapolation {
 public:
  using Values = RadialTransform::Values;

  void add(double place, Values values);
  /// Needs at least one earlier place.
  Values at(double place) const;

 private:
  std::deque<std::pair<double, Values>> known_;
};

/// Follows the hypernetted chain from the ideal gas to ever higher densities.
class ChainFollower {
 public:
  /// Steps are measured in ln(1 + n* / scale). The grid must outlive this object.
  ChainFollower(const RadialTransform& grid, const Potential& potential, double scale);

  /// `density` is n*, and above that of the last call. Returns nothing if the solution ends before.
  std::optional<IntegralEquation> advance_to(double density);

 private:
  const RadialTransform& grid_;
  RadialTransform::Values energy_;
  double scale_;
  double reached_ = 0;
  Extrapolation guesses_;
};

}  // namespace ufv
