// The multilevel design of the sampled engine. Each graph is computed to a random depth, and enters
// the estimator of equation (26) of docs/method.md with every level that it has reached.
//
// The graphs arrive in families, and are never tasks of their own. They wait in one queue for each
// stratum and level, until there are enough to fill the lanes of the kernel.
#include <map>
#include <optional>

#include "engine/costs.hpp"
#include "engine/engine.hpp"
#include "engine/sampled/estimator.hpp"
#include "engine/sampled/extrapolation.hpp"
#include "engine/sampled/multilevel_design.hpp"
#include "engine/sampled/multilevel_sums.hpp"

namespace ufv {
namespace {

/// What the design has decided for one graph.
struct Draw {
  std::int64_t labellings;
  double priority;
  UniformNumber number;
  StratumDesign::Reach reach;
};

/// Computes the graphs of one stratum.
class StratumWork {
 public:
  StratumWork(const StratumDesign& design, const Problem& problem, int l, const KernelKind& kernel)
      : design_(design),
        l_(l),
        d_(problem.d()),
        kernel_(kernel),
        extrapolation_(edges()),
        queues_(design.levels.size()),
        coarser_(edges() + 1),
        finer_(edges() + 1) {}

  /// Forgets the graphs that a cancelled unit has left.
  void clear() {
    for (Queue& queue : queues_) queue.clear();
  }

  /// Takes a graph, and computes its queue if that is full.
  void add(const GraphWithCurrents& one, const Draw& draw, MultilevelSums& sums,
           const Cancellation& cancellation) {
    // The lower levels come for free with the highest. Only the last one, in double-double
    // arithmetic, needs those in plain doubles computed beside it.
    const int level =
        std::max(std::min(draw.reach.drawn, design_.last_level() - 1), draw.reach.certain);
    Queue& queue = queues_[level];
    queue.graphs.push_back(one);
    queue.draws.push_back(draw);
    if (queue.graphs.size() == low_powers(level).width()) compute(level, sums, cancellation);
  }

  void finish(MultilevelSums& sums, const Cancellation& cancellation) {
    for (int level = 0; level <= design_.last_level(); ++level) {
      if (!queues_[level].graphs.empty()) compute(level, sums, cancellation);
    }
  }

 private:
  struct Queue {
    std::vector<GraphWithCurrents> graphs;
    std::vector<Draw> draws;
    std::optional<LowPowerSum> low_powers;  ///< It is made when the first graph comes.
    /// The x_k of this level, for the graphs of whichever queue is being computed.
    std::vector<LaneSums> values;

    void clear() {
      graphs.clear();
      draws.clear();
    }
  };

  int edges() const { return design_.pilot.edges; }

  LowPowerSum& low_powers(int level) {
    std::optional<LowPowerSum>& sum = queues_[level].low_powers;
    const Level& own = design_.levels[level];
    return sum ? *sum : sum.emplace(l_, edges(), own.depth, d_, own.mode);
  }

  void compute(int level, MultilevelSums& sums, const Cancellation& cancellation) {
    cancellation.check();
    Queue& queue = queues_[level];
    const int last = design_.last_level();
    const std::span<const LowPowers> low =
        low_powers(level).compute(kernel_, queue.graphs, cancellation);
    int first = level;
    for (const Draw& draw : queue.draws) first = std::min(first, draw.reach.certain);
    for (int j = first; j <= level; ++j) extrapolate(j, low, 0);
    for (int lane = 0; lane < std::ssize(low); ++lane) {
      const GraphWithCurrents& one = queue.graphs[lane];
      const bool goes_on = queue.draws[lane].reach.drawn > level;
      const std::span<const LowPowers> deepest =
          goes_on ? low_powers(last).compute(kernel_, {&one, 1}, cancellation) : low.subspan(lane);
      if (goes_on) {
        extrapolate(last, deepest, lane);
        find_rounding_shift(one, queue.draws[lane], lane, cancellation);
      }
      add_estimate(one, queue.draws[lane], lane, deepest[0], sums);
    }
    queue.clear();
  }

  /// Puts the values of one level into the lanes from `first_lane` on.
  void extrapolate(int level, std::span<const LowPowers> low, int first_lane) {
    std::vector<LaneSums>& x = queues_[level].values;
    x.resize(edges() + 1);
    const int depth = design_.levels[level].depth;
    for (int i = 0; i < std::ssize(low); ++i) {
      for (int k = 0; k <= depth; ++k) {
        x[k].high[first_lane + i] = low[i].x[k].high;
        x[k].low[first_lane + i] = low[i].x[k].low;
      }
    }
    extrapolation_.extend_lanes(depth, x);
  }

  /// The rounding errors of a level depend on the depth to which the graph is computed, since that
  /// decides the order of the sums. Had this graph stopped at an earlier level, its estimate would
  /// have had other rounding errors than those that the last level corrects. This finds the mean of
  /// that difference over the levels at which it could have stopped, so that it is corrected too.
  void find_rounding_shift(const GraphWithCurrents& one, const Draw& draw, int lane,
                           const Cancellation& cancellation) {
    const int certain = draw.reach.certain;
    const auto chance = [&](int j) { return chance_of(j, draw); };
    rounding_shift_.assign(edges() + 1, 0);
    for (int stop = certain; stop < design_.last_level() - 1; ++stop) {
      const LowPowers own = low_powers(stop).compute(kernel_, one.graph, cancellation);
      for (int j = certain; j <= stop; ++j) {
        const std::vector<DoubleDouble> then =
            extrapolation_.extend(std::span(own.x).first(design_.levels[j].depth + 1));
        // This is the weight of level j in equation (26), times the chance of stopping there.
        const double weight = (1 / chance(j) - (j < stop ? 1 / chance(j + 1) : 0)) *
                              (chance(stop) - chance(stop + 1));
        for (int k = 0; k <= edges(); ++k) {
          const LaneSums& now = queues_[j].values[k];
          rounding_shift_[k] +=
              weight * ((then[k].high - now.high[lane]) + (then[k].low - now.low[lane]));
        }
      }
    }
  }

  double chance_of(int level, const Draw& draw) const {
    if (level == draw.reach.certain) return 1;
    return probability(design_.levels[level].size.lambda, draw.priority);
  }

  /// `deepest` are the low powers of the last level that the graph reaches.
  UFV_WITH_FMA void add_estimate(const GraphWithCurrents& one, const Draw& draw, int lane,
                                 const LowPowers& deepest, MultilevelSums& sums) {
    const GraphWeight weight(edges(), draw.labellings, one.currents.trees(), d_);
    const auto [certain, drawn] = draw.reach;
    const int top_depth = design_.levels.back().depth;
    for (int j = certain; j <= drawn; ++j) {
      const Level& level = design_.levels[j];
      const double chance = chance_of(j, draw);
      coarser_.swap(finer_);
      for (int k = 0; k <= edges(); ++k)
        finer_[k] = {queues_[j].values[k].high[lane], queues_[j].values[k].low[lane]};
      if (j == certain) {
        estimate_.begin(finer_);
      } else {
        for (int k = 0; k <= edges() && j == design_.last_level(); ++k)
          coarser_[k].add(rounding_shift_[k], 0);
        estimate_.add_level(finer_, coarser_, draw.number.draw(chance),
                            small_sample_allowance(level.size.draws_by_chance));
      }
      // Of the levels that have the greatest depth, the first has the largest sample.
      const bool is_first_at_top =
          level.depth == top_depth && (j == certain || design_.levels[j - 1].depth < top_depth);
      if (is_first_at_top && design_.is_truncated()) {
        const auto x = std::span(finer_).first(top_depth + 1);
        sums.add_last_changes(weight, {edges(), top_depth},
                              extrapolation_.last_changes(x, kLastChanges), chance);
      }
      if (j == design_.last_level()) sums.add_margins(weight, deepest.rounding, chance);
    }
    sums.add_values(weight, estimate_.values);
    if (drawn > certain) sums.add_covariance(weight, estimate_.scatter);
  }

  const StratumDesign& design_;
  int l_;
  int d_;
  const KernelKind& kernel_;
  CumulantExtrapolation extrapolation_;
  std::vector<Queue> queues_;  ///< One for each level.

  // These are kept between the graphs only to spare their allocation.
  std::vector<DoubleDouble> coarser_;
  std::vector<DoubleDouble> finer_;
  std::vector<double> rounding_shift_;
  GraphEstimate<DoubleDouble> estimate_;
};

class MultilevelSum final : public FamilySum {
 public:
  MultilevelSum(Problem problem, const KernelKind& kernel)
      : problem_(std::move(problem)), kernel_(kernel) {}

  int first_order() const override { return kFirstMultilevelOrder; }
  std::uint32_t family_count(int l) const override { return multilevel_families(problem_, l); }

  /// It counts a graph as one term, since the number of its subsets is not known without the
  /// design.
  Estimate typical_graph(int l) const override {
    return {1, std::max(multilevel_seconds(problem_, l) / graph_count(l), cost::kListedGraph)};
  }

  std::vector<Graph> members(int l, Family family) const override {
    return generate_graphs(l, Connectivity::biconnected, family);
  }

  void add(int l, std::span<const Graph> graphs, Table& table,
           const Cancellation& cancellation) const override {
    Order& order = orders_.try_emplace(l, problem_, l, kernel_, cancellation).first->second;
    for (StratumWork& work : order.strata) work.clear();
    MultilevelSums sums(problem_, l);
    const std::int64_t permutations = factorial(l).get_si();
    for (const Graph& graph : graphs) {
      const int m = graph.edge_count();
      const StratumDesign& stratum = order.design.stratum(m);
      const GraphWithCurrents one(graph);
      const auto symmetry = static_cast<std::int64_t>(symmetry_number(graph));
      const double priority = stratum.pilot.priority(one, static_cast<double>(symmetry));
      const UniformNumber number(graph, problem_.sampling.seed);
      const Draw draw{permutations / symmetry, priority, number, stratum.reach(priority, number)};
      sums.count_graph(m, draw.labellings, one.currents.trees());
      order.strata[m - l].add(one, draw, sums, cancellation);
    }
    for (StratumWork& work : order.strata) work.finish(sums, cancellation);
    sums.add_to(table);
  }

 private:
  struct Order {
    Order(const Problem& problem, int l, const KernelKind& kernel, const Cancellation& cancellation)
        : design(problem, l, kernel, cancellation) {
      for (const StratumDesign& stratum : design.strata())
        strata.emplace_back(stratum, problem, l, kernel);
    }

    MultilevelDesign design;
    std::vector<StratumWork> strata;
  };

  Problem problem_;
  const KernelKind& kernel_;
  mutable std::map<int, Order> orders_;
};

}  // namespace

std::unique_ptr<FamilySum> multilevel_sum(const Problem& problem, const KernelKind& kernel) {
  return std::make_unique<MultilevelSum>(problem, kernel);
}

}  // namespace ufv
