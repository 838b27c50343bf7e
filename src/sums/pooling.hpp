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

/// Returns the mean of estimates from independent samples, which all have the same proven powers.
///
/// The runs of each inner list differ only in their seeds, and get equal weights. Different designs
/// can be better at different A and k, by many digits, so their weights are matrices.
VirialOrder pooled_mean(const std::vector<std::vector<VirialOrder>>& runs_by_design);

}  // namespace ufv
