// The exact result of a run: integers keyed by order and number of spanning trees.
// docs/formats.md says what they mean for each kind of problem.
#pragma once

#include <array>
#include <compare>
#include <cstdint>
#include <map>

#include "series/problem.hpp"

namespace ufv {

struct Key {
  int l;
  /// The number of spanning trees, at most 13^11. Zero marks a fixed-point sum over all P.
  std::int64_t P;
  /// For the pair correlation, the trees without the marked edge; P then counts those with it.
  std::int64_t Q = 0;

  auto operator<=>(const Key&) const = default;
};

/// The column of (k, j) in a row that holds, for each power k of A, a polynomial of degree k.
constexpr int triangle_index(int k, int j) { return k * (k + 1) / 2 + j; }

/// A checksum modulo 2^61 - 1 that is linear in the integers, so it can be added up beside them.
class Checksum {
 public:
  Checksum() = default;
  explicit Checksum(std::uint64_t value) : value_(value) {}
  /// `label` tells one list of integers from another.
  void add(std::uint64_t label, const Integers& values);
  void add(Checksum other);
  std::uint64_t value() const { return value_; }
  bool operator==(const Checksum&) const = default;

 private:
  std::uint64_t value_ = 0;
};

/// Spreads each input bit over the output: the finaliser of Steele, Lea and Flood's SplitMix64.
std::uint64_t scramble(std::uint64_t value);

struct Table {
  std::map<Key, Integers> rows;
  /// [l]: Σ l!/|Aut G| over the graphs in the table.
  Integers labelled = Integers(kMaxOrder + 1);
  /// Made where the integers are made, and carried along with them.
  Checksum checksum;

  /// Cheapest with rising keys.
  void add(const Key& key, Integers row);
  void count_graphs(int l, const Integer& count);
  void add(Table other);
  /// Throws CheckError if the integers are not those that the checksum was made from.
  void check_intact() const;

  bool operator==(const Table&) const = default;
};

}  // namespace ufv
