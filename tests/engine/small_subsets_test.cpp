#include "engine/engine_support.hpp"
#include "support.hpp"

namespace ufv {
namespace {

TEST(Minors, AgreeWithThePartitionSum) {
  Random random(22);
  const auto kernels = supported_kernels();
  for (int trial = 0; trial < 80; ++trial) {
    const Graph graph = random.biconnected_graph(random.leaning(2, 10), 18);
    Problem problem = at_dimension(graph.vertices(), random.leaning(1, 100));
    std::vector<Row> expected =
        partition_engine(problem, select_kernel("auto"))->solve(graph, kNeverCancelled);
    problem.k_max = random.leaning(0, 8);
    expected[0].values.resize(problem.top_power(graph.edge_count()) + 1);
    const KernelKind& kernel = *kernels[trial % kernels.size()];
    EXPECT_TRUE(small_subsets_engine(problem, kernel)->solve(graph, kNeverCancelled) == expected);
    EXPECT_TRUE(partition_engine(problem, kernel)->solve(graph, kNeverCancelled) == expected);
  }
}

}  // namespace
}  // namespace ufv
