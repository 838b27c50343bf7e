// Makes the pilot samples of the multilevel design.
//
// No rank has the list of all graphs of a high order, so the pilot takes random labelled graphs. A
// graph has l!/|Aut G| labellings, and so a labelled one counts as |Aut G|/l! of a graph.
//
// The priorities have a long tail. At a large d, graphs that are one in a million hold most of
// their sum, and a plain random sample would miss them. Subset simulation (Au and Beck, 2001)
// follows that tail: it keeps the quarter of a sample with the highest priorities, grows it to a
// full sample again by a Markov chain that stays above the others, and repeats this until no graph
// is left.
#include "engine/sampled/pilot.hpp"

#include <algorithm>

#include "base/interruption.hpp"
#include "engine/sampled/extrapolation.hpp"
#include "engine/sampled/inclusion.hpp"
#include "graph/nauty.hpp"
#include "sums/checksum.hpp"
#include "sums/remainder.hpp"

namespace ufv {
namespace {

/// Up to this order the pilot is the list of all graphs.
constexpr int kHighestListedOrder = 8;
/// The size of each stage of the subset simulation, and the tries that may go into the first.
constexpr std::size_t kStageGraphs = 128;
constexpr int kMostTries = 4096;
/// One graph in this many goes on to the next stage, and this many steps of the chain lie between
/// its descendants.
constexpr std::size_t kSplitting = 4;
constexpr int kChainSteps = 4;
/// The simulation ends when its stage stands for fewer graphs without symmetry than this.
constexpr double kLastStageGraphs = 0.05;

Priority priority_for(const std::vector<Graph>& graphs, int d) {
  Priority priority{d, 0, 0};
  const auto count = static_cast<double>(graphs.size());
  for (const Graph& graph : graphs) {
    const TransferCurrents currents(graph);
    priority.typical_trees += static_cast<double>(currents.trees()) / count;
    priority.mean_spread += resistance_spread(graph, currents) / count;
  }
  return priority;
}

Pilot listed_pilot(const std::vector<Graph>& graphs, int edges, int d) {
  Pilot pilot{edges, priority_for(graphs, d), {}};
  for (const Graph& graph : graphs) {
    const auto symmetry = static_cast<double>(symmetry_number(graph));
    pilot.members.push_back({graph, pilot.priority(GraphWithCurrents(graph), symmetry), 1});
  }
  return pilot;
}

/// Returns the graph with one random edge moved to a random pair that has none.
Graph with_one_edge_moved(const Graph& graph, std::uint64_t& counter) {
  const int l = graph.vertices();
  const auto random_pair_of = [&](std::uint64_t pairs) {
    for (auto skipped = scramble(++counter) % std::popcount(pairs); skipped > 0; --skipped)
      pairs &= pairs - 1;
    return pairs & -pairs;
  };
  const std::uint64_t code = graph.code();
  const std::uint64_t removed = random_pair_of(code);
  return Graph::from_code(l, code - removed + random_pair_of(bit(pair_count(l)) - 1 - code));
}

Pilot simulated_pilot(int l, int edges, int d) {
  std::uint64_t counter = scramble(edges);
  std::vector<Graph> first;
  double tries = 0;
  for (; tries < kMostTries && first.size() < kStageGraphs; ++tries) {
    const Graph graph = random_graph(l, edges, counter);
    if (graph.is_biconnected()) first.push_back(graph);
  }
  Pilot pilot{edges, priority_for(first, d), {}};
  // Within the simulation, a priority leaves out the symmetry.
  std::vector<Pilot::Member> stage;
  stage.reserve(first.size());
  const auto labelled = static_cast<double>(binomial(pair_count(l), edges));
  for (const Graph& graph : first) {
    stage.push_back({graph, pilot.priority(GraphWithCurrents(graph), 1),
                     labelled / tries / factorial(l).get_d()});
  }
  while (!stage.empty()) {
    std::stable_sort(stage.begin(), stage.end(),
                     [](const auto& a, const auto& b) { return a.priority > b.priority; });
    const bool is_last = edges == pair_count(l) ||
                         stage[0].count * static_cast<double>(stage.size()) < kLastStageGraphs;
    const std::size_t kept = is_last ? 0 : stage.size() / kSplitting;
    for (const Pilot::Member& one : std::span(stage).subspan(kept)) {
      const auto symmetry = static_cast<double>(symmetry_number(one.graph));
      pilot.members.push_back({one.graph, one.priority / symmetry, one.count * symmetry});
    }
    std::vector<Pilot::Member> next;
    for (Pilot::Member one : std::span(stage).first(kept)) {
      one.count /= kSplitting;
      for (std::size_t step = 1; step <= kSplitting * kChainSteps; ++step) {
        const Graph moved = with_one_edge_moved(one.graph, counter);
        const double priority =
            moved.is_biconnected() ? pilot.priority(GraphWithCurrents(moved), 1) : 0;
        if (priority >= stage[kept].priority) one = {moved, priority, one.count};
        if (step % kChainSteps == 0) next.push_back(one);
      }
    }
    stage = std::move(next);
  }
  return pilot;
}

/// Returns members at even steps of the running sum of the priorities. This is systematic sampling.
std::vector<Pilot::Member> in_proportion_to_priority(const Pilot& pilot, int count) {
  std::vector<Pilot::Member> chosen;
  const double step = pilot.total_priority() / count;
  double passed = 0;
  for (const Pilot::Member& one : pilot.members) {
    passed += one.count * one.priority;
    while (std::ssize(chosen) < count && (static_cast<double>(chosen.size()) + 0.5) * step < passed)
      chosen.push_back(one);
  }
  return chosen;
}

/// Returns the size of the factor with which a graph's x_k enter B*(l,k), by equation (6).
double share_of(const Graph& graph, int d) {
  const int l = graph.vertices();
  double share = std::ldexp(l - 1, l - 1) / static_cast<double>(symmetry_number(graph));
  const double root = std::sqrt(static_cast<double>(TransferCurrents(graph).trees()));
  for (int i = 0; i < d; ++i) share /= root;
  return share;
}

double polynomial_at(const std::vector<double>& coefficients, double A) {
  double sum = 0;
  for (std::size_t k = coefficients.size(); k-- > 0;) sum = sum * A + coefficients[k];
  return sum;
}

}  // namespace

double Priority::operator()(const GraphWithCurrents& one, double symmetry) const {
  const double root = std::sqrt(typical_trees / static_cast<double>(one.currents.trees()));
  double share = 1 / symmetry;
  for (int i = 0; i <= d; ++i) share *= root;
  return share * unevenness_factor(resistance_spread(one.graph, one.currents), mean_spread);
}

double Pilot::total_priority() const {
  double total = 0;
  for (const Member& one : members) total += one.count * one.priority;
  return total;
}

std::vector<Pilot> pilot_samples(int l, int d) {
  std::vector<std::vector<Graph>> listed(pair_count(l) + 1);
  if (l <= kHighestListedOrder) {
    for (const Graph& graph : generate_graphs(l, Connectivity::biconnected))
      listed[graph.edge_count()].push_back(graph);
  }
  std::vector<Pilot> pilots;
  for (int edges = 0; edges <= pair_count(l); ++edges) {
    allow_interruption();
    pilots.push_back(l <= kHighestListedOrder || edges < l ? listed_pilot(listed[edges], edges, d)
                                                           : simulated_pilot(l, edges, d));
  }
  return pilots;
}

ChangeSizes change_sizes(const Pilot& pilot, const Problem& problem, const KernelKind& kernel,
                         int depth, int graphs, const Cancellation& cancellation) {
  const int m = pilot.edges;
  const int l = pilot.members.at(0).graph.vertices();
  const double A = problem.sampling.target_A;
  LowPowerSum low_powers(l, m, depth, problem.d());
  const CumulantExtrapolation extrapolation(m);
  ChangeSizes sizes{std::vector<double>(m + 1)};
  for (const Pilot::Member& one : in_proportion_to_priority(pilot, graphs)) {
    const double scale = share_of(one.graph, problem.d()) / one.priority;
    const auto mean_square = [&](double value) { return value * scale * (value * scale) / graphs; };
    const auto [x, rounding] = low_powers.compute(kernel, one.graph, cancellation);
    sizes.margin += mean_square(polynomial_at(rounding, std::abs(A)) *
                                (double_double_rounding(problem.d()) / kPlainRounding));
    std::vector<double> u;
    for (const DoubleDouble& entry : extrapolation.extend(x)) u.push_back(std::abs(entry.high));
    sizes.uncancelled += mean_square(polynomial_at(u, std::abs(A)));
    const std::vector<DoubleDouble> changes = extrapolation.last_changes(x, depth - 1);
    for (int known = depth; known >= 2; --known) {
      for (int k = 0; k <= m; ++k) u[k] = changes[(depth - known) * (m + 1) + k].high;
      sizes.of_order[known] += mean_square(polynomial_at(u, A));
      // Each of the last two changes predicts all later ones.
      for (int j = known + 1; j <= m && known >= depth - 1; ++j) {
        const double ratio = cumulant_ratio(l, m, problem.d(), j);
        for (int k = m; k >= j - 1; --k) u[k] = u[k - 1] * ratio * (m - k + 1);
        if (j > depth) sizes.of_order[j] += mean_square(polynomial_at(u, A)) / 2;
      }
    }
  }
  return sizes;
}

}  // namespace ufv
