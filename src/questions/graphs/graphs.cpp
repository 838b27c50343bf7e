// The answer of `graphs`, and its fields.
#include "questions/graphs/graphs.hpp"

#include "base/interruption.hpp"
#include "graph/kirchhoff.hpp"
#include "graph/nauty.hpp"
#include "questions/report/number.hpp"

namespace ufv {

ListedGraph listed(const Graph& graph) {
  return {graph, static_cast<long>(symmetry_number(graph)), TransferCurrents(graph).trees()};
}

GraphsAnswer graphs(int l) {
  GraphsAnswer answer{within("l", l, 2, 9), 0, {}};
  const long labellings = factorial(l).get_si();
  for (const Graph& graph : generate_graphs(l, Connectivity::biconnected)) {
    allow_interruption();
    answer.labelled_graphs +=
        labellings / answer.graphs.emplace_back(listed(graph)).symmetry_number;
  }
  return answer;
}

Report report(const GraphsAnswer& answer) {
  Report report{Remarks()};
  report.fact("l", long{answer.l});
  report.fact("graphs", std::ssize(answer.graphs));
  report.fact("labelled_graphs", answer.labelled_graphs);
  Fields fields(report, answer.graphs);
  fields.add("graph6", [](const ListedGraph& one) { return one.graph.graph6(); }).key();
  fields.add("edges", [](const ListedGraph& one) { return one.graph.edge_count(); }).brief();
  fields.add("symmetry_number", &ListedGraph::symmetry_number).brief();
  fields.add("spanning_trees", &ListedGraph::spanning_trees).brief();
  fields.add("edge_list", [](const ListedGraph& one) { return one.graph.edge_list(); }).brief();
  return report;
}

}  // namespace ufv
