// Adds the correction of equation (29) of docs/method.md to a solved isotherm, interpolates it, and
// estimates its errors.
#include "thermo/corrected_chain.hpp"

#include <algorithm>
#include <cmath>

#include "base/numbers.hpp"

namespace ufv {
namespace {

/// The correction sets in at this share of n0.
constexpr double kCorrectionOnset = 0.5;
/// The iteration, and the interpolation in A, leave an error below this in Z.
constexpr double kIterationError = 1e-8;

/// This factor of the errors is set by holding each order against the highest.
constexpr double kNextTermsFactor = 5;
/// These are set by the simulated states that are marked "tune".
constexpr double kZFactor = 1.15;
constexpr double kRiseFactor = 1.3;
constexpr double kFreeEnergyFactor = 0.7;
constexpr double kEnergyFactor = 1.7;

/// Returns the size of what the chain leaves out of F, for a strength of 1. The lowest such graph
/// is the tetrahedron, taken here for a Gaussian h. Nothing was simulated below d = 1.
double missing_share(double d) {
  const double tetrahedron = std::pow(27.0 / 16, d / 2) / 24;
  return (0.35 * tetrahedron + 0.58 * std::pow(0.48, d)) / std::pow(std::min(d, 1.0), 2);
}

/// Returns the error of dF/dA over that of F. A large sensitivity comes from the core, whose effect
/// the bridge term follows well.
double share_by_attraction(double sensitivity) {
  return sensitivity * (1.5 + 8 / (1 + sensitivity));
}

}  // namespace

CorrectedChain::Correction CorrectedChain::Correction::of(const std::vector<double>& differences,
                                                          double onset) {
  Correction correction{std::vector<double>(differences.size() - 1), onset};
  double power = onset;
  for (int i = 1; i < std::ssize(correction.terms); ++i, power *= onset) {
    for (int j = i; j < std::ssize(correction.terms); ++j)
      correction.terms[j] +=
          differences[i + 1] * power * static_cast<double>(binomial(j + 2, j - i));
  }
  return correction;
}

double CorrectedChain::Correction::Z(double density) const {
  const double u = density / (density + onset);
  double sum = 0;
  for (auto term = terms.rbegin(); term != terms.rend(); ++term) sum = sum * u + *term;
  return sum * (1 - u) * (1 - u) * (1 - u);
}

double CorrectedChain::Correction::free_energy(double density) const {
  const double u = density / (density + onset);
  double sum = 0;
  for (int j = static_cast<int>(terms.size()) - 1; j > 0; --j)
    sum = (sum + terms[j] * (1.0 / j - 2 * u / (j + 1) + u * u / (j + 2))) * u;
  return sum;
}

CorrectedChain::Correction CorrectedChain::Correction::next_terms() const {
  Correction next{std::vector<double>(terms.size() + 1), onset};
  next.terms.back() =
      kNextTermsFactor * (std::abs(terms.back()) + std::abs(terms[terms.size() - 2]));
  return next;
}

CorrectedChain::CorrectedChain(const ChainIsotherm& chain, SeriesTerms exact,
                               const Potential& potential, double d)
    : exact_(std::move(exact)),
      d_(d),
      scale_(chain.scale),
      top_(chain.top),
      grid_error_(std::abs(chain.grid_error)) {
  // The chain's own B*_3 is exact.
  if (exact_.order() == 2) exact_.append(chain.series.B[3], chain.series.dB_dA[3]);
  exact_.energy = chain.series.energy;
  series_end_ = scale_ * std::pow(1e-9, 1.0 / exact_.order());
  correct(chain);
  Z_slope_ = Z_.rest.derivative();
  Z_integral_ = Z_.rest.integral();
  energy_ = smooth(chain, chain.energy);

  std::vector<double> strength = chain.strength;
  for (int i = 0; i < std::ssize(strength); ++i) strength[i] *= chain.density(i) + scale_;
  strength_ = {strength, chain.length()};
  strength_slope_ = strength_.derivative();
  innermost_ = {chain.innermost, chain.length()};
  sensitivity_ = {chain.sensitivity, chain.length()};

  const Excess last = solved(top_);
  dense_ = {potential,
            d,
            top_,
            {{last.free_energy, last.Z, last.slope - last.Z},
             curve_at_top(dF_dA_),
             curve_at_top(energy_)},
            solved_error(top_)};
}

void CorrectedChain::correct(const ChainIsotherm& chain) {
  const ChainSeries& own = chain.series;
  const double onset = kCorrectionOnset * own.n0;
  std::vector<double> differences;
  std::vector<double> slopes;
  std::vector<double> doubts;
  for (std::size_t l = 0; l < exact_.B.size(); ++l) {
    differences.push_back(exact_.B[l] - own.B[l]);
    // A run that was cut at k = 0 does not know the derivative.
    const bool is_known = !std::isnan(exact_.dB_dA[l]);
    if (!is_known) exact_.dB_dA[l] = own.dB_dA[l];
    slopes.push_back(exact_.dB_dA[l] - own.dB_dA[l]);
    doubts.push_back(exact_.dB_dA_errors[l] +
                     (is_known ? 0 : 2 * d_ * static_cast<double>(l) * std::abs(differences[l])));
  }
  const Correction correction = Correction::of(differences, onset);
  const Correction at_fixed_onset = Correction::of(slopes, onset);
  constexpr double kStep = 1e-5;
  const Correction later = Correction::of(differences, onset * (1 + kStep));
  const Correction earlier = Correction::of(differences, onset * (1 - kStep));

  std::vector<double> Z{exact_.B[2]};
  std::vector<double> dF_dA{exact_.dB_dA[2]};
  for (int i = 1; i < std::ssize(chain.Z); ++i) {
    const double n = chain.density(i);
    const double of_onset = (later.free_energy(n) - earlier.free_energy(n)) / (2 * kStep);
    Z.push_back(chain.Z[i] + correction.Z(n) / n);
    dF_dA.push_back(chain.dF_dA[i] +
                    (at_fixed_onset.free_energy(n) + of_onset * own.dn0_dA / own.n0) / n);
  }
  Z_ = smooth(chain, Z);
  dF_dA_ = smooth(chain, dF_dA);

  // Each term has the errors of the coefficients as positive sums, and so bounds their effect.
  const auto with = [&](Correction sum, const std::vector<double>& errors) {
    const Correction added = Correction::of(errors, onset);
    for (std::size_t j = 0; j < added.terms.size(); ++j) sum.terms[j] += added.terms[j];
    return sum;
  };
  next_terms_ = with(correction.next_terms(), exact_.B_errors);
  next_slopes_ = with(at_fixed_onset.next_terms(), doubts);
  // The energy is not corrected. A missing graph has six bonds or more, and each adds its share.
  energy_terms_ = correction;
  for (double& term : energy_terms_.terms) term = 6 * std::abs(term);
}

CorrectedChain::Smooth CorrectedChain::smooth(const ChainIsotherm& chain,
                                              const std::vector<double>& over_density) const {
  std::vector<double> rest(over_density.size());
  for (int i = 0; i < std::ssize(rest); ++i)
    rest[i] = (over_density[i] - over_density.back()) * (chain.density(i) + scale_);
  return {over_density.back(), {rest, chain.length()}};
}

Curve CorrectedChain::curve_at_top(const Smooth& quantity) const {
  const double s = std::log1p(top_ / scale_);
  const double u = top_ / (top_ + scale_);
  const Chebyshev derivative = quantity.rest.derivative();
  const Curve rest{quantity.rest(s), derivative(s), derivative.derivative()(s)};
  const double line = quantity.slope * top_;
  return {line + u * rest[0], line + u * ((1 - u) * rest[0] + u * rest[1]),
          line + u * ((1 - u) * ((1 - 2 * u) * rest[0] + 3 * u * rest[1]) + u * u * rest[2])};
}

// Both s and ln u grow with ln n* at the rates u and 1 - u.
Excess CorrectedChain::solved(double density) const {
  const double s = std::log1p(density / scale_);
  const double u = density / (density + scale_);
  const double Z = at(Z_, density, s);
  const double line = Z_.slope * density;
  return {Z, Z + line + (1 - u) * (Z - line) + u * u * Z_slope_(s), line + Z_integral_(s),
          at(dF_dA_, density, s), at(energy_, density, s)};
}

// The series is free of the grid's rounding errors. Where the two meet they differ by about 1e-9,
// and F passes from one to the other with three continuous derivatives.
Excess CorrectedChain::value(double density) const {
  if (density > top_) return dense_.value(density);
  if (density >= 2 * series_end_) return solved(density);
  Excess sum = exact_.sum(density);
  if (density <= series_end_) return sum;
  const double x = density / series_end_ - 1;
  const double bump = 140 * x * x * (1 - x) * (1 - x) * (1 + x);
  const double share = x * x * x * x * (35 - x * (84 - x * (70 - 20 * x)));
  const double rise = bump * x * (1 - x);
  const double bend = rise + 3 * bump * (1 - 2 * x) * (1 + x);
  Excess gap = solved(density);
  for (const auto part : kExcessParts) {
    gap.*part -= sum.*part;
    sum.*part += share * gap.*part;
  }
  sum.Z += rise * gap.free_energy;
  sum.slope += (rise + bend) * gap.free_energy + 2 * rise * gap.Z;
  return sum;
}

double CorrectedChain::excess_Z(double density) const {
  return 2 * series_end_ <= density && density <= top_
             ? at(Z_, density, std::log1p(density / scale_))
             : value(density).Z;
}

Excess CorrectedChain::solved_error(double density) const {
  const double s = std::log1p(density / scale_);
  const double order = exact_.order();
  const double u = density / (density + next_terms_.onset);
  const double filled = density / (density + scale_);
  const double strength = strength_(s);
  const double rise = std::abs(1 - filled + filled * strength_slope_(s) / strength);
  // This is the size of what the chain leaves out of F. The exact coefficients hold its first
  // powers.
  const double missing = missing_share(d_) * std::pow(strength * filled, 3);
  const double unknown = missing * (1 + 3 / std::pow(order - 2, 2)) *
                         std::pow(u, std::min(order - 3, 1.0) * u + (order - 3) * (1 - u));
  const double share = std::min(1.0, std::pow(density / series_end_, order));
  const double numerical = share * (kIterationError * (1 + density) + Z_.rest.remainder()) +
                           grid_error_ * std::pow(density / top_, 3);

  Excess error;
  error.Z = next_terms_.Z(density) + numerical +
            unknown * (kZFactor * std::pow(1 - u, std::min(1.0, 2 / d_)) + kRiseFactor * rise);
  error.slope = error.Z * (2 + order * (1 - u)) + 100 * numerical;
  error.free_energy =
      next_terms_.free_energy(density) + kFreeEnergyFactor * unknown + numerical * (1 + s);
  error.dF_dA =
      next_slopes_.free_energy(density) +
      share_by_attraction(std::abs(sensitivity_(s))) * error.free_energy +
      share * (dF_dA_.rest.remainder() + 100 * kIterationError * std::abs(at(dF_dA_, density, s)));
  error.energy = energy_terms_.free_energy(density) + kEnergyFactor * missing + error.free_energy +
                 density * std::abs(innermost_(s)) + share * energy_.rest.remainder();
  return error;
}

Excess CorrectedChain::error(double density) const {
  return density > top_ ? dense_.error(density) : solved_error(density);
}

}  // namespace ufv
