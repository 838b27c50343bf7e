// The kernels that the tests hold against the plain twins.
#pragma once

#include "kernel/kernel.hpp"
#include "random.hpp"

namespace ufv {

/// Lists this processor's kernels, and last one that has the shape of AVX-512 on any processor.
std::vector<const KernelKind*> kernels_with_eight_lanes();

}  // namespace ufv
