// Combines several estimates of one order with each other and with proven values, by equations (30)
// and (31) of docs/method.md.
#pragma once

#include <vector>

#include "sums/virial_order.hpp"

namespace ufv {

/// Returns the estimate with its lowest coefficients replaced by proven ones.
///
/// The errors of different k cancel in B*_l(A), and would no longer do so if only some were taken
/// away. So the known misses of the low powers also correct the higher ones, as control variates.
VirialOrder with_proven_powers(VirialOrder estimate, const std::vector<Enclosure>& proven);

/// Returns the mean of estimates from independent samples, weighted for the least error at these A.
/// All have the same proven powers.
VirialOrder weighted_mean(const std::vector<VirialOrder>& estimates, const Rationals& attractions);

}  // namespace ufv
