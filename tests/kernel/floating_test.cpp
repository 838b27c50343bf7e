#include <bit>
#include <cmath>
#include <cstring>

#include "engine/power_series.hpp"
#include "engine/upper_levels.hpp"
#include "graph/kirchhoff.hpp"
#include "graph/vertex_partitions.hpp"
#include "kernel/floating/floating.hpp"
#include "kernel_support.hpp"

namespace ufv {
namespace {

/// One block of a random graph.
struct RandomBlock {
  RandomBlock(Random& random, int most_edges)
      : graph(random.biconnected_graph(random.leaning(2, 10), most_edges)),
        inner(random.bits() % bit(graph.edge_count()) | 1),
        levels(graph, inner, random.leaning(0, graph.edge_count()), random.leaning(1, 100)),
        rest(random.bits() % bit(graph.edge_count() - levels.edges_in_block())) {}

  std::vector<LaneSums> sums(FloatingKernel& kernel, bool accurate) {
    std::vector<LaneSums> sums(static_cast<std::size_t>(levels.plan().block_edges + 1) *
                               (levels.plan().k_max + 1));
    const LaneTables& lanes = levels.tables_for(rest);
    accurate ? kernel.add_double_double(lanes, sums.data()) : kernel.add_plain(lanes, sums.data());
    return sums;
  }

  Graph graph;
  EdgeSet inner;
  UpperLevels levels;
  std::uint64_t rest;
};

TEST(FloatingKernels, GiveTheBitsOfThePlainTwin) {
  Random random(50);
  for (int trial = 0; trial < 24; ++trial) {
    RandomBlock block(random, 45);
    const BlockPlan& plan = block.levels.plan();
    std::vector<std::unique_ptr<FloatingKernel>> kernels;
    for (const KernelKind* kind : kernels_with_eight_lanes())
      kernels.push_back(kind->doubles->make_floating(plan));
    for (const bool accurate : {false, true}) {
      const std::vector<LaneSums> expected =
          block.sums(*kPortableDoubles.make_floating(plan), accurate);
      for (const auto& kernel : kernels) {
        const std::vector<LaneSums> found = block.sums(*kernel, accurate);
        for (std::size_t i = 0; i < found.size(); ++i) {
          using Bits = std::array<std::uint64_t, 2 * kLanes>;
          ASSERT_EQ(std::bit_cast<Bits>(found[i]), std::bit_cast<Bits>(expected[i]))
              << block.graph.graph6();
        }
      }
    }
  }
}

TEST(FloatingKernels, AgreeWithExactSeriesFromListedTrees) {
  Random random(51);
  for (int trial = 0; trial < 30; ++trial) {
    RandomBlock block(random, 14);
    const BlockPlan& plan = block.levels.plan();
    const std::vector<EdgeSet> trees = spanning_trees(block.graph);
    const std::vector<int> row = edge_row(block.graph, block.inner);
    const int lane = random.between(0, (1 << plan.lane_edges) - 1);
    const Integer scale = 4 * trees.size();
    std::vector<Integers> exact(plan.block_edges + 1);
    for (std::uint64_t own = 0; own < bit(plan.block_edges); ++own) {
      const std::uint64_t bits = (block.rest << plan.lane_edges | lane) << plan.block_edges | own;
      EdgeSet subset = 0;
      for (std::size_t i = 0; i < row.size(); ++i) subset |= (bits >> i & 1) << row[i];
      const Integers q =
          rescale_series(tree_polynomial(trees, plan.degree, subset), scale, trees.size());
      add_to(exact[std::popcount(own)], inverse_half_power(q, plan.d, plan.k_max + 1));
    }
    for (const bool accurate : {false, true}) {
      const auto found = block.sums(*select_kernel("auto").doubles->make_floating(plan), accurate);
      for (int size = 0; size <= plan.block_edges; ++size) {
        double largest = static_cast<double>(binomial(plan.block_edges, size));
        for (int k = 0; k <= plan.k_max; largest *= 1 + plan.degree * plan.d / 2.0 / ++k) {
          const LaneSums& sum = found[size * (plan.k_max + 1) + k];
          const Rational miss =
              Rational(sum.high[lane]) + sum.low[lane] - ratio(exact[size][k], power(scale, k));
          EXPECT_LE(abs(miss), largest * (accurate ? 1e-27 : 1e-11))
              << block.graph.graph6() << ", k = " << k;
        }
      }
    }
  }
}

}  // namespace
}  // namespace ufv
