// The graphs of equation (3) of docs/method.md and their symmetries, from McKay and Piperno's
// nauty.
#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <vector>

#include "graph/graph.hpp"

namespace ufv {

/// Entry v is the image of vertex v.
using VertexPermutation = std::array<std::uint8_t, kMaxVertices>;

enum class Connectivity { connected, biconnected };

/// One of `count` disjoint classes into which nauty divides the graphs. Which graphs it holds
/// is nauty's choice; see graph/listing_fingerprint.hpp.
struct Family {
  std::uint32_t index = 0;
  std::uint32_t count = 1;  ///< generate_graphs() checks that it is below 10^8.
};

/// Returns one graph of each isomorphism class, on 2 to 12 vertices.
std::vector<Graph> generate_graphs(int vertices, Connectivity connectivity, Family family = {});

/// Returns the number of biconnected graphs, from the OEIS, A002218.
double graph_count(int vertices);

/// Returns |Aut G|, the paper's symmetry number. It is at most 13!, which is below 2^33.
std::uint64_t symmetry_number(const Graph& graph);

/// Returns l!/|Aut G|.
inline Integer labellings_of(const Graph& graph) {
  return factorial(graph.vertices()) / symmetry_number(graph);
}

/// Lists all of Aut G, for a graph of at most 10 vertices.
std::vector<VertexPermutation> automorphisms(const Graph& graph);

std::string nauty_version();

}  // namespace ufv
