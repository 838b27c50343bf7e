// What the tests of this folder share.
#pragma once

#include "support.hpp"

namespace ufv {

inline Problem at_dimension(int l, int d) {
  Problem problem;
  problem.l = l;
  problem.dimension = d;
  return problem;
}

/// Cuts the graph into about `pieces` ranges under this numbering, and adds them up.
inline std::vector<Row> in_pieces(const Engine& engine, const Graph& graph, Numbering numbering,
                                  int pieces) {
  Integers sums;
  const double budget =
      engine.cut(graph, numbering, {0, numbering.count}, 1e99).at(0).cost / pieces;
  for (Range left{0, numbering.count}; left.size() > 0;) {
    for (const TermRange& terms : engine.cut(graph, numbering, left, budget)) {
      add_to(sums, engine.compute(graph, terms, kNeverCancelled));
      left.begin = terms.range.end;
    }
  }
  return engine.finish(graph, numbering, sums);
}

}  // namespace ufv
