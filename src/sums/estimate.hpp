// The rows of the floating and the sampled engine, which hold estimates and what is known of their
// errors. All entries are fixed-point integers, so they add up in any order.
//
// - The row FixedPointKey has an EstimatedSum for each k.
// - The row CovarianceKey has the C_kj of equation (26) of docs/method.md, with twice the places.
// - A row LastChangesKey has the u of equation (29), as sums/remainder.hpp lays them out.
//
// Only the sampled engine has the last two.
#pragma once

#include <vector>

#include "sums/remainder.hpp"
#include "sums/table.hpp"
#include "sums/uncertainty.hpp"

namespace ufv {

/// A sum in floating point, with the E, σ² and margin of equation (23) for its rounding error.
struct EstimatedSum {
  /// The number of integers that one such sum takes in a row, and the places of three of them.
  static constexpr int kLength = 4;
  static constexpr int kValue = 0;
  static constexpr int kBias = 1;
  static constexpr int kVariance = 2;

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
};

/// The sums over graphs from which the errors of one order follow, in the units of B*(l,k). Unlike
/// the errors themselves, they add up over shards.
struct ErrorSums {
  struct Rounding {
    Rational bias;
    Rational variance;
    Rational margin;
  };

  std::vector<Rounding> rounding;  ///< One for each k.
  Rationals covariance;
  LastChanges last_changes;

  void add(const ErrorSums& other);
  /// Applies equations (23) and (29) to the sums of order l.
  Uncertainty uncertainty(const Problem& problem, int l) const;
};

struct EstimatedShare {
  Rationals values;
  ErrorSums errors;
};

/// Returns what the table's graphs add to order l. The problem's engine must be one of the two.
EstimatedShare estimated_share(const Problem& problem, const Table& table, int l);

/// Tell whether the second and the third kind of row can have this length, in order l.
bool is_covariance_length(int l, std::size_t length);
bool is_last_changes_length(int l, Truncation stratum, std::size_t length);

}  // namespace ufv
