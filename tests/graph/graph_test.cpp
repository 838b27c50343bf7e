#include "base/error.hpp"
#include "support.hpp"

namespace ufv {
namespace {

TEST(Graphs, KeepTheirNames) {
  EXPECT_EQ(Graph::complete(4).graph6(), "C~");
  Random random(1);
  for (int trial = 0; trial < 50; ++trial) {
    const Graph graph = random.biconnected_graph(random.leaning(2, 11), 55);
    EXPECT_EQ(Graph::from_graph6(graph.graph6()).code(), graph.code());
    EXPECT_EQ(Graph::from_code(graph.vertices(), graph.code()).graph6(), graph.graph6());
  }
  for (const char* bad : {"", "C", "C~~", "C\x01", "Bx"})
    EXPECT_THROW(Graph::from_graph6(bad), InputError);
}

}  // namespace
}  // namespace ufv
