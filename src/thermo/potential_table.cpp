// Spaces the points of a table, and tries a spline through them halfway between each two.
#include "thermo/potential_table.hpp"

#include <algorithm>
#include <cmath>

namespace ufv {

// Even steps in log(exp(r) - 1) are geometric in the core, where V is -2 log r, and even outside.
std::vector<double> table_distances(int points, double cutoff) {
  const double first = std::log(std::expm1(1e-5));
  const double last = cutoff + std::log(-std::expm1(-cutoff));
  std::vector<double> distances(points);
  for (int i = 0; i < points; ++i) {
    const double u = first + (last - first) * i / (points - 1);
    distances[i] = std::max(u, 0.0) + std::log1p(std::exp(-std::abs(u)));
  }
  return distances;
}

// LAMMPS takes the spline's slopes at both ends from the force. The others make its curvature
// continuous, which is a system with three diagonals.
double spline_error(const Potential& potential, const std::vector<double>& distances) {
  const std::vector<double>& r = distances;
  const std::size_t last = r.size() - 1;
  std::vector<double> V(r.size());
  std::transform(r.begin(), r.end(), V.begin(), [&](double x) { return potential.energy(x); });
  std::vector<double> slope(r.size(), -potential.force(r[0]));
  std::vector<double> coupling(r.size());
  for (std::size_t i = 1; i < last; ++i) {
    const double left = r[i] - r[i - 1];
    const double right = r[i + 1] - r[i];
    const double pivot = 2 * (left + right) - right * coupling[i - 1];
    coupling[i] = left / pivot;
    slope[i] = (3 * (right * (V[i] - V[i - 1]) / left + left * (V[i + 1] - V[i]) / right) -
                right * slope[i - 1]) /
               pivot;
  }
  slope[last] = -potential.force(r[last]);
  double largest = 0;
  for (std::size_t i = last; i-- > 0;) {
    slope[i] -= coupling[i] * slope[i + 1];
    const double middle = (V[i] + V[i + 1]) / 2 + (r[i + 1] - r[i]) * (slope[i] - slope[i + 1]) / 8;
    largest = std::max(largest, std::abs(middle - potential.energy((r[i] + r[i + 1]) / 2)));
  }
  return largest;
}

}  // namespace ufv
