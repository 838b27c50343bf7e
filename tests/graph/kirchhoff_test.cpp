#include "graph/kirchhoff.hpp"
#include "support.hpp"

namespace ufv {
namespace {

TEST(Kirchhoff, DeterminantsCountTheListedTrees) {
  Random random(2);
  for (int trial = 0; trial < 40; ++trial) {
    const Graph graph = random.biconnected_graph(random.leaning(2, 7), 21);
    const std::vector<EdgeSet> trees = spanning_trees(graph);
    EXPECT_EQ(TransferCurrents(graph).trees(), std::ssize(trees));
    Integers weights;
    for (int e = 0; e < graph.edge_count(); ++e) weights.emplace_back(random.leaning(0, 1000));
    Integer sum;
    for (const EdgeSet tree : trees) {
      Integer product = 1;
      for (int e = 0; e < graph.edge_count(); ++e) product *= contains(tree, e) ? weights[e] : 1;
      sum += product;
    }
    EXPECT_EQ(kirchhoff_value(graph.vertices(), graph.edges(), weights), sum);
  }
}

TEST(Kirchhoff, DoublesAreExactOnTheLargestGraphs) {
  EXPECT_EQ(TransferCurrents(Graph::complete(13)).trees(), power(Integer(13), 11));
  Random random(3);
  for (int trial = 0; trial < 200; ++trial) {
    const Graph graph = random.biconnected_graph(13, 78);
    EXPECT_EQ(TransferCurrents(graph).trees(),
              kirchhoff_value(13, graph.edges(), Integers(graph.edge_count(), 1)));
  }
}

}  // namespace
}  // namespace ufv
