// Seeded random numbers and graphs. The kernel tests need no more than this, so that they can be
// compiled for another processor without nauty and HDF5.
#pragma once

#include <gtest/gtest.h>

#include <random>

#include "graph/graph.hpp"

namespace ufv {

/// Always the same numbers, on every platform.
class Random {
 public:
  explicit Random(std::uint64_t seed) : engine_(seed) {}
  std::uint64_t bits() { return engine_(); }
  int between(int least, int most) { return least + static_cast<int>(bits() % (most - least + 1)); }
  /// Half of the time, one of the two ends.
  int leaning(int least, int most) {
    if (bits() % 2 == 0) return between(least, most);
    return bits() % 2 == 0 ? least : most;
  }

  Graph biconnected_graph(int l, int most_edges) {
    for (;;) {
      Graph graph(l);
      const int density = between(2, 8);
      for (const Edge edge : Graph::complete(l).edges()) {
        if (between(1, 8) <= density) graph.connect(edge.low, edge.high);
      }
      if (graph.is_biconnected() && graph.edge_count() <= most_edges) return graph;
    }
  }

 private:
  std::mt19937_64 engine_;
};

}  // namespace ufv
