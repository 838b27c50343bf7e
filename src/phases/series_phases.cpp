// Finds the critical points and coexisting phases of the pressure in equation (T1) of
// docs/method-thermodynamics.md.
#include "phases/series_phases.hpp"

#include <algorithm>

#include "numerics/discriminant.hpp"
#include "numerics/real.hpp"
#include "phases/maxwell.hpp"

namespace ufv {
namespace {

/// Returns the coefficients of p'(n) as polynomials in A, scaled to whole numbers of at least 128
/// bits.
std::vector<Integers> integer_slope(const VirialSeries& series) {
  int smallness = 0;
  for (int l = 2; l <= series.order(); ++l) {
    for (const Rational& value : series.coefficients(l)) {
      if (value == 0) continue;
      smallness = std::max(smallness, bit_length(value.get_den()) - bit_length(value.get_num()));
    }
  }
  std::vector<Integers> slope;
  for (int l = 1; l <= series.order(); ++l) {
    Integers& row = slope.emplace_back();
    for (const Rational& value : series.coefficients(l))
      row.emplace_back((value * l) << (smallness + 128));
  }
  return slope;
}

std::string flaw_of(const State& state, const Real& third_derivative) {
  if (std::abs(state.last_term) > std::abs(state.Z)) return "the last term is larger than the sum";
  if (state.pressure <= 0) return "the pressure is not positive";
  return third_derivative > 0 ? "" : "the pressure falls on both sides";
}

/// The gas lies below `spinodals[0]`, and the liquid above `spinodals[1]`.
std::optional<Binodal> binodal_of(const Polynomial& p, const std::vector<Real>& spinodals) {
  Polynomial excess(p.size() - 1);  // of the chemical potential
  for (std::size_t l = 2; l < p.size(); ++l) excess[l - 1] = p[l] * l / (l - 1);
  Real top = spinodals.size() > 2 ? spinodals[2] : spinodals[1];
  while (spinodals.size() == 2 && evaluate(p, top) < evaluate(p, spinodals[0])) top *= 2;
  return maxwell<Real>({[&](const Real& n) { return evaluate(p, n); },
                        [&](const Real& n) { return evaluate(excess, n); }, spinodals[0],
                        spinodals[1], top});
}

}  // namespace

double derivative_at(const std::vector<double>& terms, int times, double n) {
  double sum = 0;
  for (int l = static_cast<int>(terms.size()) - 1; l >= times; --l) {
    double term = terms[l];
    for (int i = 0; i < times; ++i) term *= l - i;
    sum = sum * n + term;
  }
  return sum;
}

std::vector<CriticalPoint> critical_points(const VirialSeries& series) {
  series.at(1);  // refuses a series that lacks powers of A
  std::vector<CriticalPoint> points;
  for (const Rational& A : isolate_positive_roots(discriminant(integer_slope(series)))) {
    const Rationals B = series.at(A);
    const Polynomial slope = derivative(to_real(B));
    Polynomial sizes;
    for (const Real& term : slope) sizes.push_back(abs(term));
    // The double root may also lie at a negative density.
    for (const Real& n : positive_roots(derivative(slope))) {
      if (abs(evaluate(slope, n)) > 1e-18 * evaluate(sizes, n)) continue;
      const State state = state_at(B, to_rational(n));
      points.push_back(
          {A, to_double(n), state, flaw_of(state, evaluate(derivative(derivative(slope)), n))});
    }
  }
  return points;
}

std::vector<double> series_spinodals(const Rationals& B) {
  std::vector<double> densities;
  for (const Real& root : positive_roots(derivative(to_real(B))))
    densities.push_back(to_double(root));
  return densities;
}

Loop find_loop(const Rationals& B) {
  const Polynomial p = to_real(B);
  const std::vector<Real> spinodals = positive_roots(derivative(p));
  Loop loop;
  if (!spinodals.empty()) loop.gas_spinodal = to_double(spinodals[0]);
  if (spinodals.size() < 2) return loop;
  loop.liquid_spinodal = to_double(spinodals[1]);
  loop.binodal = binodal_of(p, spinodals);
  return loop;
}

}  // namespace ufv
