#include "engine/engine.hpp"

#include <array>
#include <utility>

#include "base/error.hpp"
#include "engine/repulsion.hpp"
#include "graph/nauty.hpp"

namespace ufv {
namespace {

std::unique_ptr<Method> make_method(const Problem& problem, const KernelKind& kernel) {
  if (problem.model != Model::attractive) return mixture_method(problem);
  if (problem.quantity == Quantity::pair_correlation) return pair_method(problem, kernel);
  if (problem.d == kSymbolic) return symbolic_method(problem, kernel);
  if (problem.engine == EngineKind::direct) return direct_method(problem);
  if (problem.engine == EngineKind::recursive) return recursive_method(problem);
  if (problem.engine == EngineKind::approximate) return approximate_method(problem);
  return partition_method(problem, kernel);
}

Graph graph_of(const Task& task) { return Graph::from_code(task.l, task.name); }

template <class Step>
auto naming(const Task& task, const Step& step) {
  try {
    return step();
  } catch (const CheckError& error) {
    throw CheckError(describe(task) + ": " + error.what());
  }
}

void add_graph(const Graph& graph, std::vector<Row> rows, Table& table) {
  const Integer labellings = factorial(graph.vertices()) / symmetry_number(graph);
  for (Row& row : rows) {
    for (Integer& value : row.values) value *= labellings;
    table.add(row.key, std::move(row.values));
  }
  table.count_graphs(graph.vertices(), labellings);
}

}  // namespace

std::string describe(const Task& task) {
  return (task.families == 0
              ? "graph " + graph_of(task).graph6()
              : "family " + std::to_string(task.name) + "/" + std::to_string(task.families)) +
         " (l = " + std::to_string(task.l) + ")";
}

double graph_count(int l) {
  constexpr std::array<double, kMaxOrder - 1> kCounts{
      1, 1, 3, 10, 56, 468, 7123, 194066, 9743542, 900969091, 153620333545, 48432939150704};
  return kCounts.at(l - 2);
}

Engine::Engine(const Problem& problem, const KernelKind& kernel) : problem_(problem) {
  problem.validate();
  method_ = make_method(problem, kernel);
}

/// Below 8 vertices the graphs are few, and single graphs do not tie a checkpoint to nauty.
bool Engine::is_repulsive(int l) const {
  return l >= 8 && problem_.model == Model::attractive && problem_.k_max == 0 &&
         problem_.d != kSymbolic;
}

/// Zero if the root lists the graphs. A family should take seconds, but long enough to outweigh
/// the part of nauty's search that all families repeat.
std::uint64_t Engine::families(int l) const {
  constexpr std::array<std::uint64_t, 6> kRepulsive{1, 1, 2, 1 << 9, 1 << 14, 1 << 18};
  if (is_repulsive(l)) return kRepulsive.at(l - 8);
  const int top = problem_.top_power(pair_count(l));
  if (l < 10 || top > 4) return 0;
  return top > 2 ? 2048 : 512;
}

std::vector<Task> Engine::plan(double& terms) const {
  std::vector<Task> tasks;
  for (int l = 2; l <= problem_.l; ++l) {
    const std::uint64_t count = families(l);
    if (count > 0) {
      Estimate each{1, l > 10 ? 4e-7 : 2e-7};
      if (!is_repulsive(l)) {  // a graph with the mean number of edges, and a little over
        each = method_->estimate(Graph::from_code(l, bit(pair_count(l) / 2 + 2) - 1), 1);
      }
      terms += each.terms * graph_count(l);
      const double cost = each.cost * graph_count(l) / static_cast<double>(count);
      for (std::uint64_t index = 0; index < count; ++index)
        tasks.push_back({l, index, count, cost});
      continue;
    }
    tasks.reserve(tasks.size() + static_cast<std::size_t>(graph_count(l)));
    for (const Graph& graph : generate_graphs(l, Connectivity::biconnected)) {
      const Estimate estimate =
          method_->estimate(graph, static_cast<double>(symmetry_number(graph)));
      terms += estimate.terms;
      tasks.push_back({l, graph.code(), 0, estimate.cost});
    }
  }
  return tasks;
}

void Engine::require_feasible() const {
  if (power(Integer(problem_.p), pair_count(problem_.l)) > Orbits::kMaxExtent) {
    throw InputError(
        "p^(l(l-1)/2), the number of terms of the complete graph, is beyond the limit "
        "of 2^62; --dry-run shows the cost");
  }
}

void Engine::solve(const Task& task, Table& table, const Pulse& pulse) const {
  const Family family{task.name, task.families};
  if (task.families == 0) {
    const Graph graph = graph_of(task);
    naming(task, [&] { add_graph(graph, method_->solve(graph, pulse), table); });
  } else if (is_repulsive(task.l)) {
    naming(task, [&] { add_repulsive_family(problem_, task.l, family, table, pulse); });
  } else {
    for (const Graph& graph : generate_graphs(task.l, Connectivity::biconnected, family)) {
      solve({task.l, graph.code()}, table, pulse);
    }
  }
  pulse();
}

std::optional<Layout> Engine::split_above(const Task& task, double limit) const {
  if (task.families != 0 || task.cost <= limit) return std::nullopt;
  const Layout layout = lay_out(task);
  if (layout.extent <= 2) return std::nullopt;  // one term, or one subset and its complement
  return layout;
}

Layout Engine::lay_out(const Task& task) const {
  return naming(task, [&] { return method_->lay_out(graph_of(task)); });
}

std::vector<Unit> Engine::cut(const Task& task, Layout layout, Span span, double budget) const {
  return naming(task, [&] { return method_->cut(graph_of(task), layout, span, budget); });
}

Integers Engine::compute(const Task& task, const Unit& unit, const Pulse& pulse) const {
  return naming(task, [&] { return method_->compute(graph_of(task), unit, pulse); });
}

void Engine::finish(const Task& task, Layout layout, const Integers& sums, Table& table) const {
  const Graph graph = graph_of(task);
  naming(task, [&] { add_graph(graph, method_->finish(graph, layout, sums), table); });
}

}  // namespace ufv
