// The kinds of row in the table of integers. docs/formats.md says what their entries mean.
#pragma once

#include <compare>
#include <cstdint>
#include <variant>

#include "sums/remainder.hpp"

namespace ufv {

/// The row of the graphs on l vertices with P spanning trees, as equation (6) of docs/method.md
/// groups them. P is at most 13^11.
struct ExactKey {
  int l;
  std::int64_t P;
  auto operator<=>(const ExactKey&) const = default;
};

/// A row of the pair correlation, equation (21). P1 spanning trees have the marked edge, and P0 do
/// not.
struct PairKey {
  int l;
  std::int64_t P1;
  std::int64_t P0;
  auto operator<=>(const PairKey&) const = default;
};

/// The one row of an order whose terms are rounded to a fixed point and added over all P.
struct FixedPointKey {
  int l;
  auto operator<=>(const FixedPointKey&) const = default;
};

/// The covariance of the sampled engine's estimates of one order.
struct CovarianceKey {
  int l;
  auto operator<=>(const CovarianceKey&) const = default;
};

/// How the sampled engine's extrapolation of one stratum changed with its last orders.
struct LastChangesKey {
  int l;
  Truncation stratum;
  auto operator<=>(const LastChangesKey&) const = default;
};

using RowKey = std::variant<ExactKey, PairKey, FixedPointKey, CovarianceKey, LastChangesKey>;

/// A key as the files encode it, in the datasets table/l, table/P and table/Q.
struct EncodedKey {
  std::int64_t l;
  std::int64_t P;
  std::int64_t Q;
  auto operator<=>(const EncodedKey&) const = default;
};

EncodedKey encode_key(const RowKey& key);
/// Throws CheckError if the numbers encode no key.
RowKey decode_key(const EncodedKey& encoded);

/// Returns the column of (k, j) in a row that holds, for each power k of A, a polynomial of degree
/// k.
constexpr int triangle_index(int k, int j) { return k * (k + 1) / 2 + j; }

}  // namespace ufv
