#include <map>

#include "support.hpp"

namespace ufv {
namespace {

/// The plain twin of Orbits: the size of each orbit of edge colourings, at its smallest member.
std::map<std::uint64_t, std::uint32_t> orbits_by_force(const Graph& graph, int colours, bool flip) {
  const std::vector<Edge> edges = graph.edges();
  std::map<int, std::uint64_t> place;
  for (int e = 0; e < graph.edge_count(); ++e) {
    place[pair_index(edges[e].low, edges[e].high)] = Orbits::colouring_count(e, colours);
  }
  const std::uint64_t count = Orbits::colouring_count(graph.edge_count(), colours);
  const std::vector<VertexPermutation> group = automorphisms(graph);
  std::map<std::uint64_t, std::uint32_t> sizes;
  for (std::uint64_t colouring = 0; colouring < count; ++colouring) {
    std::uint64_t least = colouring;
    for (const VertexPermutation& map : group) {
      std::uint64_t image = 0;
      std::uint64_t rest = colouring;
      for (const Edge edge : edges) {
        image += rest % colours * place.at(pair_index(map[edge.low], map[edge.high]));
        rest /= colours;
      }
      least = std::min({least, image, flip ? count - 1 - image : image});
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
    const std::uint64_t count = Orbits::colouring_count(graph.edge_count(), colours);
    const std::uint64_t middle = random.bits() % count;
    std::map<std::uint64_t, std::uint32_t> sizes;
    for (const Range range : {Range{middle, count}, Range{0, middle}}) {
      orbits.walk(range,
                  [&](const Orbits::Member& orbit) { sizes[orbit.number] += orbit.orbit_size; });
    }
    EXPECT_EQ(sizes, orbits_by_force(graph, colours, flip));
  }
}

}  // namespace
}  // namespace ufv
