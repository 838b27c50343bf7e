// Chooses the grid, and takes each quantity from the solution at each density.
#include "thermo/chain_solver.hpp"

#include <algorithm>
#include <cmath>

#include "thermo/chain_series.hpp"
#include "thermo/chebyshev.hpp"
#include "thermo/integral_equation.hpp"

namespace ufv {
namespace {

/// Takes the quantities of one isotherm from its solutions, density by density.
class Sampler {
 public:
  using Values = RadialTransform::Values;

  Sampler(const RadialTransform& grid, const Potential& potential, ChainIsotherm& isotherm)
      : grid_(grid),
        isotherm_(isotherm),
        volume_(molecular_volume(grid.d())),
        exponent_(potential.exponent()),
        energy_(on_grid(grid, potential, &Potential::energy)),
        virial_(on_grid(grid, potential, &Potential::force) * grid.distances() / grid.d()),
        dV_dA_(on_grid(grid, potential, &Potential::energy_slope)) {}

  /// Returns false if the response cannot be found.
  bool add(double density, const IntegralEquation& chain) {
    const Values& h = chain.h();
    const Values g = (chain.gamma() - energy_).exp();
    // The response is symmetric. So the one to δV = h² tells how X answers to any change of V, and
    // the bridge term acts as a change of g.
    const double place = std::log1p(density / isotherm_.scale);
    const std::optional<Values> response =
        chain.response(h.square(), density == 0 ? Values(-h.square()) : responses_.at(place));
    if (!response) return false;
    responses_.add(place, *response);

    const ChainSeries& series = isotherm_.series;
    const double X = -density * grid_.integral(h.cube()) / volume_;
    const double onset = 1 / (1 + std::pow(kBridgeOnset * series.n0 / density, 2));
    const double factor = bridge_strength(grid_.d()) * onset * X * X;
    const Values bridged = g * (1 + 18 * factor * *response);
    // The onset adds this to n* dF/dn* and, with the other sign, to n0 dF/dn0.
    const double of_onset = density == 0 ? 0 : -2 * (1 - onset) * factor * X / density;
    isotherm_.Z.push_back(mean(bridged * virial_) + of_onset);
    isotherm_.dF_dA.push_back(mean(bridged * dV_dA_) - of_onset * series.dn0_dA / series.n0);
    isotherm_.energy.push_back(mean(bridged * energy_));

    const double fourth = mean(h.square().square());
    isotherm_.strength.push_back(2 * std::sqrt(mean(h.square()) * fourth));
    isotherm_.sensitivity.push_back(std::sqrt(mean((h * g * dV_dA_).square()) / fourth));
    isotherm_.innermost.push_back(exponent_ * g[0] * grid_.volumes()[0] / (2 * volume_));
    if (density == isotherm_.top)
      isotherm_.grid_error = density * mean(g * virial_) - Z_of_free_energy(density, chain);
    return true;
  }

 private:
  /// Returns the sum over the pairs of one particle, divided by n*.
  double mean(const Values& function) const { return grid_.integral(function) / (2 * volume_); }

  /// Returns Z - 1 = μ - F, by the closed forms of Morita and Hiroike.
  double Z_of_free_energy(double density, const IntegralEquation& chain) const {
    const Values& c = chain.c();
    const Values transform = density / volume_ * grid_.forward(c);
    return density * mean(chain.h().square() / 2 - c - chain.h() * c) -
           grid_.wave_integral(transform.unaryExpr([](double x) {
             return std::abs(x) < 1e-4 ? -x * x * (0.5 + x / 3 + x * x / 4) : std::log1p(-x) + x;
           })) *
               volume_ / (2 * density);
  }

  const RadialTransform& grid_;
  ChainIsotherm& isotherm_;
  double volume_;
  double exponent_;
  Values energy_;
  Values virial_;
  Values dV_dA_;
  Extrapolation responses_;
};

}  // namespace

double ChainIsotherm::length() const { return std::log1p(top / scale); }

double ChainIsotherm::density(int point) const {
  const auto count = static_cast<int>(Z.size());
  return point + 1 == count ? top : scale * std::expm1(Chebyshev::point(point, count, length()));
}

ChainSolver::ChainSolver(Problem problem, double d, int order, double fineness)
    : problem_(std::move(problem)), d_(d), order_(std::max(order, 3)) {
  constexpr double kMostPoints = 700;
  const double points_between_neighbours =
      4 + 0.4 * problem_.model->exponent() + 1.2 / std::max(d * d, 1.0);
  constexpr double kHighestTop = 1000;
  const double longest = 1 / std::sqrt(problem_.model->slowest_decay());
  const double shortest = 1 / std::sqrt(problem_.model->fastest_decay());
  const double range = (20 + d / 10) * std::max(1.0, 0.8 * longest);
  // The lower d is, the closer are the neighbours in a dense fluid.
  const double step = std::max(std::min({0.05 * d, 0.15, 0.2 * shortest}), range / kMostPoints);
  if (!(step <= 0.3 * shortest)) return;
  range_ = range * std::sqrt(fineness);
  points_ = static_cast<int>(std::ceil(range_ * fineness / step));
  top_ = std::min(kHighestTop * std::pow(fineness, 4),
                  molecular_volume(d) * std::pow(points_between_neighbours * step / fineness, -d));
  // At d = 1 the chain comes close to a spinodal, and its isotherms then need more points.
  densities_ = static_cast<int>(
      fineness * std::max(16 + 4 * std::log1p(2 * top_ * longest), d < 2 ? 40.0 : 0));
}

const RadialTransform& ChainSolver::grid() {
  if (!grid_) grid_ = std::make_shared<const RadialTransform>(d_, range_, points_);
  return *grid_;
}

ChainSeries ChainSolver::series(double A) {
  return chain_series(grid(), Potential(problem_, A), order_);
}

std::optional<ChainIsotherm> ChainSolver::solve(double A) {
  const Potential potential(problem_, A);
  ChainIsotherm isotherm;
  isotherm.series = series(A);
  // The solution is singular near n* = -1 / 2B*_2, and this scale moves that far away in s.
  isotherm.scale = 0.5 / std::hypot(1.0, isotherm.series.B[2]);
  isotherm.top = top_;
  ChainFollower follower(grid(), potential, isotherm.scale);
  Sampler sampler(grid(), potential, isotherm);
  for (int i = 0; i < densities_; ++i) {
    const double density =
        i + 1 == densities_
            ? top_
            : isotherm.scale * std::expm1(Chebyshev::point(i, densities_, isotherm.length()));
    const std::optional<IntegralEquation> chain = follower.advance_to(density);
    if (!chain || !sampler.add(density, *chain)) return std::nullopt;
  }
  return isotherm;
}

}  // namespace ufv
