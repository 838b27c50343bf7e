// The hypernetted chain, equation (27) of docs/method.md, solved power by power in the density.
// With the bridge term of equation (28), this is the series that the exact coefficients correct.
#pragma once

#include "thermo/chain_solver.hpp"
#include "thermo/radial_transform.hpp"

namespace ufv {

ChainSeries chain_series(const RadialTransform& grid, const Potential& potential, int order);

}  // namespace ufv
