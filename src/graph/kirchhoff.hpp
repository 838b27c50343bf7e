// Kirchhoff's polynomial P(w), equation (4) of docs/method.md: its spanning trees listed one by
// one, and its values as determinants.
#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "graph/graph.hpp"

namespace ufv {

/// Returns the terms of the Kirchhoff polynomial P(w). The cost follows their number.
std::vector<EdgeSet> spanning_trees(const Graph& graph);

/// Returns q(t) of equation (9): the sum over `trees` of (1-t)^j (1+t)^(degree-j), where j edges of
/// the tree are in `subset`.
Integers tree_polynomial(const std::vector<EdgeSet>& trees, int degree, EdgeSet subset);

/// Entry B is ∂_B P, the number of spanning trees that contain B. Needs at most 21 edges.
std::vector<std::int64_t> trees_containing(const Graph& graph);

/// Returns P(w) of equation (4) with weights[e] >= 0 on edge e, by exact elimination.
Integer kirchhoff_value(int vertices, const std::vector<Edge>& edges, const Integers& weights);

/// Determinant and adjugate of a Laplacian with one vertex left out. All entries count forests, so
/// they are whole numbers from 0 to 13^11 < 2^41, which doubles hold exactly.
struct Adjugate {
  /// The row and the column of the vertex that is left out are zero.
  using Matrix = std::array<std::array<double, kMaxVertices>, kMaxVertices>;
  double determinant = 0;
  Matrix entries{};
};

/// Returns the adjugate for `graph` (at most 12 vertices) with one more vertex, which is joined to
/// `joined` and is the one left out. That larger graph must be connected. The cost is of order l³.
Adjugate adjugate_with_apex(const Graph& graph, VertexSet joined);

/// Returns the nearest whole number, for |value| < 2^51.
inline double round_small(double value) { return (value + 0x1.8p52) - 0x1.8p52; }

/// The transfer-current matrix Y of a connected graph, whose minors are ∂_B P / P.
class TransferCurrents {
 public:
  explicit TransferCurrents(const Graph& graph);

  /// Returns P, the number of spanning trees.
  std::int64_t trees() const { return static_cast<std::int64_t>(adjugate_.determinant); }
  /// Returns a divisor of P that makes Y an integer matrix: the exponent of the sandpile group.
  std::int64_t denominator() const;
  /// Returns P Y(a, b), which is at most P in size.
  std::int64_t scaled(Edge a, Edge b) const {
    const auto& from = adjugate_.entries[a.low];
    const auto& to = adjugate_.entries[a.high];
    return static_cast<std::int64_t>(from[b.low] - from[b.high] - to[b.low] + to[b.high]);
  }

  /// Returns P times the potential of each vertex, when a unit current enters and leaves at the
  /// ends of `a`. The difference along an edge b is P Y(a, b).
  using Potentials = std::array<double, kMaxVertices>;
  Potentials potentials(Edge a) const {
    Potentials V{};
    for (int v = 0; v < kMaxVertices - 1; ++v)
      V[v] = adjugate_.entries[a.low][v] - adjugate_.entries[a.high][v];
    return V;
  }

 private:
  int last_;
  Adjugate adjugate_;
};

}  // namespace ufv
