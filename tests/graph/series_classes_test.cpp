#include "graph/series_classes.hpp"

#include <numeric>

#include "graph/kirchhoff.hpp"
#include "support.hpp"

namespace ufv {
namespace {

SeriesClasses classes_of_all_edges(const Graph& graph) {
  std::vector<int> edges(graph.edge_count());
  std::iota(edges.begin(), edges.end(), 0);
  return {graph, edges};
}

TEST(SeriesClasses, AllEdgesOfARingAreInSeriesAndNoneOfACompleteGraph) {
  Graph ring(5);
  for (int v = 0; v < 5; ++v) ring.connect(v, (v + 1) % 5);
  EXPECT_EQ(classes_of_all_edges(ring).highest_equivalent(0b00101), 0b11000U);
  EXPECT_EQ(classes_of_all_edges(Graph::complete(10)).highest_equivalent(0b00101), 0b00101U);
}

TEST(SeriesClasses, EquivalentSubsetsHaveOnePolynomial) {
  Random random(61);
  int moved = 0;
  for (int trial = 0; trial < 200; ++trial) {
    const Graph graph = random.biconnected_graph(random.between(3, 10), 14);
    const EdgeSet subset = random.bits() % bit(graph.edge_count());
    const EdgeSet highest = classes_of_all_edges(graph).highest_equivalent(subset);
    const std::vector<EdgeSet> trees = spanning_trees(graph);
    EXPECT_GE(highest, subset);
    EXPECT_EQ(tree_polynomial(trees, graph.vertices() - 1, highest),
              tree_polynomial(trees, graph.vertices() - 1, subset))
        << graph.graph6();
    moved += highest != subset ? 1 : 0;
  }
  EXPECT_GT(moved, 40);
}

}  // namespace
}  // namespace ufv
