// Graph generation and automorphism groups, by McKay and Piperno's nauty.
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

/// One of `count` disjoint classes of graphs. Which graphs it holds depends on nauty's version.
struct Family {
  std::uint64_t index = 0;
  std::uint64_t count = 1;
};

/// One graph of each isomorphism class, on 2 to 12 vertices.
std::vector<Graph> generate_graphs(int vertices, Connectivity connectivity, Family family = {});

/// |Aut G|, the paper's symmetry number. At most 13!, which is below 2^33.
std::uint64_t symmetry_number(const Graph& graph);

/// All of Aut G, for a graph of at most 10 vertices.
std::vector<VertexPermutation> automorphisms(const Graph& graph);

std::string nauty_version();

}  // namespace ufv
