// The bridge function b of equation (31) of docs/method.md, from the exact low orders of g(r).
#pragma once

#include "thermo/pair_correlation.hpp"
#include "thermo/potential.hpp"
#include "thermo/radial_transform.hpp"

namespace ufv {

/// Returns it on the grid. Needs the pair correlation to order 4.
RadialTransform::Values bridge_function(const PairCorrelation& pair, const Potential& potential,
                                        const RadialTransform& grid, double density);

}  // namespace ufv
