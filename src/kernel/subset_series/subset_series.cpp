// Divides the small subsets of a graph's edges among the lanes of vectors.
#include "kernel/subset_series/subset_series.hpp"

#include <algorithm>

#include "base/error.hpp"

namespace ufv {
namespace {

/// The highest edges of a subset, from the lowest of them upwards.
using HighestEdges = std::vector<std::uint8_t>;

void add_groups(const std::vector<HighestEdges>& lanes, int free,
                std::vector<SubsetGroup>& groups) {
  for (std::size_t first = 0; first < lanes.size(); first += kLanes) {
    SubsetGroup& group = groups.emplace_back();
    group.fixed = static_cast<int>(lanes[first].size());
    group.free = free;
    group.used_lanes = static_cast<int>(std::min<std::size_t>(kLanes, lanes.size() - first));
    for (int lane = 0; lane < kLanes; ++lane) {
      for (int i = 0; i < group.fixed; ++i)
        group.edges[i][lane] = lanes[first + lane % group.used_lanes][i];
    }
  }
}

}  // namespace

// Sets of highest edges can share a vector if they have the same size and the same lowest edge.
// Those that are left over when the vectors are full get one more edge in every possible way, and
// so fill vectors of the next size. That ends where setting up a group costs more than idle lanes.
SmallSubsetPlan::SmallSubsetPlan(int edge_count, int highest_power, int dimension, SubsetMode how)
    : edges(edge_count), depth(highest_power), d(dimension), mode(how) {
  check(1 <= depth && depth <= kMaxDepth && depth <= edges && edges <= UINT8_MAX,
        "the kernel for small subsets takes depths from 1 to 25, and up to 255 edges");
  if (mode == SubsetMode::graph_in_each_lane || largest_size() == 0) return;
  const int most_fixed = std::max(1, largest_size() - 2);
  std::vector<HighestEdges> left_over{{}};
  for (int fixed = 1; fixed <= most_fixed; ++fixed) {
    std::vector<HighestEdges> next;
    for (int lowest = 0; lowest < edges; ++lowest) {
      std::vector<HighestEdges> lanes;
      for (const HighestEdges& higher : left_over) {
        if (!higher.empty() && higher.front() <= lowest) continue;
        HighestEdges& longer = lanes.emplace_back(1, static_cast<std::uint8_t>(lowest));
        longer.insert(longer.end(), higher.begin(), higher.end());
      }
      for (; fixed < most_fixed && lanes.size() % kLanes != 0; lanes.pop_back())
        next.push_back(lanes.back());
      add_groups(lanes, lowest, groups);
    }
    add_groups(next, 0, groups);  // The sets that are left over are subsets themselves, too.
    left_over = std::move(next);
  }
}

}  // namespace ufv
