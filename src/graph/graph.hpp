// Simple graphs on at most 13 labelled vertices.
#pragma once

#include <array>
#include <bit>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "base/numbers.hpp"

namespace ufv {

constexpr int kMaxVertices = 13;

/// Bit v stands for vertex v.
using VertexSet = std::uint16_t;
/// Bit e stands for entry e of Graph::edges(). Only for graphs of at most 63 edges.
using EdgeSet = std::uint64_t;

constexpr std::uint64_t bit(int index) { return std::uint64_t{1} << index; }
constexpr bool contains(std::uint64_t set, int index) { return ((set >> index) & 1) != 0; }

struct Edge {
  int low;
  int high;
};

/// Returns the place of the pair {a, b} in graph6 order: 01, 02, 12, 03, ...
constexpr int pair_index(int a, int b) { return a < b ? pair_count(b) + a : pair_count(a) + b; }

class Graph {
 public:
  using Neighbours = std::array<VertexSet, kMaxVertices>;

  explicit Graph(int vertices);
  /// Entry v holds the neighbours of vertex v. Only those below `vertices` are taken.
  Graph(int vertices, const Neighbours& neighbours);
  static Graph complete(int vertices);
  /// This is the inverse of code().
  static Graph from_code(int vertices, std::uint64_t code);
  /// Throws InputError for anything but a graph6 string of 2 to 13 vertices.
  static Graph from_graph6(std::string_view text);

  void connect(int a, int b);

  int vertices() const { return vertices_; }
  VertexSet all_vertices() const { return static_cast<VertexSet>(bit(vertices_) - 1); }
  VertexSet neighbours(int vertex) const { return neighbours_[vertex]; }
  const Neighbours& neighbours() const { return neighbours_; }
  int edge_count() const;
  /// Lists the edges in graph6 order.
  std::vector<Edge> edges() const;
  /// Returns a word with bit pair_index(a, b) set for each edge. Needs at most 11 vertices.
  std::uint64_t code() const;
  std::string graph6() const;
  /// Returns text such as "0-1 0-2 1-2".
  std::string edge_list() const;

  /// Returns the vertices of `within` that can be reached from its lowest vertex without leaving
  /// it.
  VertexSet first_component(VertexSet within) const;
  /// Tells whether the graph is connected, and stays so without any one vertex. The single edge
  /// counts as biconnected.
  bool is_biconnected() const;

 private:
  Neighbours neighbours_{};
  std::uint8_t vertices_;
};

/// The edges of a graph in graph6 order. Unlike Graph::edges(), it allocates no memory.
class EdgeList {
 public:
  explicit EdgeList(const Graph& graph) {
    for (int high = 1; high < graph.vertices(); ++high) {
      for (auto lower = graph.neighbours(high) & (bit(high) - 1); lower != 0; lower &= lower - 1)
        edges_[size_++] = {std::countr_zero(lower), high};
    }
  }

  int size() const { return size_; }
  Edge operator[](std::ptrdiff_t index) const { return edges_[index]; }
  const Edge* begin() const { return edges_.data(); }
  const Edge* end() const { return begin() + size_; }

 private:
  std::array<Edge, pair_count(kMaxVertices)> edges_;
  int size_ = 0;
};

}  // namespace ufv
