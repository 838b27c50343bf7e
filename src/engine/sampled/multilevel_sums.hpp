// Adds up the terms of equations (26) and (29) of docs/method.md over the graphs of one unit of the
// multilevel design, into the rows that sums/estimate.hpp describes.
//
// Each graph's terms are rounded on their own and then added exactly. So the rows do not depend on
// which graphs share a unit.
#pragma once

#include <map>
#include <span>

#include "base/fixed_point_sums.hpp"
#include "sums/table.hpp"

namespace ufv {

/// The factor (-1)^m l!/|Aut G| P^(-d/2) of a graph's x_k. It is mantissa × 2^exponent, since at a
/// large d it leaves the range of a double.
struct GraphWeight {
  GraphWeight(int edges, std::int64_t labellings, std::int64_t trees, int d);

  DoubleDouble mantissa;
  int exponent;
};

class MultilevelSums {
 public:
  MultilevelSums(const Problem& problem, int l);

  /// Notes a graph for the checks against the generating functions.
  void count_graph(int edges, std::int64_t labellings, std::int64_t trees);
  /// These take lists with an entry for each k, from 0 on.
  void add_values(const GraphWeight& weight, std::span<const DoubleDouble> values);
  void add_covariance(const GraphWeight& weight, std::span<const DoubleDouble> scatter);
  /// These take the graph's terms over its inclusion probability.
  void add_margins(const GraphWeight& weight, std::span<const double> margins, double chance);
  void add_last_changes(const GraphWeight& weight, Truncation stratum,
                        std::span<const DoubleDouble> changes, double chance);

  void add_to(Table& table) const;

 private:
  int l_;
  int places_;
  /// A graph has at most 11! labellings and 11^9 trees, so these can take 2^70 graphs.
  Int128 labelled_ = 0;
  Int128 signed_trees_ = 0;
  FixedPointSums values_;
  FixedPointSums margins_;
  FixedPointSums covariance_;
  std::size_t covariance_length_ = 0;
  std::map<Truncation, FixedPointSums> last_changes_;
};

}  // namespace ufv
