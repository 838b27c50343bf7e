// The potential 4ε ((σ/r)^2n - (σ/r)^n) in three dimensions, and the A that mimics it.
#pragma once

#include <cmath>
#include <vector>

#include "thermo/virial_series.hpp"

namespace ufv {

class LennardJones {
 public:
  static constexpr double kColdest = 0.1;
  static constexpr double kHottest = 1e12;
  static constexpr int kSteepest = 30;

  /// Needs 3 < n <= kSteepest. Throws InputError if n is so near 3 that B2 is negative at every T*.
  explicit LennardJones(double n);

  /// Returns B2 in units of b0 = 2πσ³/3, with the tail taken to infinity.
  double B2(double T) const;
  /// Returns B3 in units of b0², to a relative 1e-8. The tests show that with a larger
  /// `resolution`.
  double B3(double T, int resolution = 1) const;
  double boyle_temperature() const { return boyle_; }
  bool is_boyle_point(double T) const { return std::abs(T / boyle_ - 1) < 1e-8; }

  /// The two fluids match when they have equal B3/B2², and B2 of the same sign.
  struct Match {
    double A;
    double T;
    double a_over_sigma;
  };
  /// Returns all matches with kColdest <= T* <= kHottest. `series` is the attractive model at d =
  /// 3.
  std::vector<Match> match_A(const VirialSeries& series, const Rational& A) const;
  /// Returns all matches with A > -1/2.
  std::vector<Match> match_T(const VirialSeries& series, double T) const;

 private:
  Match match(const VirialSeries& series, const Rational& A, double T) const;

  double n_;
  double boyle_ = 0;
};

}  // namespace ufv
