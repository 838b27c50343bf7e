// The graphs of equation (3) of docs/method.md and their symmetries, from McKay and Piperno's
// nauty.
#pragma once

#include <array>
#include <cstdint>
#include <functional>
#include <span>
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

/// Where nauty divides its search into families. Each family repeats the search above that place.
enum class Division {
  /// At two vertices fewer, which gives more, and more even, families.
  deep,
  /// At three fewer, so that far less is repeated.
  shallow
};

/// One graph of each isomorphism class, on 2 to 13 vertices.
struct Listing {
  int vertices;
  Connectivity connectivity;
  Family family = {};
  Division division = Division::deep;
};

using TakeGraphs = std::function<void(std::span<const Graph>)>;

/// Calls take() with at most `lot` graphs at a time. It may ask for their symmetries, but must not
/// list other graphs.
void list_graphs(const Listing& listing, std::size_t lot, const TakeGraphs& take);
std::vector<Graph> generate_graphs(const Listing& listing);
inline std::vector<Graph> generate_graphs(int vertices, Connectivity connectivity,
                                          Family family = {}) {
  return generate_graphs({vertices, connectivity, family});
}

/// These return the number of biconnected and of connected graphs, from the OEIS, A002218 and
/// A001349.
double graph_count(int vertices);
double connected_graph_count(int vertices);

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
