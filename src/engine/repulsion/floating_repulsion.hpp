// Pure repulsion in double-double arithmetic, by equation (18) of docs/method.md. Its error is a
// proven bound. engine/repulsion/repulsion.hpp is its plain twin, in exact integers.
#pragma once

#include "engine/engine.hpp"

namespace ufv {

std::unique_ptr<FamilySum> floating_repulsion_sum(const Problem& problem, const KernelKind& kernel);

/// Returns the seconds that this processor takes for the highest order, from a sample of its
/// families.
double floating_repulsion_seconds(const Problem& problem, const KernelKind& kernel,
                                  const Cancellation& cancellation);

}  // namespace ufv
