// Spanning trees, listed one by one and counted by Kirchhoff's determinant.
#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "graph/graph.hpp"

namespace ufv {

/// The terms of the Kirchhoff polynomial P(w). The cost follows their number.
std::vector<EdgeSet> spanning_trees(const Graph& graph);

/// q(t): the sum over `trees` of (1-t)^j (1+t)^(degree-j), where j of a tree's edges are in
/// `subset`.
Integers tree_polynomial(const std::vector<EdgeSet>& trees, int degree, EdgeSet subset);

/// Entry B is ∂_B P, the number of spanning trees that contain B. Needs at most 21 edges.
std::vector<std::int64_t> trees_containing(const Graph& graph);

/// P(w) at weights[e] >= 0 on edge e, by exact elimination.
Integer kirchhoff_value(int vertices, const std::vector<Edge>& edges, const Integers& weights);

/// Determinant and adjugate of a Laplacian with one vertex left out. All entries count forests, so
/// they are whole numbers from 0 to 13^11 < 2^41, which doubles hold exactly.
struct Adjugate {
  using Matrix = std::array<std::array<double, kMaxVertices - 1>, kMaxVertices - 1>;
  double determinant = 0;
  Matrix entries{};
};

/// For the graph that `graph` (at most 12 vertices) becomes when a further vertex, the one left
/// out, is joined to `joined`. That graph must be connected. Costs l^3.
Adjugate adjugate_with_apex(const Graph& graph, VertexSet joined);

/// The nearest whole number, for |value| < 2^51.
inline double round_small(double value) { return (value + 0x1.8p52) - 0x1.8p52; }

/// The transfer-current matrix Y of a connected graph, whose minors are ∂_B P / P.
class TransferCurrents {
 public:
  explicit TransferCurrents(const Graph& graph);

  /// P, the number of spanning trees.
  std::int64_t trees() const { return static_cast<std::int64_t>(adjugate_.determinant); }
  /// A divisor of P that makes Y an integer matrix: the exponent of the sandpile group.
  std::int64_t denominator() const;
  /// P Y(a, b), at most P in size.
  std::int64_t scaled(Edge a, Edge b) const;

 private:
  int last_;
  Adjugate adjugate_;
};

}  // namespace ufv
