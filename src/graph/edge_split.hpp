// A split of a graph's edges into inner ones, whose subsets a rank expands in full, and outer
// ones, whose subsets the root reduces by symmetry.
#pragma once

#include "graph/graph.hpp"

namespace ufv {

struct EdgeSplit {
  EdgeSet inner = 0;
  /// The number of terms left after symmetry and complement. It is an upper bound, and nearly
  /// always exact.
  double terms = 0;
};

/// All subsets of the inner edges belong to one unit; 2^19 of them take about 0.2 s at l = 9.
constexpr int kMaxInnerEdges = 19;

/// In the exact engine, listing, sending and folding one outer subset takes as long as this many
/// terms.
constexpr double kExactOverhead = 24;

/// Returns the cheapest of "the edges inside U" and "the edges touching U" over all vertex sets U.
/// At least one edge is outer. Costs |Aut G| steps for each orbit of vertex sets.
/// Each outer subset is charged `overhead` terms.
EdgeSplit best_split(const Graph& graph, double overhead = kExactOverhead,
                     int most_inner = kMaxInnerEdges);

/// Estimates the terms of that split, quickly, for a graph with `symmetry` automorphisms.
double estimated_terms(const Graph& graph, double symmetry, double overhead = kExactOverhead);

}  // namespace ufv
