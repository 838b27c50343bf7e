// The kernels work with weights 1 + u on a subset and 1 elsewhere, where no coefficient of the
// polynomial is negative. The weights 1 - t and 1 + t, under which a subset and its complement are
// alike, follow from the homogeneity of P:
//
//     h(t) = (1 + t)^(-nd/2) g(-2t / (1 + t)).
//
// This is linear, so it is applied to sums, once.
#pragma once

#include <vector>

#include "kernel/modular.hpp"

namespace ufv {

/// Entry k (k + 1) / 2 + r is the factor of g_r in h_k modulo p, for r <= k <= k_max or more.
const std::vector<Residue>& symmetric_form(int nd, int k_max, Residue p);

}  // namespace ufv
