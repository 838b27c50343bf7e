// Finds the edges in series from the transfer-current matrix Y.
#include "graph/series_classes.hpp"

#include <bit>

#include "base/error.hpp"
#include "graph/kirchhoff.hpp"

namespace ufv {

// The share of the spanning trees that have neither a nor b is (1 - Y_aa)(1 - Y_bb) - Y_ab², and it
// is zero just if the two are in series. With P <= 10^8, the products below fit in 64 bits.
SeriesClasses::SeriesClasses(const Graph& graph, std::span<const int> edges) {
  check(graph.vertices() <= 10, "edges in series are found for at most 10 vertices");
  const std::vector<Edge> all = graph.edges();
  const TransferCurrents currents(graph);
  const auto trees_without = [&](Edge edge) {
    return currents.trees() - currents.scaled(edge, edge);
  };
  std::uint64_t taken = 0;
  for (int i = 0; i < std::ssize(edges); ++i) {
    if (contains(taken, i)) continue;
    std::uint64_t members = bit(i);
    for (int j = i + 1; j < std::ssize(edges); ++j) {
      const Edge a = all[edges[i]];
      const Edge b = all[edges[j]];
      const std::int64_t between = currents.scaled(a, b);
      if (trees_without(a) * trees_without(b) == between * between) members |= bit(j);
    }
    taken |= members;
    if (members != bit(i)) classes_.push_back(members);
  }
}

std::uint64_t SeriesClasses::highest_equivalent(std::uint64_t subset) const {
  for (const std::uint64_t members : classes_) {
    std::uint64_t highest = members;
    for (int absent = std::popcount(members & ~subset); absent > 0; --absent)
      highest &= highest - 1;
    subset = (subset & ~members) | highest;
  }
  return subset;
}

}  // namespace ufv
