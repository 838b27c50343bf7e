// The polynomials q(t) of docs/method.md: the Kirchhoff polynomial at weight 1 - t on the edges of
// a subset T and 1 + t on the others, for many T at once.
#pragma once

#include <cstdint>
#include <vector>

#include "graph/graph.hpp"

namespace ufv {

/// q(t) for 2^bits subsets. The highest bit of a subset's number stands for the first edge.
/// |q_j| <= C(l-1, j) P, which is below 2^34 for l <= 10.
struct PolynomialBlock {
  const std::int64_t* data;
  int bits;

  std::size_t size() const { return std::size_t{1} << bits; }
  std::int64_t coefficient(std::size_t subset, int j) const { return data[(j << bits) + subset]; }
};

/// Deletion and contraction, shared between subsets. No tree is ever listed.
///
/// The edges are put in a row. Level r holds, for each way in which the first r edges can group
/// the vertices, the weight of all ways to complete a spanning tree with the later edges. Level r
/// follows from level r + 1 by one step per grouping, and level 0 is q(t). Subsets that agree on
/// the later edges share the higher levels, so a subset costs a few steps on average.
class TreePolynomials {
 public:
  /// The row is `inner`, then the other edges. Needs at most 10 vertices.
  TreePolynomials(const Graph& graph, EdgeSet inner);

  /// A block runs over all subsets of this many edges from the start of the row, all of them inner.
  int block_bits() const { return block_bits_; }

  /// The block in which bit i of `rest` tells whether T has the i-th edge after the block's own.
  /// Valid until the next call. Rising values of `rest` are cheapest.
  PolynomialBlock block(std::uint64_t rest);

 private:
  int width_;  ///< coefficients per polynomial
  int edges_;
  int block_bits_;
  std::vector<std::vector<std::uint32_t>> joined_;  ///< [r][grouping]: it, with edge r contracted
  std::vector<std::uint8_t> groups_;                ///< [grouping]: its number of groups
  std::vector<std::vector<std::int64_t>> levels_;   ///< [r], from block_bits_ up
  std::vector<std::int64_t> front_;
  std::vector<std::int64_t> back_;
  std::uint64_t rest_ = 0;
  bool started_ = false;
};

}  // namespace ufv
