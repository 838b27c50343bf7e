// `graphs` lists the biconnected graphs of the sum in equation (3) of docs/method.md.
#include "answers/answers.hpp"
#include "graph/kirchhoff.hpp"
#include "graph/nauty.hpp"

namespace ufv {

Output graphs_answer(const Arguments& arguments) {
  const int l = arguments.whole("--l", 2, 9);
  Output output;
  output.columns = {"graph6", "edges", "symmetry_number", "spanning_trees", "edge_list"};
  const Integer labellings = factorial(l);
  Integer labelled;
  for (const Graph& graph : generate_graphs(l, Connectivity::biconnected)) {
    const std::uint64_t symmetry = symmetry_number(graph);
    labelled += labellings / symmetry;
    output.rows.push_back({graph.graph6(), graph.edge_count(), symmetry,
                           TransferCurrents(graph).trees(), graph.edge_list()});
  }
  output.facts = {{"l", l}, {"graphs", output.rows.size()}, {"labelled_graphs", labelled.get_si()}};
  return output;
}

}  // namespace ufv
