// Holds a shipped B*_L(A) against what the corrected HNC equation of state of order L - 1 predicts
// for it. That tests the error estimate of docs/method-thermodynamics.md.
//
//     ufv-next-coefficient L
//
// The prediction is the next coefficient in the virial series of that equation of state, and its
// error is the share of equation (T8). If order L is shipped for all A, the last columns give its
// value, the miss over that error, and the largest change that it makes to Z at densities from 0.1
// to 10, over the whole error that order L - 1 states there.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "hnc/virial_correction.hpp"
#include "load/sources.hpp"
#include "thermo/equation_of_state.hpp"

namespace {

using namespace ufv;

// The next a_j of equation (T6) is linear in B*_L, with the slope onset^(L-1). The prediction is
// the B*_L for which it vanishes.
Uncertain predict_next(const VirialSeries& known, const Rational& A) {
  const int l = known.order() + 1;
  const HncSeries hnc = HncSolver(known.problem(), known.d(), l).series(A.get_d());
  std::vector<double> differences;
  for (const Rational& B : known.at(A))
    differences.push_back(B.get_d() - hnc.B[differences.size()]);
  const double onset = kCorrectionOnset * hnc.n0;
  const double slope = std::pow(onset, l - 1);
  const double error = VirialCorrection::of(differences, onset).next_term() / slope;
  differences.push_back(0);
  return {hnc.B[l] - VirialCorrection::of(differences, onset).terms.back() / slope, error};
}

double largest_change_over_error(const VirialSeries& series, const Rational& A) {
  const Isotherm higher(series, A, Method::resummed);
  const Isotherm lower(series.to_order(series.order() - 1), A, Method::resummed);
  double largest = 0;
  for (int tenths = 1; tenths <= 100; ++tenths) {
    const double n = tenths / 10.0;
    largest = std::max(largest, std::abs(higher.bare_Z(n) - lower.bare_Z(n)) / lower.errors(n).Z);
  }
  return largest;
}

}  // namespace

int main(int count, char** given) try {
  const int l = std::stoi(std::vector<std::string>(given, given + count).at(1));
  const SharedCoefficients set = ShippedData(std::filesystem::canonical("/proc/self/exe")).virial();
  const VirialSeries known(set, l - 1, 3);
  fmt::print("{:>7}{:>14}{:>10}{:>14}{:>10}{:>12}{:>16}\n", "A", "predicted", "error", "shipped",
             "error", "miss/error", "Z change/error");
  for (const std::string text : {"-0.5", "-0.25", "0", "0.1", "0.2", "0.3", "0.35"}) {
    const Rational A = parse_rational(text).value();
    const Uncertain predicted = predict_next(known, A);
    fmt::print("{:>7}{:14.5e}{:10.1e}", text, predicted.value, predicted.error);
    if (A == 0 || l <= set->highest_complete_order()) {
      const VirialSeries series = known.to_order(l);
      const double B = series.at(A)[l].get_d();
      fmt::print("{:14.5e}{:10.1e}{:12.3f}{:16.3f}", B, series.errors_at(A)[l],
                 std::abs(B - predicted.value) / predicted.error,
                 largest_change_over_error(series, A));
    }
    fmt::print("\n");
  }
} catch (const std::exception& error) {
  std::fprintf(stderr, "%s\n", error.what());
  return 1;
}
