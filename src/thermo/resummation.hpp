// The equation of state at every density, by equations (27) and (28) of docs/method.md.
//
// The core is soft, so a dense fluid is a mean field, Z → 1 + m n* - p/d. Rational functions join
// that limit to the virial series. These are the two-point approximants.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "thermo/potential.hpp"

namespace ufv {

/// The three numbers from which equation (22) gives all others.
struct Excess {
  double Z = 0;            ///< Z - 1
  double slope = 0;        ///< d(n* Z)/dn* - 1
  double free_energy = 0;  ///< ∫ (Z - 1) dn*/n*
};

class Resummation {
 public:
  /// Entry l of `B` is B*_l(A).
  Resummation(const Rationals& B, const Potential& potential, double d);

  /// Says why the method does not apply, and is empty if it does. Only then may the rest be called.
  const std::string& obstacle() const { return obstacle_; }

  Excess value(double density) const;
  /// Does the same without the free energy, which takes most of the time.
  Excess local(double density) const;
  /// Returns the estimated error of each part of value().
  Excess error(double density) const;

 private:
  /// A function and n* times its derivative.
  struct Sample {
    double value;
    double log_slope;
  };
  /// One approximant of R = Z - 1 - m n*. Its numerator has no constant term.
  struct Approximant {
    std::vector<double> numerator;
    std::vector<double> denominator;
    double nearest_pole;
    double farthest_pole;

    Sample at(double n) const;
  };

  static std::optional<Approximant> approximant(const Rationals& series, int above, int below);
  Sample blend(double n) const;
  Sample spread(double n) const;
  double tail_error(double n) const;
  double panel_start(std::size_t panel) const;
  double value_over(double low, double high) const;
  double error_over(double low, double high) const;
  /// Integrates from zero to n, with the sums over the whole panels below it.
  double integral_to(double n, const std::vector<double>& panel_sums,
                     double (Resummation::*over)(double, double) const) const;

  Potential potential_;
  double d_;
  int order_;
  double m_ = 0;
  std::string obstacle_;
  /// The one that uses most orders comes first.
  std::vector<Approximant> approximants_;
  /// The integrals are taken over panels that grow geometrically from the first one's end.
  double first_panel_ = 0;
  /// The integrals of R/n* and of its error, from zero to the start of each panel.
  std::vector<double> value_sums_{0};
  std::vector<double> error_sums_{0};
};

}  // namespace ufv
