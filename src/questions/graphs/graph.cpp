// The answer of `graph`: one graph's share of the sum in equation (6) of docs/method.md.
#include <fmt/format.h>

#include "base/argument.hpp"
#include "base/error.hpp"
#include "base/words.hpp"
#include "graph/kirchhoff.hpp"
#include "graph/nauty.hpp"
#include "questions/graphs/graphs.hpp"
#include "questions/report/number.hpp"
#include "sums/coefficients.hpp"
#include "work/task_solver.hpp"

namespace ufv {
namespace {

/// Longer lists are printed only on request, and then up to the second limit.
constexpr long kShortList = 200;
constexpr long kLongList = 1'000'000;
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

void add_shares(const GraphRequest& request, GraphAnswer& answer) {
  const Graph& graph = answer.graph;
  Problem problem;
  problem.l = graph.vertices();
  problem.dimension = answer.d = within("d", request.d.value_or(problem.d()), 1, kMaxDimension);
  if (request.k_max) problem.k_max = within("k_max", *request.k_max, 0, pair_count(problem.l));
  const int digits = within("digits", request.digits.value_or(30), 1, problem.max_digits());
  const KernelKind& kernel = select_kernel("auto");
  const double cost = partition_engine(problem, kernel)
                          ->estimate(graph, static_cast<double>(answer.symmetry_number))
                          .cost;
  if (cost > kQuickCost && !request.full) {
    answer.remarks.findings.push_back(
        fmt::format("The shares take about {}. {} computes them, and {} the first ones.",
                    duration_text(cost), argument("full"), argument("k_max", "4")));
    return;
  }
  Table table;
  TaskSolver(problem, kernel).solve({problem.l, GraphCode{graph.code()}}, table, kNeverCancelled);
  const auto shares = Coefficients(problem, table, problem.l).decimals(digits);
  for (int k = 0; k <= problem.top_power(graph.edge_count()); ++k)
    answer.shares.push_back({k, shares[k]});
  answer.remarks.findings.emplace_back("The share is this graph's part of B*(l,k).");
}

}  // namespace

GraphAnswer graph(const GraphRequest& request) {
  const Graph graph = Graph::from_graph6(request.graph6);
  require_input(graph.vertices() <= 10 && graph.is_biconnected(),
                in_quotes(graph.graph6()) + " is not a biconnected graph of 2 to 10 vertices");
  GraphAnswer answer{listed(graph), {}, 0, std::nullopt, std::nullopt, {}};
  const long longest = request.full ? kLongList : kShortList;
  if (answer.symmetry_number <= longest) answer.group = group_text(graph);
  if (answer.spanning_trees <= longest) answer.kirchhoff_polynomial = polynomial_text(graph);
  if (!answer.group || !answer.kirchhoff_polynomial) {
    answer.remarks.findings.push_back(
        fmt::format("A group or polynomial of more than {} terms is left out{}.", longest,
                    request.full ? "" : "; " + argument("full") + " prints it"));
  }
  add_shares(request, answer);
  return answer;
}

Report report(const GraphAnswer& answer) {
  Report report(answer.remarks);
  const Graph& graph = answer.graph;
  report.fact("graph6", graph.graph6());
  report.fact("vertices", long{graph.vertices()});
  report.fact("edges", long{graph.edge_count()});
  report.fact("edge_list", graph.edge_list());
  report.fact("symmetry_number", answer.symmetry_number);
  report.fact("spanning_trees", answer.spanning_trees);
  if (answer.group) report.fact("group", *answer.group);
  if (answer.kirchhoff_polynomial)
    report.fact("kirchhoff_polynomial", *answer.kirchhoff_polynomial).is_in_csv = false;
  report.fact("d", long{answer.d});
  Fields fields(report, answer.shares);
  fields.add("l", [&](const GraphShare& /*share*/) { return graph.vertices(); }).key();
  fields.add("k", &GraphShare::k).key();
  fields.add("share", &GraphShare::share).brief();
  return report;
}

}  // namespace ufv
