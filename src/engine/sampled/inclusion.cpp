// The random numbers of the sample, and the measure of a graph in equation (27) of docs/method.md.
#include "engine/sampled/inclusion.hpp"

#include <utility>

#include "sums/checksum.hpp"

namespace ufv {

UniformNumber::UniformNumber(const Graph& graph, std::int64_t seed)
    : steps_(scramble(scramble(graph.code() * 16 + graph.vertices()) +
                      scramble(~static_cast<std::uint64_t>(seed))) >>
             (64 - kProbabilityBits)) {}

// By Foster's theorem the resistances add up to l - 1.
double resistance_spread(const Graph& graph, const TransferCurrents& currents) {
  const EdgeList edges(graph);
  const std::int64_t m = edges.size();
  const std::int64_t total = currents.trees() * (graph.vertices() - 1);
  double spread = 0;
  for (const Edge edge : edges) {
    const double deviation =
        static_cast<double>(m * currents.scaled(edge, edge) - total) / static_cast<double>(total);
    spread += deviation * deviation / static_cast<double>(m);
  }
  return spread;
}

// This is a partial Fisher-Yates shuffle of the pairs.
Graph random_graph(int l, int edges, std::uint64_t& counter) {
  std::vector<Edge> pairs = Graph::complete(l).edges();
  Graph graph(l);
  for (int i = 0; i < edges; ++i) {
    std::swap(pairs[i], pairs[i + scramble(++counter) % (pairs.size() - i)]);
    graph.connect(pairs[i].low, pairs[i].high);
  }
  return graph;
}

}  // namespace ufv
