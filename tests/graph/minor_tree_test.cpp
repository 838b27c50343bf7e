#include "graph/minor_tree.hpp"
#include "graph/kirchhoff.hpp"
#include "support.hpp"

namespace ufv {
namespace {

TEST(Kirchhoff, MinorsCountTheTreesThatContainASet) {
  Random random(4);
  for (int trial = 0; trial < 20; ++trial) {
    const Graph graph = random.biconnected_graph(random.between(3, 8), 14);
    const int m = graph.edge_count();
    const MinorTree minors(graph, TransferCurrents(graph), m);
    const std::vector<std::int64_t> expected = trees_containing(graph);
    for (EdgeSet set = 0; set < bit(m); ++set) {
      std::uint32_t node = 0;
      for (int e = m - 1; e >= 0; --e) node = contains(set, e) ? minors.children(node) + e : node;
      ASSERT_EQ(*minors.values(node), expected[set]);
    }
  }
}

}  // namespace
}  // namespace ufv
