// One isotherm of the fluid, by the best method that applies. Every quantity comes from one
// function Z(n*) by equation (22) of docs/method.md, and has an error.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "thermo/resummation.hpp"
#include "thermo/virial_series.hpp"

namespace ufv {

enum class Method { series, resummed };

constexpr std::string_view method_name(Method method) {
  return method == Method::series ? "series" : "resummed";
}

/// A value is NaN where no digit of it is known, and an error is NaN where it cannot be estimated.
struct Uncertain {
  double value;
  double error;
};

/// The units are those of thermo/virial_series.hpp.
struct Properties {
  Method method;
  Uncertain Z;
  Uncertain pressure;
  Uncertain excess_free_energy;
  Uncertain excess_chemical_potential;
  Uncertain compressibility;
};

/// One thread uses an object at a time.
class Isotherm {
 public:
  /// Without a `method`, each density gets the better one, and a value without a digit is withheld.
  /// Throws InputError if the resummed method is asked for and does not apply.
  Isotherm(const VirialSeries& series, const Rational& A, std::optional<Method> method);

  Properties at(double density) const;

  /// Describes the bare series at this density, whichever method is used.
  Convergence convergence(double density) const { return series_convergence(rounded_B_, density); }

  /// Returns dp*/dn* by the approximants, whatever its error. They must apply.
  double slope(double density) const { return 1 + resummation_->value(density).slope; }

  /// Returns the lowest density with this pressure, or nothing if the isotherm turns or loses all
  /// its digits before it gets there.
  std::optional<double> density_at(double pressure) const;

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
