// The biconnected graphs of the sum in equation (3) of docs/method.md, and one graph's share of it.
#pragma once

#include "graph/graph.hpp"
#include "questions/report/report.hpp"

namespace ufv {

struct ListedGraph {
  Graph graph;
  long symmetry_number;
  long spanning_trees;
};

struct GraphsAnswer {
  int l;
  long labelled_graphs;
  std::vector<ListedGraph> graphs;
};

/// Needs l from 2 to 9.
GraphsAnswer graphs(int l);
Report report(const GraphsAnswer& answer);

struct GraphRequest {
  std::string graph6;
  std::optional<int> d = std::nullopt;
  std::optional<int> k_max = std::nullopt;
  std::optional<int> digits = std::nullopt;
  /// With this, long lists and slow shares are given too.
  bool full = false;
};

struct GraphShare {
  int k;
  std::string share;
};

struct GraphAnswer : ListedGraph {
  Remarks remarks;
  int d;
  std::optional<std::string> group;
  std::optional<std::string> kirchhoff_polynomial;
  std::vector<GraphShare> shares;
};

GraphAnswer graph(const GraphRequest& request);
Report report(const GraphAnswer& answer);

/// Counts a graph's symmetries and spanning trees.
ListedGraph listed(const Graph& graph);

}  // namespace ufv
