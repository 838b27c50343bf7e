// Finds the critical points and coexisting phases of the pressure in equation (22) of
// docs/method.md.
#include "thermo/phases.hpp"

#include <algorithm>

#include "thermo/discriminant.hpp"
#include "thermo/real.hpp"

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

/// Maxwell's construction between the gas below `spinodals[0]` and the liquid above `spinodals[1]`.
/// The unknown is the logarithm of the gas density, which can be very small.
std::optional<Binodal> maxwell(const Polynomial& p, const std::vector<Real>& spinodals) {
  Polynomial excess(p.size() - 1);  // of the chemical potential
  for (std::size_t l = 2; l < p.size(); ++l) excess[l - 1] = p[l] * l / (l - 1);
  const auto density_at = [&](const Real& pressure, const Real& low, const Real& high) {
    if (evaluate(p, low) >= pressure) return low;
    if (evaluate(p, high) <= pressure) return high;
    return solve([&](const Real& n) { return evaluate(p, n) - pressure; }, low, high);
  };
  Real top = spinodals.size() > 2 ? spinodals[2] : spinodals[1];
  while (spinodals.size() == 2 && evaluate(p, top) < evaluate(p, spinodals[0])) top *= 2;
  const Real lowest = evaluate(p, spinodals[1]);
  const Real highest = evaluate(p, top);
  if (highest <= 0) return std::nullopt;

  const auto liquid_of = [&](const Real& gas) {
    return density_at(evaluate(p, gas), spinodals[1], top);
  };
  const auto imbalance = [&](const Real& log_gas) {
    const Real gas = exp(log_gas);
    const Real liquid = liquid_of(gas);
    return log_gas + evaluate(excess, gas) - log(liquid) - evaluate(excess, liquid);
  };
  const Real high = log(density_at(highest, 0, spinodals[0]));
  const Real low = lowest > 0 ? log(density_at(lowest, 0, spinodals[0])) : Real(-700);
  if (low >= high || imbalance(low) >= 0 || imbalance(high) <= 0) return std::nullopt;
  const Real gas = exp(solve(imbalance, low, high));
  return Binodal{to_double(gas), to_double(liquid_of(gas)), to_double(evaluate(p, gas))};
}

}  // namespace

std::vector<CriticalPoint> critical_points(const VirialSeries& series) {
  series.at(1);  // refuses a series that is cut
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

Loop find_loop(const Rationals& B) {
  const Polynomial p = to_real(B);
  const std::vector<Real> spinodals = positive_roots(derivative(p));
  Loop loop;
  if (!spinodals.empty()) loop.gas_spinodal = to_double(spinodals[0]);
  if (spinodals.size() < 2) return loop;
  loop.liquid_spinodal = to_double(spinodals[1]);
  loop.binodal = maxwell(p, spinodals);
  return loop;
}

}  // namespace ufv
