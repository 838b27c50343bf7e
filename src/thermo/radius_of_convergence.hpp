// The singularity of Z(n*) that is nearest to n* = 0, at which the virial series stops converging.
// docs/method-thermodynamics.md explains the estimate and its error.
#pragma once

#include <optional>
#include <span>

namespace ufv {

/// Fewer orders leave the radius open by more than its own size.
constexpr int kLeastOrderForRadius = 8;

struct Singularity {
  double radius;
  double error;
  /// In radians, from 0 on the positive axis of n* to π on the negative one.
  double angle;
  double angle_error;
};

/// Entry l of each list is B*_l and its error. Returns nothing if the orders are too few.
std::optional<Singularity> nearest_singularity(std::span<const double> B,
                                               std::span<const double> errors);

}  // namespace ufv
