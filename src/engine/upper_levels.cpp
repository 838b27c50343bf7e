// Deletion and contraction with the weights 1 + t and 1 - t of equation (9) of docs/method.md.
// Every coefficient is a whole number of at most C(l-1, j) P < 2^34 in size, which a double holds
// exactly.
#include "engine/upper_levels.hpp"

#include <algorithm>
#include <bit>

#include "base/error.hpp"
#include "graph/groupings.hpp"
#include "graph/kirchhoff.hpp"

namespace ufv {

UpperLevels::UpperLevels(const Graph& graph, EdgeSet inner, int k_max, int d) {
  check(inner != 0, "a block needs an inner edge");
  const GroupingLevels groupings(graph, inner);
  std::vector<std::uint32_t> starts{0};  // They stay below 10 * 115,975.
  for (const std::uint8_t groups : groupings.groups) starts.push_back(starts.back() + groups);
  for (const std::vector<std::uint32_t>& joined : groupings.joined) {
    std::vector<FoldStep>& steps = steps_.emplace_back(joined.size());
    for (std::size_t i = 0; i < joined.size(); ++i)
      steps[i] = {starts[i], starts[joined[i]], groupings.groups[i]};
    level_sizes_.push_back(starts[joined.size()]);
  }
  level_sizes_.push_back(starts.back());
  for (const std::uint32_t size : level_sizes_) levels_.emplace_back(size);
  // With no edges left, only the grouping that has joined all vertices is a spanning tree.
  for (std::size_t i = 0; i < groupings.groups.size(); ++i) {
    if (groupings.groups[i] == 1) levels_.back()[starts[i]] = 1;
  }

  const int lane_edges = std::min(kLaneEdges, std::popcount(inner) - 1);
  const int block_edges = std::min(kBlockEdges, std::popcount(inner) - lane_edges);
  plan_ = {graph.vertices() - 1,
           k_max,
           d,
           static_cast<double>(TransferCurrents(graph).trees()),
           block_edges,
           lane_edges,
           std::span(steps_).first(block_edges + lane_edges),
           std::span(level_sizes_).first(block_edges + lane_edges + 1)};

  // The levels count the spanning trees in a way that shares nothing with the determinant.
  level_for(0);
  for (int r = edges_in_block() - 1; r >= 0; --r) fold(r, 1);
  check(levels_[0][0] == plan_.P, "the determinant is not the number of spanning trees");
}

void UpperLevels::fold(int r, double sign) {
  const double* from = levels_[r + 1].data();
  double* to = levels_[r].data();
  for (const auto [own, joined, length] : steps_[r]) {
    double lower = 0;
    std::uint32_t j = 0;
    for (; joined != own && j + 1 < length; ++j) {
      const double with = from[joined + j];
      to[own + j] = from[own + j] + with + lower;
      lower = sign * with;
    }
    to[own + j] = from[own + j] + lower;
    for (++j; j < length; ++j) to[own + j] = from[own + j];
  }
}

const double* UpperLevels::level_for(std::uint64_t rest) {
  const int first = edges_in_block();
  const int stale = rest_ ? static_cast<int>(std::bit_width(rest ^ *rest_))
                          : static_cast<int>(steps_.size()) - first;
  rest_ = rest;
  for (int r = first + stale - 1; r >= first; --r) fold(r, contains(rest, r - first) ? -1 : 1);
  return levels_[first].data();
}

}  // namespace ufv
