// One isotherm of the fluid, by the best method that applies. Every quantity comes from one
// function Z(n*) by equation (22) of docs/method.md, and has an error.
#pragma once

#include <algorithm>
#include <cmath>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "thermo/resummation.hpp"
#include "thermo/virial_series.hpp"

namespace ufv {

/// No question takes a higher n*, or a higher p v0 / kT.
constexpr double kMostDensity = 1e6;
constexpr double kMostPressure = 1e12;

enum class Method { series, resummed };

constexpr std::string_view method_name(Method method) {
  return method == Method::series ? "series" : "resummed";
}

/// A value is NaN where no digit of it is known, and an error is NaN where it cannot be estimated.
struct Uncertain {
  double value;
  double error;

  /// Tells whether the error is at most half the value, or half of `least_size` if that is larger.
  bool has_a_digit(double least_size) const {
    return error <= std::max(std::abs(value), least_size) / 2;
  }
};

/// The units are those of thermo/virial_series.hpp.
struct Properties {
  Method method;
  Uncertain Z;
  Uncertain pressure;
  Uncertain excess_free_energy;
  Uncertain excess_chemical_potential;
  Uncertain compressibility;

  static Properties unknown(Method method) {
    return {method, {NAN, NAN}, {NAN, NAN}, {NAN, NAN}, {NAN, NAN}, {NAN, NAN}};
  }

  bool lacks_an_error() const {
    return std::isnan(Z.error + excess_free_energy.error + excess_chemical_potential.error +
                      compressibility.error);
  }
  /// Tells whether the compressibility is negative beyond its error.
  bool is_inside_spinodal() const { return compressibility.error < -compressibility.value; }
  /// Returns the error of n*, where this state was found by its pressure.
  double density_error() const {
    return pressure.error * (compressibility.value + compressibility.error);
  }
};

/// It never changes, and threads may share it.
class Isotherm {
 public:
  /// Without a `method`, each density gets the better one, and a value without a digit is withheld.
  /// Throws InputError if the resummed method is asked for and does not apply.
  Isotherm(const VirialSeries& series, const Rational& A, std::optional<Method> method);

  Properties at(double density) const;

  /// Describes the bare series at this density, whichever method is used.
  Convergence convergence(double density) const { return series_convergence(rounded_B_, density); }

  /// Returns the method that was asked for, or else the better one. Without a request, at() may
  /// still take the series where the other has large errors.
  Method method() const {
    return method_.value_or(obstacle_.empty() ? Method::resummed : Method::series);
  }

  /// These give the values of method(), whatever their errors. slope() is dp*/dn*.
  Excess bare(double density) const;
  double bare_Z(double density) const;
  double slope(double density) const;

  /// Says why the approximants do not apply, and is empty if they do.
  const std::string& obstacle() const { return obstacle_; }
  /// Entry l is B*_l(A).
  const Rationals& coefficients() const { return B_; }

 private:
  struct Estimate {
    Excess value;
    Excess error;
  };

  Estimate resummed(double density) const;
  Excess series_sum(double density) const;
  Estimate summed(double density) const;
  Excess truncation_error(double density) const;

  std::optional<Method> method_;
  Rationals B_;
  std::vector<double> rounded_B_;
  std::vector<double> B_errors_;
  std::string obstacle_;
  std::optional<Resummation> resummation_;
  /// The same with one coefficient moved by its error, for each that the floating engine has
  /// estimated.
  std::vector<Resummation> shifted_;
};

}  // namespace ufv
