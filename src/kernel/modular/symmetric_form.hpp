// The kernels compute g(u), for the weights 1 + u on a subset and 1 elsewhere. The sum over subsets
// needs h(t), for the weights 1 - t and 1 + t. Equation (14) of docs/method.md leads from one to
// the other:
//
//     h(t) = (1 + t)^(-nd/2) g(-2t / (1 + t)).
//
// This is linear, so it is applied once, to the sums.
#pragma once

#include <vector>

#include "kernel/modular/modular.hpp"

namespace ufv {

/// Entry k (k + 1) / 2 + r is the factor of g_r in h_k modulo p, for r <= k <= k_max or more.
const std::vector<Residue>& symmetric_form(int nd, int k_max, Residue p);

}  // namespace ufv
