// Solves equation (27) of docs/method.md by iteration, and finds how the solution answers to a
// change of the potential.
#include "thermo/integral_equation.hpp"

#include <algorithm>
#include <cmath>

#include "thermo/fixed_point.hpp"

namespace ufv {

RadialTransform::Values on_grid(const RadialTransform& grid, const Potential& potential,
                                double (Potential::*function)(double) const) {
  return grid.distances().unaryExpr([&](double r) { return (potential.*function)(r); });
}

std::optional<IntegralEquation> IntegralEquation::solve(const RadialTransform& grid,
                                                        const Values& energy, double number_density,
                                                        const Values& start) {
  // An early round may overshoot, and must neither divide by zero nor overflow.
  constexpr double kLeastInverseS = 0.005;
  constexpr double kMostLogG = 4;
  IntegralEquation solution(grid, number_density);
  const auto step = [&](const Values& c) -> Values {
    const Values transform = grid.forward(c);
    solution.S_ = (1 - number_density * transform).max(kLeastInverseS).inverse();
    solution.gamma_ = grid.backward(number_density * transform.square() * solution.S_);
    solution.h_ = (solution.gamma_ - energy).unaryExpr([](double log_g) {
      return std::expm1(std::min(log_g, double{kMostLogG}));
    });
    return solution.h_ - solution.gamma_;
  };
  std::optional<Values> c = find_fixed_point(step, start, grid.volumes(), 1e-12, 150);
  if (!c || solution.S_.maxCoeff() >= 1 / kLeastInverseS ||
      solution.h_.maxCoeff() >= std::expm1(kMostLogG) ||
      1 - number_density * grid.integral(*c) <= kLeastInverseS)
    return std::nullopt;
  solution.c_ = std::move(*c);
  return solution;
}

// Here δh = g (δγ - δV), and so δc = h δγ - g δV.
std::optional<IntegralEquation::Values> IntegralEquation::response(const Values& change,
                                                                   const Values& guess) const {
  const Values feedback = S_.square() - 1;
  const auto step = [&](const Values& relative) -> Values {
    return grid_->backward(feedback * grid_->forward(h_ * relative - change)) - change;
  };
  return find_fixed_point(step, guess, grid_->volumes(), 1e-8, 150);
}

void Extrapolation::add(double place, Values values) {
  constexpr std::size_t kKept = 6;
  if (known_.size() == kKept) known_.pop_front();
  known_.emplace_back(place, std::move(values));
}

Extrapolation::Values Extrapolation::at(double place) const {
  Values sum = Values::Zero(known_.front().second.size());
  for (const auto& [own, values] : known_) {
    double weight = 1;
    for (const auto& other : known_)
      weight *= other.first == own ? 1 : (place - other.first) / (own - other.first);
    sum += weight * values;
  }
  return sum;
}

ChainFollower::ChainFollower(const RadialTransform& grid, const Potential& potential, double scale)
    : grid_(grid), energy_(on_grid(grid, potential, &Potential::energy)), scale_(scale) {
  guesses_.add(0, on_grid(grid, potential, &Potential::mayer));
}

std::optional<IntegralEquation> ChainFollower::advance_to(double density) {
  constexpr double kLongestStep = 0.3;
  constexpr double kShortestStep = 2e-3;
  const double goal = std::log1p(density / scale_);
  for (double step = kLongestStep; step > kShortestStep;) {
    const double left = goal - reached_;
    const double place = left <= step ? goal : reached_ + left / std::ceil(left / step);
    const double here = place == goal ? density : scale_ * std::expm1(place);
    auto solution = IntegralEquation::solve(grid_, energy_, here / molecular_volume(grid_.d()),
                                            guesses_.at(place));
    if (!solution) {
      step = (place - reached_) / 3;
      continue;
    }
    if (place > reached_) guesses_.add(place, solution->c());
    reached_ = place;
    if (place == goal) return solution;
  }
  return std::nullopt;
}

}  // namespace ufv
