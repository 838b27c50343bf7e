// The inner loop of pure repulsion in floating point. Each lane of a vector holds one parent graph
// of equation (18) of docs/method.md, and adds up P^(-d/2) over the ways to join a last vertex to
// it.
//
// Every kernel does the same operations on each lane in the same order, so all of them give the
// same bits. Those of one lane do not depend on the others.
#pragma once

#include "kernel/floating/floating.hpp"

namespace ufv {

constexpr int kMaxParentVertices = 13;
/// This is the least common multiple of 1 to 14, and so of every number of vertices that can tie
/// for the highest degree.
constexpr std::int64_t kTiesMultiple = 360360;

/// Parents of one shape take the same walk over the neighbourhoods, and have the same ties in it.
/// Their vertices are numbered with those of the highest degree first, and then those of one less.
struct ParentShape {
  int vertices;
  int top_degree;
  int top_count;
  int next_count;
};

/// Each innermost list has one entry for each lane.
struct alignas(64) Parents {
  /// The lower triangle of the Laplacian plus the identity, row by row.
  double matrix[kMaxParentVertices * (kMaxParentVertices + 1) / 2][kLanes];
  /// A cut vertex cuts off pieces, and a neighbourhood must meet each. Entry [p][v] is 1 if the
  /// vertex v is in the piece p, and otherwise 0. A lane with fewer pieces has all vertices in the
  /// others.
  double in_piece[kMaxParentVertices][kMaxParentVertices][kLanes];
  int pieces;
  ParentShape shape;
};

/// Sums over the neighbourhoods S of each lane's parent. Each term is divided by its ties.
struct ParentSums {
  /// Σ (-1)^|S| (P / 4^half_bits)^(-d/2), and the same without the signs.
  LaneSums value;
  double size[kLanes];
  int half_bits[kLanes];
  /// Σ (-1)^|S| P and Σ 1, times kTiesMultiple. Both are exact.
  LaneSums trees;
  double count[kLanes];
};

/// Returns the proven bound on the error of ParentSums::value, as a share of its size. The bound is
/// derived in docs/method.md, and u = 2^-53 is the relative error of one operation.
constexpr double parent_sum_error(int d) { return 32.0 * (d + 16) * (d + 16) * 0x1p-106; }

}  // namespace ufv
