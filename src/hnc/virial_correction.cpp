// With n* = onset u / (1 - u), a term n*^i of Z is (1 - u)³ onset^i Σ_j C(j + 2, j - i) u^j, over
// j >= i. Each a_j is the sum of these over the known orders.
#include "hnc/virial_correction.hpp"

#include <cmath>

#include "base/numbers.hpp"

namespace ufv {

VirialCorrection VirialCorrection::of(const std::vector<double>& differences, double onset) {
  VirialCorrection correction{std::vector<double>(differences.size() - 1), onset};
  double power = onset;
  for (int i = 1; i < std::ssize(correction.terms); ++i, power *= onset) {
    for (int j = i; j < std::ssize(correction.terms); ++j)
      correction.terms[j] +=
          differences[i + 1] * power * static_cast<double>(binomial(j + 2, j - i));
  }
  return correction;
}

// The factor was set by holding the equation of state of each order against that of the highest.
double VirialCorrection::next_term() const {
  constexpr double kNextTermsFactor = 5;
  return kNextTermsFactor * (std::abs(terms.back()) + std::abs(terms[terms.size() - 2]));
}

double VirialCorrection::Z(double density) const {
  const double u = density / (density + onset);
  double sum = 0;
  for (auto term = terms.rbegin(); term != terms.rend(); ++term) sum = sum * u + *term;
  return sum * (1 - u) * (1 - u) * (1 - u);
}

double VirialCorrection::free_energy(double density) const {
  const double u = density / (density + onset);
  double sum = 0;
  for (int j = static_cast<int>(terms.size()) - 1; j > 0; --j)
    sum = (sum + terms[j] * (1.0 / j - 2 * u / (j + 1) + u * u / (j + 2))) * u;
  return sum;
}

}  // namespace ufv
