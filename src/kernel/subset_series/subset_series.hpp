// The inner loop of the sampled engine. For every subset T of at most depth/2 edges it computes, in
// doubles, the series of equation (24) of docs/method.md,
//
//     det(I + t M_T)^(-d/2) = Σ_k γ_k(T) t^k,        M = I - 2Y,
//
// and adds up each γ_k over the subsets of one size. Y is the graph's matrix of transfer currents,
// and M_T has the rows and columns of M that belong to T.
//
// Every kernel does the same operations on each lane in the same order, so all of them give the
// same bits.
#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "base/cancellation.hpp"
#include "kernel/floating/floating.hpp"

namespace ufv {

/// The kernels have a loop of their own for each size of subset up to this one.
constexpr int kMaxSubsetSize = 12;
constexpr int kMaxDepth = 2 * kMaxSubsetSize + 1;

/// How the lanes of a vector are used, and so how the matrix M is passed to a kernel.
enum class SubsetMode {
  /// The lanes share the subsets of one graph. M is given row by row.
  one_graph,
  /// The same in double-double arithmetic, which takes some ten times as long. The low parts of M
  /// follow its high parts.
  one_graph_in_double_double,
  /// Each lane has all subsets of a graph of its own. This is faster where a graph has few subsets.
  /// M is given as its lower triangle, row by row, with the kLanes values of an entry side by side.
  graph_in_each_lane
};

/// Eight sets of subsets, one for each lane of a vector. The subsets of a lane share their
/// `fixed` highest edges. Their other edges are any of those numbered below `free`, which are the
/// same in all lanes. So all lanes take the same steps.
struct SubsetGroup {
  int fixed = 0;
  int free = 0;
  int used_lanes = 0;  ///< The other lanes add nothing.
  /// Entry [i][lane] is the i-th fixed edge, from the lowest upwards.
  std::array<std::array<std::uint8_t, kLanes>, kMaxSubsetSize> edges{};
};

/// The order of the work, which is the same for all graphs with one number of edges. The last bits
/// of the sums depend on it.
struct SmallSubsetPlan {
  /// Needs 1 <= depth <= kMaxDepth, and depth <= edges.
  SmallSubsetPlan(int edge_count, int highest_power, int dimension, SubsetMode how);

  int edges;
  int depth;  ///< The highest power of t.
  int d;
  SubsetMode mode;
  /// They hold each subset of 1 to depth/2 edges once. With a graph in each lane there are none.
  std::vector<SubsetGroup> groups;

  int largest_size() const { return depth / 2; }
};

}  // namespace ufv
