// Adds the virial correction to a solved HNC isotherm and interpolates it. It joins that to the
// virial series at low density, and to the dense limit beyond the grid.
#include "hnc/corrected_hnc.hpp"

#include <algorithm>
#include <cmath>

#include "hnc/dense_limit_errors.hpp"

namespace ufv {

CorrectedHnc::CorrectedHnc(const HncIsotherm& hnc, SeriesTerms exact, const Potential& potential,
                           double d)
    : exact_(std::move(exact)), scale_(hnc.scale), top_(hnc.top) {
  // HNC has the exact B*_3.
  if (exact_.order() == 2) exact_.append(hnc.series.B[3], hnc.series.dB_dA[3]);
  exact_.energy = hnc.series.energy;
  // The first term that the series lacks is about 1e-9 here, which is the accuracy of the grid.
  series_end_ = scale_ * std::pow(1e-9, 1.0 / exact_.order());
  const SeriesTerms given = exact_;
  // A run of pure repulsion does not know the derivatives by A, so those of HNC stand in.
  for (std::size_t l = 0; l < exact_.dB_dA.size(); ++l) {
    if (std::isnan(exact_.dB_dA[l])) exact_.dB_dA[l] = hnc.series.dB_dA[l];
  }
  CorrectedHncErrors::Values values = correct(hnc);
  Z_slope_ = Z_.bounded.derivative();
  Z_integral_ = Z_.bounded.integral();
  energy_ = interpolate(hnc, hnc.energy);
  const Excess last = on_grid(top_);
  dense_ = {potential,
            d,
            top_,
            {{last.free_energy, last.Z, last.slope - last.Z},
             derivatives_at_top(dF_dA_),
             derivatives_at_top(energy_)}};

  values.series_end = series_end_;
  values.interpolation = {.Z = Z_.bounded.remainder(),
                          .dF_dA = dF_dA_.bounded.remainder(),
                          .energy = energy_.bounded.remainder()};
  errors_ = {hnc, given, d, values};
  errors_at_top_ = error_on_grid(top_);
}

// The correction depends on A through the coefficients, and through its onset. The second
// dependence is taken by a central difference.
CorrectedHncErrors::Values CorrectedHnc::correct(const HncIsotherm& hnc) {
  const HncSeries& own = hnc.series;
  const double onset = kCorrectionOnset * own.n0;
  std::vector<double> differences;
  std::vector<double> slopes;
  for (std::size_t l = 0; l < exact_.B.size(); ++l) {
    differences.push_back(exact_.B[l] - own.B[l]);
    slopes.push_back(exact_.dB_dA[l] - own.dB_dA[l]);
  }
  const auto correction = VirialCorrection::of(differences, onset);
  const auto at_fixed_onset = VirialCorrection::of(slopes, onset);
  constexpr double kStep = 1e-5;
  const auto later = VirialCorrection::of(differences, onset * (1 + kStep));
  const auto earlier = VirialCorrection::of(differences, onset * (1 - kStep));

  std::vector<double> Z{exact_.B[2]};
  std::vector<double> dF_dA{exact_.dB_dA[2]};
  for (int i = 1; i < std::ssize(hnc.Z); ++i) {
    const double n = hnc.density(i);
    const double of_onset = (later.free_energy(n) - earlier.free_energy(n)) / (2 * kStep);
    Z.push_back(hnc.Z[i] + correction.Z(n) / n);
    dF_dA.push_back(hnc.dF_dA[i] +
                    (at_fixed_onset.free_energy(n) + of_onset * own.dn0_dA / own.n0) / n);
  }
  Z_ = interpolate(hnc, Z);
  dF_dA_ = interpolate(hnc, dF_dA);
  return {correction, at_fixed_onset, 0, {}};
}

CorrectedHnc::Interpolant CorrectedHnc::interpolate(const HncIsotherm& hnc,
                                                    const std::vector<double>& over_density) const {
  std::vector<double> bounded(over_density.size());
  for (int i = 0; i < std::ssize(bounded); ++i)
    bounded[i] = (over_density[i] - over_density.back()) * (hnc.density(i) + scale_);
  return {over_density.back(), {bounded, hnc.length()}};
}

LogDerivatives CorrectedHnc::derivatives_at_top(const Interpolant& quantity) const {
  const double s = std::log1p(top_ / scale_);
  const double u = top_ / (top_ + scale_);
  const Chebyshev derivative = quantity.bounded.derivative();
  const LogDerivatives bounded{quantity.bounded(s), derivative(s), derivative.derivative()(s)};
  const double line = quantity.slope * top_;
  return {
      line + u * bounded[0], line + u * ((1 - u) * bounded[0] + u * bounded[1]),
      line + u * ((1 - u) * ((1 - 2 * u) * bounded[0] + 3 * u * bounded[1]) + u * u * bounded[2])};
}

// The derivatives by ln n* follow from ds/d ln n* = u and du/d ln n* = u (1 - u).
Excess CorrectedHnc::on_grid(double density) const {
  const double s = std::log1p(density / scale_);
  const double u = density / (density + scale_);
  const double Z = at(Z_, density, s);
  const double line = Z_.slope * density;
  return {Z, Z + line + (1 - u) * (Z - line) + u * u * Z_slope_(s), line + Z_integral_(s),
          at(dF_dA_, density, s), at(energy_, density, s)};
}

// The series is free of the grid's rounding errors. Where the two meet they differ by about 1e-9,
// and F passes from one to the other with three continuous derivatives. With x from 0 to 1 across
// the overlap, the share of HNC is the smoothstep polynomial of degree 7. `rise` and `bend` are its
// first two derivatives by ln n*, which Z and its slope get because they are derivatives of F.
Excess CorrectedHnc::value(double density) const {
  if (density > top_) return dense_.value(density);
  if (density >= 2 * series_end_) return on_grid(density);
  Excess sum = exact_.sum(density);
  if (density <= series_end_) return sum;
  const double x = density / series_end_ - 1;
  const double bump = 140 * x * x * (1 - x) * (1 - x) * (1 + x);
  const double share = x * x * x * x * (35 - x * (84 - x * (70 - 20 * x)));
  const double rise = bump * x * (1 - x);
  const double bend = rise + 3 * bump * (1 - 2 * x) * (1 + x);
  Excess gap = on_grid(density);
  for (const auto part : kExcessParts) {
    gap.*part -= sum.*part;
    sum.*part += share * gap.*part;
  }
  sum.Z += rise * gap.free_energy;
  sum.slope += (rise + bend) * gap.free_energy + 2 * rise * gap.Z;
  return sum;
}

double CorrectedHnc::excess_Z(double density) const {
  return 2 * series_end_ <= density && density <= top_
             ? at(Z_, density, std::log1p(density / scale_))
             : value(density).Z;
}

Excess CorrectedHnc::error_on_grid(double density) const {
  return errors_.at(density, at(dF_dA_, density, std::log1p(density / scale_)));
}

Excess CorrectedHnc::error(double density) const {
  return density > top_ ? dense_limit_errors(dense_, errors_at_top_, density)
                        : error_on_grid(density);
}

}  // namespace ufv
