// Finds the λ of equation (27) of docs/method.md for an effort, and draws the graphs.
//
// No rank has the list of all graphs. So sums over them are estimated from a pilot sample of random
// labelled graphs, which is the same for every seed. A graph has l!/|Aut G| labellings, and so a
// labelled one counts as |Aut G|/l! of a graph.
#include "engine/sampled/two_level_design.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "graph/kirchhoff.hpp"
#include "graph/nauty.hpp"
#include "sums/checksum.hpp"

namespace ufv {
namespace {

/// The pilot sample tries this many labelled graphs for each number of edges.
constexpr int kPilotTrials = 256;
/// A variance that is estimated from fewer draws than this is itself too uncertain to rely on.
constexpr double kLeastDraws = 100;
/// Rounding errors differ more from graph to graph, and so need a larger sample.
constexpr double kManyDraws = 1000;
/// A stratum is raised to kLeastDraws if they cost at most this share of the whole sample.
constexpr double kAffordableShare = 0.05;
/// Each order below the highest gets this many times the effort of the next. Its full sum is
/// far cheaper, and with its few graphs it would otherwise have the larger error.
constexpr double kEffortPerLowerOrder = 20;
/// At a large d, the powers of P are kept above this, within the range of a double.
constexpr double kLeastShare = 0x1p-800;

/// What equation (27) needs to know of a graph.
struct GraphMeasures {
  /// The cost of computing it in full, in terms of the floating engine. Setting up that engine's
  /// tables takes as long as 2^(2l-2) terms.
  double cost;
  /// P^(-(d+1)/2) / |Aut G|
  double share;
  double spread = 0;

  GraphMeasures(const Graph& graph, double symmetry, int d)
      : cost(std::ldexp(1.0, graph.edge_count() - 1) / symmetry +
             std::ldexp(1.0, 2 * graph.vertices() - 2)),
        share(1 / symmetry) {
    const TransferCurrents currents(graph);
    const double root = std::sqrt(static_cast<double>(currents.trees()));
    for (int i = 0; i <= d; ++i) share = std::max(share / root, kLeastShare);
    spread = resistance_spread(graph, currents);
  }

  /// Returns the typical size of the extrapolation's miss, over the root of the cost.
  double priority(double mean_spread) const {
    return share * unevenness_factor(spread, mean_spread) / std::sqrt(cost);
  }
};

/// Returns the least λ at which a condition holds that stays true for all larger ones. It is found
/// by bisection on a logarithmic scale.
template <class Condition>
double least_lambda(const Condition& holds) {
  double low = 0x1p-100;
  double high = 0x1p900;
  for (int step = 0; step < 30; ++step) {
    const double middle = std::sqrt(low) * std::sqrt(high);
    (holds(middle) ? high : low) = middle;
  }
  return high;
}

/// The pilot sample of one stratum.
class PilotSample {
 public:
  PilotSample(int l, int edges, int d) {
    const double labelled = static_cast<double>(binomial(pair_count(l), edges)) / kPilotTrials;
    std::uint64_t counter = scramble(edges);
    for (int trial = 0; trial < kPilotTrials; ++trial) {
      const Graph graph = random_graph(l, edges, counter);
      if (!graph.is_biconnected()) continue;
      const auto symmetry = static_cast<double>(symmetry_number(graph));
      members_.push_back({{graph, symmetry, d}, labelled * symmetry / factorial(l).get_d()});
    }
    for (const Member& one : members_)
      mean_spread_ += one.measures.spread / static_cast<double>(members_.size());
  }

  bool is_empty() const { return members_.empty(); }
  double mean_spread() const { return mean_spread_; }

  /// The expected number of graphs that are drawn from the stratum, and their cost.
  struct Expected {
    double draws = 0;
    double draws_by_chance = 0;
    double cost = 0;
  };
  Expected expected(double lambda) const {
    Expected sum;
    for (const Member& one : members_) {
      const double chance = probability(lambda, one.measures.priority(mean_spread_));
      const double draws = one.graphs * chance;
      sum.draws_by_chance += chance < 1 ? draws : 0;
      sum.draws += draws;
      sum.cost += draws * one.measures.cost;
    }
    return sum;
  }

 private:
  struct Member {
    GraphMeasures measures;
    double graphs;  ///< The number of graphs that it stands for.
  };

  std::vector<Member> members_;
  double mean_spread_ = 0;
};

}  // namespace

// A graph with no more edges than the depth leaves nothing to extrapolate, and is always drawn.
TwoLevelDesign::TwoLevelDesign(const Problem& problem, int l)
    : d_(problem.d()), seed_(problem.sampling.seed), strata_(pair_count(l) + 1) {
  double effort = problem.sampling.effort;
  for (int order = l; order < problem.l; ++order) effort *= kEffortPerLowerOrder;
  if (effort >= 1) return;
  std::vector<std::pair<Stratum*, PilotSample>> pilots;
  double budget = 0;
  for (int edges = problem.sampling.depth + 1; edges <= pair_count(l); ++edges) {
    PilotSample pilot(l, edges, d_);
    budget += effort * pilot.expected(INFINITY).cost;
    if (!pilot.is_empty()) pilots.emplace_back(&strata_[edges], std::move(pilot));
  }
  for (const auto& [stratum, pilot] : pilots) {
    const double enough = least_lambda(
        [&own = pilot](double lambda) { return own.expected(lambda).draws >= kLeastDraws; });
    const bool is_affordable = pilot.expected(enough).cost <= kAffordableShare * budget;
    *stratum = {false, !is_affordable, false, is_affordable ? enough : 0, 0, pilot.mean_spread()};
  }
  const double lambda = least_lambda([&](double common) {
    double cost = 0;
    for (const auto& [stratum, pilot] : pilots)
      cost += pilot.expected(std::max(common, stratum->lambda)).cost;
    return cost >= budget;
  });
  for (const auto& [stratum, pilot] : pilots) {
    stratum->lambda = std::max(lambda, stratum->lambda);
    stratum->draws_by_chance = pilot.expected(stratum->lambda).draws_by_chance;
    if (pilot.expected(lambda).draws >= kLeastDraws) stratum->is_undersampled = false;
    stratum->has_many_draws = pilot.expected(lambda).draws >= kManyDraws;
  }
}

Inclusion TwoLevelDesign::inclusion(const Graph& graph, double symmetry) const {
  const Stratum& stratum = strata_.at(graph.edge_count());
  if (stratum.is_certain) return {bit(kProbabilityBits), true};
  const double chance =
      probability(stratum.lambda, GraphMeasures(graph, symmetry, d_).priority(stratum.mean_spread));
  return UniformNumber(graph, seed_).draw(chance);
}

}  // namespace ufv
