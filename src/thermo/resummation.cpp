// Builds the two-point approximants of equation (27) of docs/method.md, blends them by equation
// (28), and integrates the blend to the free energy.
#include "thermo/resummation.hpp"

#include <boost/math/quadrature/gauss.hpp>

#include <algorithm>
#include <cmath>

#include "thermo/pade.hpp"

namespace ufv {
namespace {

using boost::math::quadrature::gauss;

/// With a higher exponent p, the fluid packs like hard spheres long before it becomes a mean field.
constexpr int kSoftestHardCore = 6;
/// A pole within this angle of the positive axis, in radians, spoils an approximant.
constexpr double kLeastPoleAngle = 0.35;
/// The approximants that are blended, and how many of the highest orders may supply them.
constexpr std::size_t kBlended = 3;
constexpr int kOrdersTried = 5;
/// The error is this many times the largest distance of an approximant from the blend. Below order
/// 6 they are too crude to fall on both sides, and the factor is larger.
constexpr double kSpreadFactor = 1.5;
constexpr double kLowOrderSpreadFactor = 8;
/// The integrals over whole panels are kept up to this n*.
constexpr double kTabulatedDensity = 1e6;
/// The relative error of m, and of doubles on the way.
constexpr double kRounding = 1e-13;

}  // namespace

Resummation::Resummation(const Rationals& B, const Potential& potential, double d)
    : potential_(potential),
      d_(d),
      order_(static_cast<int>(B.size()) - 1),
      m_(potential.integral(d) / 2) {
  if (m_ <= 0) {
    obstacle_ = "the potential is unstable, so the fluid has no dense limit";
    return;
  }
  if (potential.exponent() >= kSoftestHardCore) {
    obstacle_ = "the core is too hard for the dense fluid to be a mean field";
    return;
  }
  // This is the series of R + p/d, which must vanish at infinity. Doubles are precise enough for
  // its terms.
  Rationals series;
  for (std::size_t l = 1; l < B.size(); ++l)
    series.emplace_back(std::isfinite(B[l].get_d()) ? Rational(B[l].get_d()) : B[l]);
  series[0] = Rational(potential.core_power() / d);
  series[1] -= m_;
  // An even number of orders gives a decay as 1/n*, and an odd number as 1/n*².
  const auto add = [&](int used) {
    if (approximants_.size() == kBlended) return false;
    const int above = used / 2 - 1;
    const std::optional<Approximant> found = approximant(series, above, used - 1 - above);
    if (found) approximants_.push_back(*found);
    return found.has_value();
  };
  // Successive even approximants fall on both sides of the truth. Odd ones can repeat each other,
  // which would make the error look small, so a second odd one is the last resort.
  std::vector<int> last_resort;
  bool has_odd = false;
  for (int used = order_; used >= std::max(2, order_ + 1 - kOrdersTried); --used) {
    if (used % 2 == 0) {
      add(used);
    } else if (has_odd) {
      last_resort.push_back(used);
    } else {
      has_odd = add(used);
    }
  }
  for (const int used : last_resort) add(used);
  if (approximants_.size() < kBlended) {
    obstacle_ = order_ < 4
                    ? "the approximants need order 4 or more"
                    : "too many of the approximants have a pole on or near the positive axis";
    return;
  }
  first_panel_ = approximants_[0].farthest_pole / 8;
  for (const Approximant& one : approximants_)
    first_panel_ = std::min(first_panel_, one.nearest_pole / 4);
  for (std::size_t panel = 0; panel_start(panel) < kTabulatedDensity; ++panel) {
    value_sums_.push_back(value_sums_.back() +
                          value_over(panel_start(panel), panel_start(panel + 1)));
    error_sums_.push_back(error_sums_.back() +
                          error_over(panel_start(panel), panel_start(panel + 1)));
  }
}

std::optional<Resummation::Approximant> Resummation::approximant(const Rationals& series, int above,
                                                                 int below) {
  const std::optional<RationalFunction> exact = pade_approximant(series, above, below);
  if (!exact) return std::nullopt;
  Approximant result{{}, {}, INFINITY, 0};
  for (int i = 0; i <= below; ++i) {
    const Rational own = i <= above ? exact->numerator[i] : Rational(0);
    result.numerator.push_back(Rational(own - series[0] * exact->denominator[i]).get_d());
    result.denominator.push_back(exact->denominator[i].get_d());
  }
  if (!std::isnormal(result.denominator.back())) return std::nullopt;
  for (const std::complex<double> pole : complex_roots(result.denominator)) {
    if (!(std::abs(std::arg(pole)) > kLeastPoleAngle) || !std::isnormal(std::abs(pole)))
      return std::nullopt;
    result.nearest_pole = std::min(result.nearest_pole, std::abs(pole));
    result.farthest_pole = std::max(result.farthest_pole, std::abs(pole));
  }
  return result;
}

Resummation::Sample Resummation::Approximant::at(double n) const {
  Sample top{0, 0};
  Sample bottom{0, 0};
  for (std::size_t i = denominator.size(); i-- > 0;) {
    const auto power = static_cast<double>(i);
    top = {top.value * n + numerator[i], top.log_slope * n + power * numerator[i]};
    bottom = {bottom.value * n + denominator[i], bottom.log_slope * n + power * denominator[i]};
  }
  const double value = top.value / bottom.value;
  return {value, (top.log_slope - value * bottom.log_slope) / bottom.value};
}

/// At low density the highest approximant is best. Further out they fall on both sides of the
/// truth, and their mean is better than any one.
Resummation::Sample Resummation::blend(double n) const {
  const Sample best = approximants_[0].at(n);
  Sample shift{0, 0};
  for (std::size_t i = 1; i < kBlended; ++i) {
    const Sample other = approximants_[i].at(n);
    shift.value += (other.value - best.value) / kBlended;
    shift.log_slope += (other.log_slope - best.log_slope) / kBlended;
  }
  const double ratio = 2 * n / approximants_[0].farthest_pole;
  const double share = 1 / (1 + 1 / (ratio * ratio * ratio * ratio));
  return {best.value + share * shift.value,
          best.log_slope + share * (shift.log_slope + 4 * (1 - share) * shift.value)};
}

/// Returns the errors of R and of d(n* R)/dn*. The distances in the second pass through zero where
/// those in the first are largest, so it is kept at twice the first or more.
Resummation::Sample Resummation::spread(double n) const {
  const Sample middle = blend(n);
  Sample widest{0, 0};
  for (const Approximant& one : approximants_) {
    const Sample own = one.at(n);
    const double distance = own.value - middle.value;
    widest.value = std::max(widest.value, std::abs(distance));
    widest.log_slope = std::max({widest.log_slope, 2 * widest.value,
                                 std::abs(distance + own.log_slope - middle.log_slope)});
  }
  const double rest = tail_error(n) + kRounding * n * (1 + m_);
  const double factor = order_ < 6 ? kLowOrderSpreadFactor : kSpreadFactor;
  return {factor * widest.value + rest, factor * widest.log_slope + 2 * rest};
}

/// All approximants reach the dense limit as a whole power of 1/n*, but the fluid does so only as
/// fast as the potential becomes a pure logarithm at the distance between neighbours. This term
/// allows for that, and sets in where the density passes the poles.
double Resummation::tail_error(double n) const {
  if (n == 0) return 0;
  const double x = std::min(1.0, std::pow(n, -2 / d_));
  const double rise = potential_.energy(std::sqrt(x)) - potential_.energy(std::sqrt(3 * x));
  const double departure = std::max(std::abs(rise - potential_.core_power() * std::log(3.0)),
                                    potential_.core_power() * x / 2);
  return departure / d_ * std::pow(n / (n + approximants_[0].farthest_pole), order_);
}

double Resummation::panel_start(std::size_t panel) const {
  return panel == 0 ? 0 : first_panel_ * std::exp(kLeastPoleAngle * static_cast<double>(panel - 1));
}

/// No pole is nearer to a panel than the panel is long, so 15 points reach the precision of a
/// double. With all calls inlined, the compiler drops the slopes that the integral does not need.
[[gnu::flatten]] double Resummation::value_over(double low, double high) const {
  return gauss<double, 15>::integrate([this](double n) { return blend(n).value / n; }, low, high);
}

/// The error has kinks, and needs no more than 7 points.
[[gnu::flatten]] double Resummation::error_over(double low, double high) const {
  return gauss<double, 7>::integrate([this](double n) { return spread(n).value / n; }, low, high);
}

double Resummation::integral_to(double n, const std::vector<double>& panel_sums,
                                double (Resummation::*over)(double, double) const) const {
  const std::size_t last =
      n <= first_panel_
          ? 0
          : 1 + static_cast<std::size_t>(std::log(n / first_panel_) / kLeastPoleAngle);
  std::size_t panel = std::min(last, panel_sums.size() - 1);
  double sum = panel_sums[panel];
  for (; panel < last; ++panel) sum += (this->*over)(panel_start(panel), panel_start(panel + 1));
  return sum + (n > panel_start(last) ? (this->*over)(panel_start(last), n) : 0);
}

Excess Resummation::local(double density) const {
  const Sample R = blend(density);
  return {m_ * density + R.value, 2 * m_ * density + R.value + R.log_slope, NAN};
}

Excess Resummation::value(double density) const {
  Excess excess = local(density);
  excess.free_energy = m_ * density + integral_to(density, value_sums_, &Resummation::value_over);
  return excess;
}

Excess Resummation::error(double density) const {
  const Sample errors = spread(density);
  return {errors.value, errors.log_slope,
          integral_to(density, error_sums_, &Resummation::error_over)};
}

}  // namespace ufv
