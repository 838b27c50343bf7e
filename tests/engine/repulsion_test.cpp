#include <bit>

#include "engine/repulsion/repulsion.hpp"
#include "graph/kirchhoff.hpp"
#include "support.hpp"

namespace ufv {
namespace {

TEST(Repulsion, ExtensionsAgreeWithListedGraphs) {
  const Problem problem = problem_of(R"({"l": 9, "k_max": 0})");
  for (int l = 3; l <= 9; ++l) {
    Table expected;
    for (const Graph& graph : generate_graphs(l, Connectivity::biconnected)) {
      const Integer labellings = factorial(l) / symmetry_number(graph);
      expected.add(ExactKey{l, TransferCurrents(graph).trees()},
                   {alternating(graph.edge_count()) * labellings});
      expected.count_graphs(l, labellings);
    }
    Table found;
    for (std::uint32_t index = 0; index < 3; ++index)
      add_extensions(problem, l, generate_graphs(l - 1, Connectivity::connected, {index, 3}), found,
                     kNeverCancelled);
    EXPECT_TRUE(found == expected) << l;
  }
}

TEST(Repulsion, FixedPointAgreesWithPlainDeterminantsAtOrder11) {
  const Problem problem = problem_of(R"({"l": 11, "k_max": 0})");
  const Family family{3011, 9000};
  Rational expected;
  Rational signed_trees;
  for (const Graph& parent : generate_graphs(10, Connectivity::connected, family)) {
    const Integer labellings = factorial(11) / symmetry_number(parent);
    for (std::uint64_t joined = 1; joined < bit(10); ++joined) {
      const Graph graph = Graph::from_code(11, parent.code() | joined << pair_count(10));
      int ties = 0;
      bool highest = true;
      for (int v = 0; v < 11; ++v) {
        ties += std::popcount(graph.neighbours(v)) == std::popcount(joined) ? 1 : 0;
        highest = highest && std::popcount(graph.neighbours(v)) <= std::popcount(joined);
      }
      if (!highest || !graph.is_biconnected()) continue;
      const Integer P = kirchhoff_value(11, graph.edges(), Integers(graph.edge_count(), 1));
      signed_trees += ratio(alternating(graph.edge_count()) * labellings * P, ties);
      expected += ratio(alternating(graph.edge_count()) * labellings, ties) *
                  scaled_half_power(1, P, 3, problem.fixed_point_bits(11).value());
    }
  }
  Table found;
  add_extensions(problem, 11, generate_graphs(10, Connectivity::connected, family), found,
                 kNeverCancelled);
  EXPECT_NE(expected, 0);
  EXPECT_EQ(found.signed_trees[11], signed_trees);
  EXPECT_EQ(found.signed_trees_graphs[11], found.labelled[11]);
  EXPECT_EQ(found.rows.at(FixedPointKey{11}).unpack().at(0), expected);
}

}  // namespace
}  // namespace ufv
