// A sum of the floating engine, with what is known of its rounding error: equation (26) of
// docs/method.md. All four numbers are fixed-point integers, so they add up in any order.
#pragma once

#include "base/numbers.hpp"

namespace ufv {

struct EstimatedSum {
  /// The number of integers that one such sum takes in a row.
  static constexpr int kLength = 4;

  Integer value;
  /// The error of `value`, as estimated from a sample of the blocks.
  Integer bias;
  /// The variance of that estimate. It has twice the binary places of the others.
  Integer variance;
  /// A bound on the errors that the sample cannot see.
  Integer margin;

  /// Reads the sum for the power k from a row.
  static EstimatedSum at(const Integers& row, int k) {
    return {row.at(kLength * k), row.at(kLength * k + 1), row.at(kLength * k + 2),
            row.at(kLength * k + 3)};
  }

  void append_to(Integers& row) const { row.insert(row.end(), {value, bias, variance, margin}); }

  /// Returns the error that we state: twice the bias, six standard deviations of it, and the
  /// margin.
  Integer error() const { return 2 * abs(bias) + 6 * (sqrt(abs(variance)) + 1) + abs(margin); }
};

}  // namespace ufv
