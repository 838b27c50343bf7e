// The error has three parts: the terms of the virial correction beyond the last known order, the
// bridge diagrams that neither HNC nor the corrections hold, and the numerical solution.
#include "hnc/corrected_hnc_errors.hpp"

#include <algorithm>
#include <cmath>

namespace ufv {
namespace {

/// The iteration, and the interpolation in A, leave an error below this in Z.
constexpr double kIterationError = 1e-8;
/// The four factors of equation (T12). They were set so that the errors cover the misses at the
/// Monte Carlo states of tests/reference/monte_carlo.csv that are marked "tune".
constexpr double kZFactor = 1.15;
constexpr double kRiseFactor = 1.3;
constexpr double kFreeEnergyFactor = 0.7;
constexpr double kEnergyFactor = 1.7;
/// A diagram that HNC lacks has at least the six bonds of a tetrahedron, and each bond has a share
/// in the potential energy.
constexpr double kLeastBonds = 6;

/// Returns the μ(d) of equation (T9): the size of what HNC leaves out of F, at a coupling of 1. The
/// lowest such diagram is the tetrahedron, taken here for a Gaussian h. The other three numbers
/// were set on the same states as the factors above. Nothing was simulated below d = 1.
double missing_share(double d) {
  const double tetrahedron = std::pow(27.0 / 16, d / 2) / 24;
  return (0.35 * tetrahedron + 0.58 * std::pow(0.48, d)) / std::pow(std::min(d, 1.0), 2);
}

/// Returns the error of dF/dA over that of F. It grows more slowly where the sensitivity is large,
/// since that comes from the core, whose effect the bridge term follows well.
double share_by_attraction(double sensitivity) {
  return sensitivity * (1.5 + 8 / (1 + sensitivity));
}

/// Returns equation (T8). The errors of the coefficients enter each a_j as a sum of positive
/// terms, so the correction that is made from them bounds their effect.
VirialCorrection later_terms(const VirialCorrection& known, const std::vector<double>& errors) {
  VirialCorrection later = VirialCorrection::of(errors, known.onset);
  later.terms.push_back(known.next_term());
  return later;
}

/// Returns the errors of the dB*_l/dA. Where the run has no power of A, the value is that of HNC.
/// At A = 0 the true derivative is -d (l-1) B*_l, so HNC then misses by less than 2 d l times its
/// miss in B*_l.
std::vector<double> slope_errors(const SeriesTerms& exact, const HncSeries& hnc, double d) {
  std::vector<double> errors = exact.dB_dA_errors;
  for (std::size_t l = 0; l < errors.size(); ++l) {
    if (std::isnan(exact.dB_dA[l]))
      errors[l] += 2 * d * static_cast<double>(l) * std::abs(exact.B[l] - hnc.B[l]);
  }
  return errors;
}

}  // namespace

CorrectedHncErrors::CorrectedHncErrors(const HncIsotherm& hnc, const SeriesTerms& exact, double d,
                                       const Values& values)
    : d_(d),
      order_(exact.order()),
      scale_(hnc.scale),
      top_(hnc.top),
      series_end_(values.series_end),
      grid_error_(std::abs(hnc.grid_error)),
      interpolation_(values.interpolation),
      next_terms_(later_terms(values.correction, exact.B_errors)),
      next_slopes_(later_terms(values.correction_slope, slope_errors(exact, hnc.series, d))),
      energy_terms_(values.correction),
      sensitivity_(hnc.sensitivity, hnc.length()),
      innermost_(hnc.innermost, hnc.length()) {
  for (double& term : energy_terms_.terms) term = kLeastBonds * std::abs(term);
  std::vector<double> coupling = hnc.coupling;
  for (int i = 0; i < std::ssize(coupling); ++i) coupling[i] *= hnc.density(i) + scale_;
  coupling_ = {coupling, hnc.length()};
  coupling_slope_ = coupling_.derivative();
}

Excess CorrectedHncErrors::at(double density, double dF_dA) const {
  const double s = std::log1p(density / scale_);
  const double u = density / (density + next_terms_.onset);
  const double filled = density / (density + scale_);
  const double coupling = coupling_(s);

  // Equation (T9): M = μ(d) Γ³, and ρ = |d ln Γ / d ln n*|.
  const double missing = missing_share(d_) * std::pow(coupling * filled, 3);
  const double rise = std::abs(1 - filled + filled * coupling_slope_(s) / coupling);
  // Equation (T10): U is the part of M that the exact coefficients have not already put right.
  const double unknown = missing * (1 + 3 / std::pow(order_ - 2, 2)) *
                         std::pow(u, std::min(order_ - 3, 1.0) * u + (order_ - 3) * (1 - u));
  // Equation (T11): N. The share θ fades the numerical errors out where the series serves.
  const double share = std::min(1.0, std::pow(density / series_end_, order_));
  const double numerical = share * (kIterationError * (1 + density) + interpolation_.Z) +
                           grid_error_ * std::pow(density / top_, 3);

  // Equation (T12).
  Excess error;
  error.Z = next_terms_.Z(density) + numerical +
            unknown * (kZFactor * std::pow(1 - u, std::min(1.0, 2 / d_)) + kRiseFactor * rise);
  error.slope = error.Z * (2 + order_ * (1 - u)) + 100 * numerical;
  error.free_energy =
      next_terms_.free_energy(density) + kFreeEnergyFactor * unknown + numerical * (1 + s);
  error.dF_dA = next_slopes_.free_energy(density) +
                share_by_attraction(std::abs(sensitivity_(s))) * error.free_energy +
                share * (interpolation_.dF_dA + 100 * kIterationError * std::abs(dF_dA));
  error.energy = energy_terms_.free_energy(density) + kEnergyFactor * missing + error.free_energy +
                 density * std::abs(innermost_(s)) + share * interpolation_.energy;
  return error;
}

}  // namespace ufv
