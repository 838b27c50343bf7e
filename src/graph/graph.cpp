// Graphs, their names, and the test of whether one belongs in equation (3) of docs/method.md.
#include "graph/graph.hpp"

#include <bit>

#include "base/error.hpp"
#include "base/inline.hpp"
#include "base/words.hpp"

namespace ufv {
namespace {

constexpr int kGraph6Offset = 63;
constexpr int kGraph6Bits = 6;

int graph6_length(int vertices) {
  return 1 + (pair_count(vertices) + kGraph6Bits - 1) / kGraph6Bits;
}

}  // namespace

Graph::Graph(int vertices) : vertices_(static_cast<std::uint8_t>(vertices)) {
  check(1 <= vertices && vertices <= kMaxVertices, "a graph has 1 to 13 vertices");
}

Graph::Graph(int vertices, const Neighbours& neighbours) : Graph(vertices) {
  for (int v = 0; v < vertices; ++v) neighbours_[v] = neighbours[v] & all_vertices();
}

Graph Graph::complete(int vertices) {
  Graph graph(vertices);
  for (int v = 0; v < vertices; ++v) graph.neighbours_[v] = graph.all_vertices() & ~bit(v);
  return graph;
}

Graph Graph::from_code(int vertices, std::uint64_t code) {
  check(pair_count(vertices) < 64 && code < bit(pair_count(vertices)), "not the code of a graph");
  Graph graph(vertices);
  for (int high = 1; high < vertices; ++high) {
    for (int low = 0; low < high; ++low) {
      if (contains(code, pair_index(low, high))) graph.connect(low, high);
    }
  }
  return graph;
}

Graph Graph::from_graph6(std::string_view text) {
  if (text.starts_with(">>graph6<<")) text.remove_prefix(10);
  const int vertices = text.empty() ? 0 : text[0] - kGraph6Offset;
  if (2 <= vertices && vertices <= kMaxVertices &&
      static_cast<int>(text.size()) == graph6_length(vertices)) {
    // The pair with the index i goes to the bit i, so each vertex's lower neighbours are one field.
    constexpr auto kReversed = [] {
      std::array<std::uint8_t, bit(kGraph6Bits)> reversed{};
      for (std::size_t i = 0; i < reversed.size(); ++i) {
        for (int j = 0; j < kGraph6Bits; ++j) reversed[i] |= (i >> j & 1) << (kGraph6Bits - 1 - j);
      }
      return reversed;
    }();
    UInt128 pairs = 0;
    unsigned all_digits = 0;
    for (std::size_t i = text.size(); i-- > 1;) {
      const auto digit = static_cast<unsigned>(text[i] - kGraph6Offset);
      all_digits |= digit;
      pairs = pairs << kGraph6Bits | kReversed[digit % kReversed.size()];
    }
    Graph graph(vertices);
    for (int high = 1; high < vertices; pairs >>= high++) {
      graph.neighbours_[high] = static_cast<VertexSet>(pairs & (bit(high) - 1));
      for (int low = 0; low < high; ++low)
        graph.neighbours_[low] |= (graph.neighbours_[high] >> low & 1) << high;
    }
    if (pairs == 0 && all_digits < kReversed.size()) return graph;
  }
  throw InputError(in_quotes(text) +
                   " is not the graph6 name of a graph with 2 to 13 vertices; "
                   "`uf-virial graphs --l 4` lists some");
}

void Graph::connect(int a, int b) {
  neighbours_[a] |= bit(b);
  neighbours_[b] |= bit(a);
}

UFV_EACH_WIDTH int Graph::edge_count() const {
  int ends = 0;
  for (int v = 0; v < vertices_; ++v) ends += std::popcount(neighbours_[v]);
  return ends / 2;
}

std::vector<Edge> Graph::edges() const {
  const EdgeList list(*this);
  return {list.begin(), list.end()};
}

std::uint64_t Graph::code() const {
  check(pair_count(vertices_) < 64, "the graph's code does not fit in 64 bits");
  std::uint64_t code = 0;
  for (int v = 1; v < vertices_; ++v) code |= (neighbours_[v] & (bit(v) - 1)) << pair_count(v);
  return code;
}

std::string Graph::graph6() const {
  std::string text(graph6_length(vertices_), static_cast<char>(kGraph6Offset));
  text[0] = static_cast<char>(kGraph6Offset + vertices_);
  for (const Edge edge : edges()) {
    const int index = pair_index(edge.low, edge.high);
    char& letter = text[1 + index / kGraph6Bits];
    letter = static_cast<char>(letter + (1 << (kGraph6Bits - 1 - index % kGraph6Bits)));
  }
  return text;
}

std::string Graph::edge_list() const {
  std::string text;
  for (const Edge edge : edges()) {
    text += (text.empty() ? "" : " ") + std::to_string(edge.low) + "-" + std::to_string(edge.high);
  }
  return text;
}

VertexSet Graph::first_component(VertexSet within) const {
  unsigned reached = within & -within;
  for (unsigned open = reached; open != 0;) {
    const unsigned found = neighbours_[std::countr_zero(open)] & within & ~reached;
    open = (open & (open - 1)) | found;
    reached |= found;
  }
  return static_cast<VertexSet>(reached);
}

bool Graph::is_biconnected() const {
  for (int v = 0; v < vertices_; ++v) {
    const VertexSet rest = all_vertices() & ~bit(v);
    if (first_component(rest) != rest) return false;
  }
  return vertices_ >= 2 && first_component(all_vertices()) == all_vertices();
}

}  // namespace ufv
