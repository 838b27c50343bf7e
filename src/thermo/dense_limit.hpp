// The fluid beyond the densities that the grid resolves, by equation (30) of docs/method.md: a mean
// field, less a hole that holds one particle, plus terms that die away.
#pragma once

#include <array>
#include <vector>

#include "thermo/potential.hpp"
#include "thermo/resummation.hpp"

namespace ufv {

/// A function, and its first two derivatives by ln n*.
using Curve = std::array<double, 3>;

class DenseLimit {
 public:
  /// The three quantities that are continued.
  struct Curves {
    Curve free_energy;
    Curve dF_dA;
    Curve energy;
  };

  DenseLimit() = default;
  /// Joins these curves and errors at the density `start`.
  DenseLimit(const Potential& potential, double d, double start, const Curves& curves,
             const Excess& errors);

  Excess value(double density) const;
  Excess error(double density) const;

 private:
  /// The terms that die away: c + a (1 - t) + b (1 - t²), with t = (start / n*)^decay.
  struct Rest {
    double c = 0;
    double a = 0;
    double b = 0;
  };
  /// What the hole adds to F and to dF/dA. The second includes the mean field's share, as the two
  /// can be infinite apart.
  struct Hole {
    Curve free_energy;
    Curve dF_dA;
  };

  Hole hole(double density) const;
  Rest join(const Curve& curve, const Curve& known) const;
  Curve rest_at(const Rest& rest, double density) const;

  double d_ = 0;
  double start_ = 0;
  double decay_ = 0;
  double limit_ = 0;  ///< What the hole adds to Z at infinite density.
  /// The points x = r²/2 of a quadrature, and V and ∂V/∂A there, each times its shell's volume /
  /// 2v0.
  std::vector<double> x_;
  std::vector<double> V_;
  std::vector<double> dV_dA_;
  double mean_field_ = 0;
  Hole first_hole_{};
  Rest free_energy_;
  Rest dF_dA_;
  Rest energy_;
  Excess first_errors_;
};

}  // namespace ufv
