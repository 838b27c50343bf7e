// The polynomials q(t) of equation (9) of docs/method.md, down to the level at which a kernel
// in doubles takes over. graph/groupings.hpp explains the levels.
#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "graph/groupings.hpp"
#include "kernel/block.hpp"

namespace ufv {

class UpperLevels {
 public:
  /// Needs at least one inner edge. The first of them become the block's edges and the lane edges.
  UpperLevels(const Graph& graph, EdgeSet inner, int k_max, int d);
  UpperLevels(const UpperLevels&) = delete;
  UpperLevels& operator=(const UpperLevels&) = delete;

  const BlockPlan& plan() const { return plan_; }
  /// Returns the number of edges that vary within a block.
  int edges_in_block() const { return plan_.block_edges + plan_.lane_edges; }

  /// Returns the level above the block in which bit i of `rest` tells whether T has the i-th edge
  /// after the block's own. It is valid until the next call. Rising values of `rest` are cheapest.
  const double* level_for(std::uint64_t rest);

 private:
  void make_room();
  /// Computes level r from level r + 1, with the weight 1 + sign t on edge r.
  void fold(int r, double sign);

  GroupingLevels groupings_;
  /// Where each grouping's polynomial starts in a level. These stay below 10 * 115,975.
  std::vector<std::uint32_t> starts_;
  std::vector<std::vector<FoldStep>> steps_;
  std::vector<std::uint32_t> level_sizes_;
  std::unique_ptr<double[]> storage_;
  std::vector<double*> levels_;
  BlockPlan plan_{};
  std::optional<std::uint64_t> rest_;
};

}  // namespace ufv
