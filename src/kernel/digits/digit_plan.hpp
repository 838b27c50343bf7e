// How the digit kernel writes the terms h_k of equation (9) of docs/method.md.
//
// The denominator of h_k divides unit^k, where the unit is e, 2e or 4e. So h_k has a finite
// expansion in any mixed radix whose radices multiply up to those powers, and the expansion grows
// with k. Each digit is a double, and is short enough for all its sums to be exact.
#pragma once

#include <cstdint>
#include <vector>

#include "kernel/modular/series_sums.hpp"

namespace ufv {

constexpr int kMaxDigits = 48;

/// h_k = 2^whole_bits Σ_j digit_j / (radices[0] ... radices[j]).
struct DigitPlan {
  /// The plan takes the polynomials whose |q_1| + ... + |q_n| is at most this.
  double largest_norm;
  /// No digit may exceed this in size. Only the first one can, if h_k outgrows the plan.
  double largest_digit;
  int whole_bits;
  std::vector<double> radices;
  /// The number of digits of each h_k.
  std::vector<int> lengths;
  /// The number 1 has this value in the last digit of h_0, and zeros before it.
  double one;

  /// Returns the multiplications for one series of polynomials of this degree.
  int cost(int degree) const;
};

/// Returns plans for ever larger polynomials and series, of which the last takes any that the graph
/// has. `e` is the denominator of its transfer currents, and each series is multiplied by up to
/// `weight`. The list is empty if a prime factor of e does not fit into a digit.
std::vector<DigitPlan> plan_digits(const SeriesShape& shape, std::int64_t e, std::uint64_t weight);

}  // namespace ufv
