// Sums the series of equation (2) of docs/method.md, and derives the quantities of equation (22).
#include "thermo/virial_series.hpp"

#include <algorithm>
#include <array>
#include <string>

#include "base/error.hpp"
#include "graph/graph.hpp"
#include "sums/coefficients.hpp"
#include "thermo/pade.hpp"
#include "thermo/real.hpp"

namespace ufv {

/// The binary digits to which the coefficients are taken.
constexpr int kSeriesBits = 280;

void require_whole(const Problem& problem, int order, const Rational& A) {
  if (A == 0 || !problem.is_cut(order)) return;
  int whole = order;
  while (whole > 1 && problem.is_cut(whole)) --whole;
  throw InputError("this result is cut at k_max = " + std::to_string(problem.k_max.value_or(0)) +
                   ", so order " + std::to_string(order) + " is known at A = 0 only" +
                   (whole > 1 ? "; it is whole up to --order " + std::to_string(whole) : ""));
}

void require_whole_stored(int order, std::size_t powers, const Rational& A) {
  if (A != 0 && static_cast<int>(powers) <= pair_count(order))
    throw InputError("order " + std::to_string(order) +
                     " is shipped for pure repulsion only, so it needs --A 0");
}

VirialSeries::VirialSeries(const Problem& problem, const Table& table, int order, const Rational& d,
                           const StoredOrders& stored)
    : problem_(problem), d_(d.get_d()), coefficients_{{0}, {1}}, errors_(2) {
  for (int l = 2; l <= order; ++l) {
    Rationals& row = coefficients_.emplace_back();
    std::vector<double>& errors = errors_.emplace_back();
    if (l > problem.l) {
      for (const Decimal& decimal : stored.at(l).decimals) {
        const Enclosure value = from_decimal(decimal);
        row.push_back(Rational(Integer(value.middle << kSeriesBits)) >> kSeriesBits);
        errors.push_back(decimal.error ? value.error.get_d() : 0);
      }
      continue;
    }
    const Coefficients exact(problem, table, l, d);
    for (const Enclosure& value : exact.enclose(kSeriesBits)) {
      row.push_back(abs(value.middle) <= value.error ? Rational(0) : value.middle);
      if (problem.is_floating()) errors.push_back(value.error.get_d() * (row.back() == 0 ? 2 : 1));
    }
  }
}

Rationals VirialSeries::at(const Rational& A) const {
  require_whole(problem_, std::min(order(), problem_.l), A);
  if (order() > problem_.l) require_whole_stored(order(), coefficients_.back().size(), A);
  Rationals B;
  for (const Rationals& row : coefficients_) {
    Rational& value = B.emplace_back();
    for (auto term = row.rbegin(); term != row.rend(); ++term) value = value * A + *term;
  }
  return B;
}

std::vector<double> VirialSeries::errors_at(const Rational& A) const {
  std::vector<double> errors;
  for (const std::vector<double>& row : errors_) {
    double& error = errors.emplace_back();
    for (auto term = row.rbegin(); term != row.rend(); ++term)
      error = error * std::abs(A.get_d()) + *term;
  }
  return errors;
}

Convergence series_convergence(const std::vector<double>& B, double density) {
  std::array<double, 4> sizes{};  // These are the last four terms, the very last first.
  double Z = 1;
  double power = density;
  for (std::size_t l = 2; l < B.size(); ++l, power *= density) {
    Z += B[l] * power;
    sizes = {std::abs(B[l] * power), sizes[0], sizes[1], sizes[2]};
  }
  const double error = std::max(sizes[0], sizes[1]);
  const bool growing = B.size() > 4 && error > std::max({sizes[2], sizes[3], 1e-4});
  return {error, !growing && error <= 0.01 * std::abs(Z)};
}

State state_at(const Rationals& B, const Rational& density) {
  const Real n = to_real(density);
  Real excess = 0;  // Z - 1
  Real free_energy = 0;
  Real stiffness = 1;
  Real term = 0;
  Real scale = n;
  std::vector<double> rounded(2);
  for (std::size_t l = 2; l < B.size(); ++l, scale *= n) {
    term = to_real(B[l]) * scale;
    excess += term;
    free_energy += term / (l - 1);
    stiffness += term * l;
    rounded.push_back(B[l].get_d());
  }
  return {series_convergence(rounded, density.get_d()),
          to_double(1 + excess),
          to_double(n * (1 + excess)),
          to_double(free_energy),
          to_double(free_energy + excess),
          to_double(1 / stiffness),
          to_double(term)};
}

Pade::Pade(const Rationals& B, int denominator_degree) {
  const auto found =
      pade_approximant({B.begin() + 1, B.end()},
                       static_cast<int>(B.size()) - 2 - denominator_degree, denominator_degree);
  if (!found) return;
  numerator_ = found->numerator;
  denominator_ = found->denominator;
  const std::vector<Real> poles = positive_roots(to_real(denominator_));
  if (!poles.empty()) pole_ = to_double(poles[0]);
}

std::optional<double> Pade::Z(const Rational& density) const {
  if (numerator_.empty() || (pole_ && density >= *pole_)) return std::nullopt;
  const Real n = to_real(density);
  return to_double(evaluate(to_real(numerator_), n) / evaluate(to_real(denominator_), n));
}

}  // namespace ufv
