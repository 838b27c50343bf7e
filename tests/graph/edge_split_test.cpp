#include <bit>

#include "graph/edge_split.hpp"
#include "support.hpp"

namespace ufv {
namespace {

TEST(EdgeSplit, PredictsItsTerms) {
  Random random(7);
  for (int trial = 0; trial < 40; ++trial) {
    const Graph graph = random.biconnected_graph(random.between(3, 8), 28);
    const EdgeSplit split = best_split(graph);
    const int inner = std::popcount(split.inner);
    double terms = 0;
    std::uint64_t subsets = 0;
    Orbits(graph, split.inner, 2, Complement::identified)
        .walk({0, bit(graph.edge_count() - inner)}, [&](const Orbits::Member& orbit) {
          terms += static_cast<double>(bit(inner));
          subsets += orbit.orbit_size;
        });
    EXPECT_EQ(subsets << inner, bit(graph.edge_count()));
    EXPECT_LE(terms, split.terms);
    EXPECT_LE(inner, kMaxInnerEdges);
  }
}

}  // namespace
}  // namespace ufv
