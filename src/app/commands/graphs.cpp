#include "app/commands/commands.hpp"
#include "app/sheet.hpp"
#include "graph/kirchhoff.hpp"
#include "graph/nauty.hpp"

namespace ufv {
namespace {

int run(const Arguments& arguments) {
  const int l = arguments.whole("--l", 2, 9);
  Sheet sheet;
  sheet.columns = {"graph6", "edges", "symmetry_number", "spanning_trees", "edge_list"};
  const Integer labellings = factorial(l);
  Integer labelled;
  for (const Graph& graph : generate_graphs(l, Connectivity::biconnected)) {
    const std::uint64_t symmetry = symmetry_number(graph);
    labelled += labellings / symmetry;
    sheet.rows.push_back({graph.graph6(), graph.edge_count(), symmetry,
                          TransferCurrents(graph).trees(), graph.edge_list()});
  }
  sheet.facts = {{"l", l}, {"graphs", sheet.rows.size()}, {"labelled_graphs", labelled.get_si()}};
  sheet.print(arguments);
  return 0;
}

}  // namespace

Command graphs_command() {
  return {"graphs", "The biconnected graphs of an order, with their symmetry numbers",
          "uf-virial graphs --l 5",
          with_formats({{"--l", "The number of vertices, 2 to 9", Option::Kind::required}}), run};
}

}  // namespace ufv
