// The polynomials q(t) of equation (9) of docs/method.md, down to the level at which a kernel
// in doubles takes over. graph/vertex_partitions.hpp explains the vertex partitions and their
// levels.
//
// The table of a subset T holds, for each partition, the q(t) of the graph in which each group is
// contracted to one vertex, times -2 for each vertex that is lost. When an edge enters T, its
// weight falls from 1 + t to 1 - t. So each polynomial gains t times that of the partition which
// also contracts this edge. Edges enter from the last to the first, and the table after edge r
// needs only the vertex partitions of level r.
#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "graph/vertex_partitions.hpp"
#include "kernel/block/block.hpp"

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

  /// Returns the tables of the block in which bit i of `rest` tells whether T has the i-th edge
  /// after the block's own. They are valid until the next call. Rising values of `rest` are
  /// cheapest.
  const LaneTables& tables_for(std::uint64_t rest);

  /// A polynomial is stored from its highest power down, and is filled up with zeros to a whole
  /// number of pieces. The product with t then needs no shift. A table starts with a piece of
  /// zeros.
  struct alignas(32) Piece {
    static constexpr int kLength = 4;
    std::array<double, kLength> coefficients;
  };

 private:
  using Table = std::unique_ptr<Piece[]>;

  /// Returns the number of vertex partitions at level r.
  std::size_t partitions_at(int r) const;
  void make_first_table(const std::vector<std::uint32_t>& trees);
  void plan_block();
  /// Returns the piece that is added to each piece of a table when edge r enters the subset.
  const std::vector<std::uint32_t>& addends(int r);
  /// Writes the table of level r to `to`, from that of the subset without edge r, and returns it.
  const Piece* add_edge(int r, const Piece* from, Table& to);

  PartitionLevels partitions_;
  /// The first piece of each partition's polynomial. These stay below 3 * 115,975.
  std::vector<std::uint32_t> starts_;
  std::vector<std::vector<std::uint32_t>> addends_;
  /// The room for each level. The last holds the table of the empty subset.
  std::vector<Table> levels_;
  /// The table that is valid at each level. It is the one above, unless the subset has the edge.
  std::vector<const Piece*> current_;
  std::array<Table, kLanes> lane_levels_;
  LaneTables lanes_{};
  BlockPlan plan_;
  std::optional<std::uint64_t> rest_;
};

}  // namespace ufv
