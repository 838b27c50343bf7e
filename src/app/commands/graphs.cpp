// `graphs` and `graph` show what the sums run over.
#include "questions/graphs/graphs.hpp"

#include "app/commands/commands.hpp"
#include "app/print.hpp"

namespace ufv {

Command graph_command() {
  return {
      "graph", "One graph's group, Kirchhoff polynomial and share of each B*(l,k)",
      "uf-virial graph 'C^'",
      with_formats({{"graph6", "The graph's name, as `graphs` lists it", Option::Kind::required},
                    {"--d", "The dimension (default 3)"},
                    {"--k-max", "The highest power of A"},
                    {"--digits", "Significant digits (default 30)"},
                    {"--full", "Also give a long group or polynomial, and slow shares",
                     Option::Kind::flag}}),
      printing([](const Arguments& arguments) {
        return report(
            graph({arguments.text("graph6"), arguments.whole("--d"), arguments.whole("--k-max"),
                   arguments.whole("--digits"), arguments.has("--full")}));
      })};
}

Command graphs_command() {
  return {"graphs", "The biconnected graphs of an order, with their symmetry numbers",
          "uf-virial graphs --l 5",
          with_formats({{"--l", "The number of vertices, 2 to 9", Option::Kind::required}}),
          printing([](const Arguments& arguments) {
            return report(graphs(arguments.whole("--l").value()));
          })};
}

}  // namespace ufv
