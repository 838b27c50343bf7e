// What a run computes. Two runs of one problem give the same integers.
#pragma once

#include <array>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "base/numbers.hpp"

namespace ufv {

enum class Model { attractive, two_gaussian, scaled };
enum class EngineKind { partition, direct, recursive, approximate };
enum class Quantity { virial, pair_correlation };

/// The words of the config, in the order of the enumerators.
constexpr std::array<std::string_view, 3> kModelNames{"attractive", "two-gaussian", "scaled"};
constexpr std::array<std::string_view, 4> kEngineNames{"partition", "direct", "recursive",
                                                       "approximate"};
constexpr std::array<std::string_view, 2> kQuantityNames{"virial", "pair-correlation"};

constexpr int kMaxOrder = 13;
constexpr int kMaxDimension = 100;
/// The value of Problem::d that stands for every dimension at once.
constexpr int kSymbolic = 0;

struct Problem {
  int l = 2;
  int d = 3;
  std::optional<int> k_max;
  Model model = Model::attractive;
  Rational range_ratio = 1;
  int p = 1;
  EngineKind engine = EngineKind::partition;
  int fluctuation_order = 4;
  Quantity quantity = Quantity::virial;

  /// The highest power of A that is computed for a graph with this many edges.
  int top_power(int edges) const;
  /// Whether k_max leaves out a power of A at this order.
  bool is_cut(int order) const { return k_max && *k_max < pair_count(order); }
  /// Zero if the sums of this order are exact, or else their number of binary places.
  int fixed_point_bits(int order) const;
  int max_digits() const;

  /// Throws InputError, naming the limit, for a problem that the program cannot take on.
  void validate() const;
  /// The config keys that apply, each with its value.
  std::vector<std::pair<std::string, std::string>> settings() const;
  /// "l = 7, d = 3, ...".
  std::string describe() const;
  /// Empty for equal problems; otherwise "l = 6, not 7" for each setting that differs.
  std::string difference_from(const Problem& wanted) const;
};

}  // namespace ufv
