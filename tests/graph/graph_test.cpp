#include <bit>
#include <map>
#include <set>

#include "base/error.hpp"
#include "graph/kirchhoff.hpp"
#include "graph/minor_tree.hpp"
#include "graph/nauty.hpp"
#include "graph/split.hpp"
#include "graph/tree_polynomials.hpp"
#include "support.hpp"

namespace ufv {
namespace {

// OEIS A002218 and A013922.
TEST(Graphs, AreCounted) {
  const std::vector<std::size_t> unlabelled{1, 1, 3, 10, 56, 468, 7123, 194066};
  const Integers labelled{1, 1, 10, 238, 11368, 1014888, 166537616, 50680432112};
  for (int l = 2; l <= 9; ++l) {
    const std::vector<Graph> graphs = generate_graphs(l, Connectivity::biconnected);
    Integer sum;
    for (const Graph& graph : graphs) sum += factorial(l) / symmetry_number(graph);
    EXPECT_EQ(graphs.size(), unlabelled[l - 2]);
    EXPECT_EQ(sum, labelled[l - 2]);
    EXPECT_EQ(labelled_biconnected_count(l), labelled[l - 2]);
  }
  EXPECT_EQ(labelled_biconnected_count(13), Integer("290126947098532533378816"));
  EXPECT_EQ(symmetry_number(Graph::complete(13)), factorial(13));
}

TEST(Graphs, FamiliesAreDisjointAndComplete) {
  std::set<std::uint64_t> codes;
  for (std::uint64_t index = 0; index < 7; ++index) {
    for (const Graph& graph : generate_graphs(8, Connectivity::biconnected, {index, 7})) {
      ASSERT_TRUE(codes.insert(graph.code()).second);
    }
  }
  EXPECT_EQ(codes.size(), 7123U);
}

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

/// The plain twin of Orbits: the size of each orbit of edge colourings, at its smallest member.
std::map<std::uint64_t, std::uint32_t> orbits_by_force(const Graph& graph, int colours, bool flip) {
  const std::vector<Edge> edges = graph.edges();
  std::map<int, std::uint64_t> place;
  for (int e = 0; e < graph.edge_count(); ++e) {
    place[pair_index(edges[e].low, edges[e].high)] = Orbits::extent(e, colours);
  }
  const std::uint64_t extent = Orbits::extent(graph.edge_count(), colours);
  const std::vector<VertexPermutation> group = automorphisms(graph);
  std::map<std::uint64_t, std::uint32_t> sizes;
  for (std::uint64_t colouring = 0; colouring < extent; ++colouring) {
    std::uint64_t least = colouring;
    for (const VertexPermutation& map : group) {
      std::uint64_t image = 0;
      std::uint64_t rest = colouring;
      for (const Edge edge : edges) {
        image += rest % colours * place.at(pair_index(map[edge.low], map[edge.high]));
        rest /= colours;
      }
      least = std::min({least, image, flip ? extent - 1 - image : image});
    }
    ++sizes[least];
  }
  return sizes;
}

TEST(Orbits, AgreeWithBruteForceAcrossSpans) {
  Random random(6);
  for (int trial = 0; trial < 40; ++trial) {
    const int colours = random.leaning(2, 3);
    const Graph graph = random.biconnected_graph(random.between(2, 6), colours == 2 ? 11 : 7);
    const bool flip = colours == 2 && trial % 2 == 0;
    Orbits orbits(graph, 0, colours, flip ? Complement::identified : Complement::distinct);
    const std::uint64_t extent = Orbits::extent(graph.edge_count(), colours);
    const std::uint64_t middle = random.bits() % extent;
    std::map<std::uint64_t, std::uint32_t> sizes;
    for (const Span span : {Span{middle, extent}, Span{0, middle}}) {
      orbits.walk(span,
                  [&](const Orbits::Member& orbit) { sizes[orbit.position] += orbit.orbit_size; });
    }
    EXPECT_EQ(sizes, orbits_by_force(graph, colours, flip));
  }
}

TEST(Split, PredictsItsTerms) {
  Random random(7);
  for (int trial = 0; trial < 40; ++trial) {
    const Graph graph = random.biconnected_graph(random.between(3, 8), 28);
    const Split split = best_split(graph);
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
