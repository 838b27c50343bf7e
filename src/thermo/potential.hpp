// The pair potential of each model. Lengths are in units of a, and energies in units of kT.
#pragma once

#include <optional>

#include "series/problem.hpp"

namespace ufv {

/// v0 / a^d = (2π)^(d/2) / 2.
double molecular_volume(double d);

/// The distance between neighbours on an fcc lattice of reduced density n*, at d = 3.
double fcc_distance(double density);

class Potential {
 public:
  /// Throws InputError if 1 + f is negative anywhere, so that f has no potential.
  Potential(const Problem& problem, double A);
  /// Whether the constructor accepts this A.
  static bool exists(const Problem& problem, double A);

  double mayer(double r) const;
  /// Infinite at r = 0.
  double energy(double r) const;
  double force(double r) const;

  struct Well {
    double r0;     ///< where V = 0
    double r_m;    ///< where V is lowest
    double depth;  ///< -V(r_m)
  };
  /// Nothing for pure repulsion.
  std::optional<Well> well() const;

  /// The distance beyond which |V| stays below `size`.
  double range(double size) const;

  /// ∫ V d^d r / v0, for d >= 1/2. If it is negative, there is no thermodynamic limit.
  double integral(double d) const;

 private:
  /// f = A tail(x) - exp(-x) at x = r²/2, before the scaled model raises 1 + f to its power.
  double tail(double x) const;
  double energy_at(double x) const;

  bool two_gaussian_;
  double A_;
  double p_;
  double width_;  ///< W = 1 / range_ratio²
  double gap_;    ///< 1 - W, without cancellation
};

/// The A above which that integral is negative, if there is one below 1e12.
std::optional<double> stability_limit(const Problem& problem, double d);

}  // namespace ufv
