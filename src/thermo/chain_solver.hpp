// Solves the hypernetted chain with its bridge term, equations (27) and (28) of docs/method.md,
// along whole isotherms. All A of one model and d share a grid, so that the results are smooth in
// A.
#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "thermo/potential.hpp"

namespace ufv {

class RadialTransform;

/// The bridge term of equation (28) is -strength X³ n*² / (n*² + (kBridgeOnset n0)²).
double bridge_strength(double d);
constexpr double kBridgeOnset = 0.8;

/// Entry l of each list belongs to n*^(l-1), as B*_l does in Z.
struct ChainSeries {
  std::vector<double> B;
  std::vector<double> dB_dA;
  /// The mean potential energy, without the bridge term.
  std::vector<double> energy;
  /// The logarithm of V spoils the quadrature by less than this share of the innermost shell.
  std::vector<double> energy_errors;
  /// The density n0 from which the correlations level off, and its derivative.
  double n0 = 0;
  double dn0_dA = 0;
};

/// One isotherm, at the Chebyshev points of s = ln(1 + n* / scale) from n* = 0 to `top`.
struct ChainIsotherm {
  ChainSeries series;
  double scale = 0;
  double top = 0;
  /// These are Z - 1, dF/dA and the mean potential energy, each divided by n*.
  std::vector<double> Z;
  std::vector<double> dF_dA;
  std::vector<double> energy;
  /// n (∫h² ∫h⁴)^(1/2), divided by n*. What the chain leaves out grows as the cube of this.
  std::vector<double> strength;
  /// How fast that changes with A, relative to its size.
  std::vector<double> sensitivity;
  /// The error of the quadrature in `energy`, as for the series.
  std::vector<double> innermost;
  /// The difference between the virial and the free energy's Z at `top`, which only the grid
  /// causes.
  double grid_error = 0;

  double length() const;
  double density(int point) const;
};

/// One thread uses an object at a time.
class ChainSolver {
 public:
  /// The series go to this order. A `fineness` above 1 makes the grid finer and longer, for tests.
  ChainSolver(Problem problem, double d, int order, double fineness = 1);

  /// This is false if the two ranges of the model lie too far apart for a grid.
  bool has_grid() const { return points_ > 0; }

  /// The rest needs a grid, and an A that has a potential.
  ChainSeries series(double A);
  /// Needs a stable potential, too. Returns nothing if the solution ends at some density.
  std::optional<ChainIsotherm> solve(double A);

 private:
  const RadialTransform& grid();

  Problem problem_;
  double d_;
  int order_;
  double range_ = 0;
  int points_ = 0;
  int densities_ = 0;
  double top_ = 0;
  std::shared_ptr<const RadialTransform> grid_;
};

}  // namespace ufv
