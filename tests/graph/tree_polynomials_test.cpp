#include <bit>

#include "graph/kirchhoff.hpp"
#include "graph/tree_polynomials.hpp"
#include "sums/coefficients.hpp"
#include "support.hpp"

namespace ufv {
namespace {

/// Q(u), from the listed trees. Bit i of `bits` tells whether the subset has the i-th edge of
/// `row`.
std::vector<std::int64_t> by_trees(const Graph& graph, const std::vector<int>& row,
                                   std::uint64_t bits) {
  EdgeSet subset = 0;
  for (int i = 0; i < graph.edge_count(); ++i) subset |= contains(bits, i) ? bit(row[i]) : 0;
  std::vector<std::int64_t> Q(graph.vertices());
  for (const EdgeSet tree : spanning_trees(graph)) {
    for (int j = 0; j < graph.vertices(); ++j) Q[j] += binomial(std::popcount(tree & subset), j);
  }
  return Q;
}

TEST(TreePolynomials, AgreeWithListedTreesInAnyOrder) {
  Random random(5);
  for (int trial = 0; trial < 40; ++trial) {
    const Graph graph = random.biconnected_graph(random.between(2, 10), 17);
    const int m = graph.edge_count();
    const EdgeSet inner = random.bits() % bit(m);
    TreePolynomials polynomials(graph, inner);
    for (int visit = 0; visit < 20; ++visit) {
      const std::uint64_t rest = random.bits() % bit(m - polynomials.block_bits());
      const PolynomialBlock block = polynomials.block(rest);
      const std::size_t lane = random.bits() % block.size();
      std::uint64_t row = rest;
      for (int i = 0; i < block.bits; ++i) row = row << 1 | (lane >> i & 1);
      const auto q = by_trees(graph, edge_row(graph, inner), row);
      for (int j = 0; j < graph.vertices(); ++j) ASSERT_EQ(block.coefficient(lane, j), q[j]);
    }
  }
}

TEST(TreePolynomials, HoldTheLargestCoefficients) {
  TreePolynomials polynomials(Graph::complete(10), bit(12) - 1);
  const PolynomialBlock all = polynomials.block(bit(45 - polynomials.block_bits()) - 1);
  for (int j = 0; j < 10; ++j)
    EXPECT_EQ(all.coefficient(all.size() - 1, j), 100'000'000 * binomial(9, j));
}

}  // namespace
}  // namespace ufv
