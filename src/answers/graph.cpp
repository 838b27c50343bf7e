// The answer of `graph`: one graph's share of the sum in equation (6) of docs/method.md.
#include <fmt/format.h>

#include "answers/answers.hpp"
#include "base/error.hpp"
#include "base/words.hpp"
#include "graph/kirchhoff.hpp"
#include "graph/nauty.hpp"
#include "sums/coefficients.hpp"
#include "work/task_solver.hpp"

namespace ufv {
namespace {

/// Longer lists are printed only on request, and then up to the second limit.
constexpr std::uint64_t kShortList = 200;
constexpr std::uint64_t kLongList = 1'000'000;
/// Shares that cost more than this many seconds are computed only on request.
constexpr double kQuickCost = 0.5;

std::string group_text(const Graph& graph) {
  std::string text;
  for (const VertexPermutation& image : automorphisms(graph)) {
    if (!text.empty()) text += ' ';
    for (int v = 0; v < graph.vertices(); ++v) text += std::to_string(image[v]);
  }
  return text;
}

std::string polynomial_text(const Graph& graph) {
  const std::vector<Edge> edges = graph.edges();
  std::string text;
  for (const EdgeSet tree : spanning_trees(graph)) {
    const char* joint = text.empty() ? "" : " + ";
    for (int e = 0; e < graph.edge_count(); ++e) {
      if (contains(tree, e))
        text += fmt::format("{}w{}{}", std::exchange(joint, "*"), edges[e].low, edges[e].high);
    }
  }
  return text;
}

void add_shares(const Graph& graph, const Arguments& arguments, Output& output) {
  Problem problem;
  problem.l = graph.vertices();
  if (arguments.has("--d")) problem.dimension = arguments.whole("--d", 1, kMaxDimension);
  if (arguments.has("--k-max"))
    problem.k_max = arguments.whole("--k-max", 0, pair_count(problem.l));
  const int digits =
      arguments.has("--digits") ? arguments.whole("--digits", 1, problem.max_digits()) : 30;
  output.facts.emplace_back("d", problem.d());
  const KernelKind& kernel = select_kernel("auto");
  const auto symmetry = static_cast<double>(symmetry_number(graph));
  const double cost = partition_engine(problem, kernel)->estimate(graph, symmetry).cost;
  if (cost > kQuickCost && !arguments.has("--full")) {
    output.notes.push_back("The shares take about " + duration_text(cost) +
                           ". --full computes them, and --k-max 4 the first ones.");
    return;
  }
  Table table;
  TaskSolver(problem, kernel).solve({problem.l, GraphCode{graph.code()}}, table, kNeverCancelled);
  const auto shares = Coefficients(problem, table, problem.l).decimals(digits);
  for (int k = 0; k <= problem.top_power(graph.edge_count()); ++k)
    output.rows.push_back({problem.l, k, shares[k]});
  output.notes.emplace_back("The share is this graph's part of B*(l,k).");
}

}  // namespace

Output graph_answer(const Arguments& arguments) {
  const Graph graph = Graph::from_graph6(arguments.text("graph6"));
  if (graph.vertices() > 10 || !graph.is_biconnected()) {
    throw InputError(in_quotes(graph.graph6()) + " is not a biconnected graph of 2 to 10 vertices");
  }
  const std::uint64_t symmetry = symmetry_number(graph);
  const std::uint64_t trees = TransferCurrents(graph).trees();
  const std::uint64_t longest = arguments.has("--full") ? kLongList : kShortList;
  Output output;
  output.facts = {{"graph6", graph.graph6()},    {"vertices", graph.vertices()},
                  {"edges", graph.edge_count()}, {"edge_list", graph.edge_list()},
                  {"symmetry_number", symmetry}, {"spanning_trees", trees}};
  if (symmetry <= longest) output.facts.emplace_back("group", group_text(graph));
  if (trees <= longest) output.facts.emplace_back("kirchhoff_polynomial", polynomial_text(graph));
  if (std::max(symmetry, trees) > longest) {
    output.notes.push_back(fmt::format("A group or polynomial of more than {} terms is left out{}.",
                                       longest, longest == kShortList ? "; --full prints it" : ""));
  }
  output.columns = {"l", "k", "share"};
  add_shares(graph, arguments, output);
  return output;
}

}  // namespace ufv
