// ∂_B P for all small edge sets B, as minors of the transfer-current matrix.
#pragma once

#include <cstdint>
#include <vector>

#include "graph/kirchhoff.hpp"

namespace ufv {

/// A node is a set B; node 0 is the empty set. Its children add one edge below all of B's.
class MinorTree {
 public:
  /// For the sets of at most `depth` edges, fewer than 2^32. Needs P < 2^31.
  /// Checks that those of q edges add up to C(l-1, q) P.
  MinorTree(const Graph& graph, const TransferCurrents& currents, int depth);

  /// B with `edge` is the node children(B) + edge. Only for sets of fewer than `depth` edges.
  std::uint32_t children(std::uint32_t node) const { return children_[node]; }
  /// ∂_B P for this node and the ones after it.
  const std::int32_t* values(std::uint32_t node) const { return &values_[node]; }

 private:
  void grow(std::uint32_t node, int size, int below);

  int edges_;
  int depth_;
  std::vector<std::int32_t> values_;
  std::vector<std::uint32_t> children_;
  std::vector<std::uint32_t> next_;  ///< [size]: the first free node for sets of that size
  std::vector<double> matrices_;     ///< [size][a][b], b <= a: P det Y(B + a, B + b)
};

}  // namespace ufv
