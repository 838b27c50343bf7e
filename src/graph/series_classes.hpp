// Edges in series, and the edge subsets that they make equivalent in equation (9) of
// docs/method.md.
//
// Two edges of a biconnected graph are in series if cutting both disconnects it, as do the two
// edges at a vertex of degree 2. Every cycle then has both edges or neither, so exchanging them
// turns spanning trees into spanning trees. The polynomial q(t) of a subset therefore depends on
// how many edges it has of each series class, and not on which.
#pragma once

#include <span>
#include <vector>

#include "graph/graph.hpp"

namespace ufv {

class SeriesClasses {
 public:
  /// Takes only these entries of graph.edges(). Bit i of a subset stands for edges[i].
  SeriesClasses(const Graph& graph, std::span<const int> edges);

  /// Returns the largest number among the subsets that differ from this one only by exchanges of
  /// edges in series.
  std::uint64_t highest_equivalent(std::uint64_t subset) const;

 private:
  std::vector<std::uint64_t> classes_;  ///< Only those of two or more edges.
};

}  // namespace ufv
