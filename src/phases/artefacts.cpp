// Compares the truncated series with the resummed fluid.
#include "phases/artefacts.hpp"

#include <algorithm>
#include <cmath>

namespace ufv {

bool is_truncation_artefact(const Isotherm& best, double density) {
  if (best.obstacle().empty()) {
    const Uncertain compressibility = best.at(density).compressibility;
    // The fluid is clearly stable there.
    if (compressibility.value > 0) return true;
  }
  // dp/dn is 1 in the ideal gas, so last terms of a fifth of that decide where it vanishes.
  const Rationals& B = best.coefficients();
  for (std::size_t l = std::max<std::size_t>(B.size(), 4) - 2; l < B.size(); ++l) {
    if (static_cast<double>(l) * std::abs(B[l].get_d()) *
            std::pow(density, static_cast<double>(l - 1)) >
        0.2)
      return true;
  }
  return false;
}

std::string flaw_of(const VirialSeries& series, const CriticalPoint& point) {
  if (!point.flaw.empty()) return point.flaw;
  const Isotherm best(series, point.A, std::nullopt);
  return best.obstacle().empty() && best.at(point.density).compressibility.value > 0
             ? "the resummed method finds the fluid stable there"
             : "";
}

}  // namespace ufv
