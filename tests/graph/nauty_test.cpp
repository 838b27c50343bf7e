#include <set>
#include <thread>

#include "base/error.hpp"
#include "graph/labelled_sums.hpp"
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

TEST(Graphs, GroupsAreListedFromSeveralThreads) {
  const auto list_groups = [] {
    for (const Graph& graph : generate_graphs(7, Connectivity::biconnected)) {
      EXPECT_EQ(automorphisms(graph).size(), symmetry_number(graph));
    }
  };
  for (int round = 0; round < 5; ++round) {
    const std::jthread other(list_groups);
    list_groups();
  }
}

TEST(Graphs, FamiliesAreDisjointAndComplete) {
  std::set<std::uint64_t> codes;
  for (std::uint32_t index = 0; index < 7; ++index) {
    for (const Graph& graph : generate_graphs(8, Connectivity::biconnected, {index, 7})) {
      ASSERT_TRUE(codes.insert(graph.code()).second);
    }
  }
  EXPECT_EQ(codes.size(), 7123U);
  // geng would end the process.
  EXPECT_THROW(generate_graphs(4, Connectivity::biconnected, {0, 50'000'000}), CheckError);
}

}  // namespace
}  // namespace ufv
