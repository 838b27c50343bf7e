// The error comes from the graphs that are drawn, and from the others where a stratum is
// undersampled. Of both kinds, a few in each stratum are computed, and their sums are scaled up.
#include "engine/sampled/forecast.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include "engine/sampled/two_level_design.hpp"
#include "sums/estimate.hpp"

namespace ufv {
namespace {

/// The estimated seconds that go to each kind of graph in one stratum.
constexpr double kSecondsForEachKind = 0.25;
/// A graph that takes longer than this is left out. So large a graph adds little to the error.
constexpr double kLongestTimedGraph = 0.5;

enum class Kind { certain, drawn_by_chance, not_drawn };

/// Makes the sums over some graphs stand for `factor` times as many.
void scale_up(ErrorSums& sums, double factor) {
  for (ErrorSums::Rounding& one : sums.rounding) {
    one.bias *= std::sqrt(factor);  // Its terms have either sign.
    one.variance *= factor;
    one.margin *= factor;
  }
  for (Rational& entry : sums.covariance) entry *= factor;
  for (auto& [stratum, changes] : sums.last_changes) {
    for (Rational& entry : changes) entry *= factor;
  }
}

}  // namespace

double predicted_error(const Problem& problem, const KernelKind& kernel,
                       std::span<const Graph> graphs, double multiplicity, const Rational& A,
                       const Cancellation& cancellation) {
  const TwoLevelDesign design(problem, problem.l);
  std::map<std::pair<int, Kind>, std::vector<Graph>> groups;
  for (const Graph& graph : graphs) {
    cancellation.check();
    const int m = graph.edge_count();
    const Inclusion own = design.inclusion(graph, static_cast<double>(symmetry_number(graph)));
    if (own.is_drawn) {
      groups[{m, own.is_certain() ? Kind::certain : Kind::drawn_by_chance}].push_back(graph);
    } else {
      groups[{m, Kind::not_drawn}].push_back(graph);
    }
  }

  const std::unique_ptr<Engine> engine = make_engine(problem, kernel);
  ErrorSums total;
  for (auto& [name, members] : groups) {
    // nauty lists similar graphs side by side, so they are taken in an order that is as if random.
    std::sort(members.begin(), members.end(), [](const Graph& a, const Graph& b) {
      return scramble(a.code()) < scramble(b.code());
    });
    Table table;
    double seconds = 0;
    double taken = 0;
    for (const Graph& graph : members) {
      const double cost = engine->estimate(graph, static_cast<double>(symmetry_number(graph))).cost;
      if (seconds > kSecondsForEachKind || cost > kLongestTimedGraph) break;
      add_graph(graph, engine->solve(graph, cancellation), table);
      seconds += cost;
      ++taken;
    }
    if (taken == 0) continue;
    ErrorSums sums = estimated_share(problem, table, problem.l).errors;
    scale_up(sums, multiplicity * static_cast<double>(members.size()) / taken);
    total.add(sums);
  }
  return total.uncertainty(problem, problem.l)
      .error_of(weights_of_value(A, pair_count(problem.l) + 1))
      .get_d();
}

}  // namespace ufv
