// Takes the median of the differential approximants, and an error from their spread.
#include "thermo/radius_of_convergence.hpp"

#include <algorithm>
#include <cmath>
#include <vector>

#include "numerics/differential_approximants.hpp"

namespace ufv {
namespace {

/// The relative error has a part from the spread of the approximants, and one for the bias that
/// they share, which falls with the order. Both were fitted to HNC series of the orders 8 to 12.
constexpr double kErrorOverSpread = 0.4;
constexpr double kBiasAtLeastOrder = 0.45;
constexpr double kHighestFittedOrder = 12;

double quantile(std::vector<double> values, double share) {
  std::sort(values.begin(), values.end());
  const double place = share * static_cast<double>(values.size() - 1);
  const auto below = static_cast<std::size_t>(place);
  return std::lerp(values[below], values[std::min(below + 1, values.size() - 1)],
                   place - static_cast<double>(below));
}

std::optional<Singularity> of_exact_series(std::span<const double> B) {
  std::vector<double> logarithms;
  std::vector<double> angles;
  for (const std::complex<double> root : approximant_singularities(B.subspan(1))) {
    logarithms.push_back(std::log(std::abs(root)));
    angles.push_back(std::arg(root));
  }
  if (logarithms.size() < 3) return std::nullopt;
  const double order = std::min(static_cast<double>(B.size() - 1), kHighestFittedOrder);
  const double radius = std::exp(quantile(logarithms, 0.5));
  const double spread = quantile(logarithms, 0.75) - quantile(logarithms, 0.25);
  const double bias = kBiasAtLeastOrder * std::pow(kLeastOrderForRadius / order, 3);
  return {{radius, radius * (kErrorOverSpread * spread + bias), quantile(angles, 0.5),
           quantile(angles, 0.75) - quantile(angles, 0.25) + bias}};
}

}  // namespace

std::optional<Singularity> nearest_singularity(std::span<const double> B,
                                               std::span<const double> errors) {
  if (std::ssize(B) <= kLeastOrderForRadius) return std::nullopt;
  std::optional<Singularity> found = of_exact_series(B);
  for (std::size_t l = 2; found && l < B.size(); ++l) {
    if (errors[l] == 0) continue;
    double largest = 0;
    double turn = 0;
    for (const double share : {-1.0, -0.5, 0.5, 1.0}) {
      std::vector<double> moved(B.begin(), B.end());
      moved[l] += share * errors[l];
      const std::optional<Singularity> other = of_exact_series(moved);
      largest = std::max(largest, other ? std::abs(other->radius - found->radius) : found->radius);
      if (other) turn = std::max(turn, std::abs(other->angle - found->angle));
    }
    found->error += largest;
    found->angle_error += turn;
  }
  return found;
}

}  // namespace ufv
