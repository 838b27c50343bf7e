// Chooses the levels by a Lagrange multiplier. Given a price for a second of work, each stratum on
// its own minimises
//
//     its variance + its remainder² + price × its cost,
//
// and the price is set so that all strata together spend the hours. Without constraints, this gives
// each level the λ ∝ size / √cost of multilevel Monte Carlo (Giles, 2008). But λ must not rise from
// level to level, and a level needs enough draws to show its own variance. So the λ are taken from
// a list of those that are allowed, by dynamic programming over the levels.
#include "engine/sampled/multilevel_design.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "engine/costs.hpp"
#include "engine/sampled/estimator.hpp"
#include "graph/nauty.hpp"
#include "sums/remainder.hpp"
#include "sums/uncertainty.hpp"

namespace ufv {
namespace {

/// The order below the highest gets this share of the hours, and each lower one that share of the
/// next.
constexpr double kShareOfNextOrder = 0.03;
constexpr double kShareOfLowerOrders = 0.125;
/// A family takes about this long. Those of the lower orders take longer, so that most shards have
/// none and their summaries are short.
constexpr double kFamilySecondsAtTop = 12;
constexpr double kLowerFamilySeconds = 300;

/// Every graph is computed to the first depth. No stratum stops before the second, since the
/// remainder could not be told from so few cumulants.
constexpr int kFirstDepth = 3;
constexpr int kLeastLastDepth = 7;
/// A level takes all graphs, or is expected to draw at least this many by chance.
constexpr double kLeastDrawsByChance = 12;
/// A stratum that matters little at target_A may still decide the highest powers of A. So it goes
/// at least as deep as it can for this share of the time.
constexpr double kShareForDepth = 1e-3;
/// No graph may take longer than this, since a stop throws away the work on it.
constexpr double kLongestGraphSeconds = 20;
/// The remainder is less certain than the variance, and pooling does not reduce it. So it counts as
/// if it were this many times as large.
constexpr double kRemainderWeight = 3;
/// The changes of a stratum's graphs add up to about this share of the sum of their sizes.
constexpr double kCoherence = 0.5;

/// The pilot computes this many graphs of each stratum. Each may take that share of the order's
/// time, and that many seconds.
constexpr int kPilotGraphs = 16;
constexpr double kPilotGraphShare = 1e-4;
constexpr double kPilotGraphSeconds = 1.5e-3;

/// Lists the allowed sizes of a sample, from the least to the whole stratum.
std::vector<SampleSize> allowed_sizes(const Pilot& pilot) {
  constexpr double kStep = 1.125;
  std::vector<SampleSize> sizes;
  for (double lambda = 1 / pilot.total_priority();; lambda *= kStep) {
    SampleSize size{lambda};
    for (const Pilot::Member& one : pilot.members) {
      const double chance = probability(lambda, one.priority);
      size.draws += one.count * chance;
      size.draws_by_chance += chance < 1 ? one.count * chance : 0;
      size.variance += one.count * one.priority * one.priority * (1 / chance - 1);
    }
    size.variance *= small_sample_allowance(size.draws_by_chance);
    if (size.draws_by_chance >= kLeastDrawsByChance) sizes.push_back(size);
    if (size.draws_by_chance > 0) continue;
    sizes.push_back({INFINITY, size.draws});
    return sizes;
  }
}

/// Returns the mean square of the changes of the orders above `from` and up to `to`.
double change_between(const ChangeSizes& sizes, int from, int to) {
  double sum = 0;
  for (int j = from + 1; j <= to; ++j) sum += sizes.of_order[j];
  return sum;
}

/// Returns that of the rounding error in plain doubles. The extrapolation damps it, the more so the
/// lower the depth is.
double rounding_at(const ChangeSizes& sizes, int depth) {
  return std::ldexp(sizes.uncancelled, 2 * (std::min(depth, 19) - 19 - 50));
}

/// Equation (29) has one term for each of the last changes, and each is about the true size.
double remainder_square(const Pilot& pilot, double total_priority, const ChangeSizes& sizes,
                        int depth) {
  const double total = kRemainderFactor * kCoherence * total_priority;
  return kLastChanges * total * (total * change_between(sizes, depth, pilot.edges));
}

/// Finds the best levels of one stratum, at any price.
class LevelChooser {
 public:
  LevelChooser(const Pilot& pilot, ChangeSizes changes, double families, double budget)
      : changes_(std::move(changes)), sizes_(allowed_sizes(pilot)), families_(families) {
    const int m = pilot.edges;
    for (int depth = kFirstDepth; depth <= std::min(m + 1, kMaxDepth); depth += 2) {
      const int own = std::min(depth, m);
      const double seconds = low_power_seconds(m, own, SubsetMode::one_graph_in_double_double);
      if (seconds > kLongestGraphSeconds) break;
      const double remainder = remainder_square(pilot, pilot.total_priority(), changes_, own);
      if (seconds * sizes_[0].draws <= kShareForDepth * budget)
        least_last_depth_ = std::max(least_last_depth_, own);
      const double weight = kRemainderWeight / kStandardErrors;
      depths_.push_back({own, low_power_seconds(m, own, SubsetMode::one_graph),
                         low_power_seconds(m, own, SubsetMode::graph_in_each_lane), seconds,
                         weight * weight * remainder});
    }
  }

  std::vector<Level> best_levels(double price) const {
    // Entry [j][i] is the best choice of the levels up to j, if level j has at least the size i.
    std::vector<std::vector<Choice>> best{std::vector<Choice>(sizes_.size(), {0, whole()})};
    Choice last{INFINITY, 0};
    std::size_t top = 0;
    for (std::size_t j = 1; j < depths_.size(); ++j) {
      const Depth& own = depths_[j];
      const double change = change_between(changes_, depths_[j - 1].depth, own.depth);
      best.push_back(add_level(best.back(), change, [&](const SampleSize& size) {
        return price * (plain_seconds(own, size) - plain_seconds(depths_[j - 1], size));
      }));
      if (own.depth < least_last_depth_) continue;
      Choice ending = add_level(best.back(), rounding_at(changes_, own.depth),
                                [&](const SampleSize&) { return price * own.accurate; })[0];
      ending.loss += own.remainder;
      if (top != 0 && ending.loss >= last.loss) continue;
      last = ending;
      top = j;
    }
    // A level is needless if the next one takes the same graphs.
    std::vector<Level> levels{
        {depths_[top].depth, SubsetMode::one_graph_in_double_double, sizes_[last.size]}};
    for (std::size_t j = top + 1, size = last.size; j-- > 0;) {
      const std::size_t own = best[j][size].size;
      if (own != size)
        levels.push_back({depths_[j].depth, plain_mode(depths_[j], sizes_[own]), sizes_[own]});
      size = own;
    }
    std::reverse(levels.begin(), levels.end());
    return levels;
  }

 private:
  /// The seconds of one graph in each mode, and the loss if the stratum stops at this depth.
  struct Depth {
    int depth;
    double alone;
    double in_a_lane;
    double accurate;
    double remainder;
  };
  struct Choice {
    double loss;
    std::size_t size;
  };

  std::size_t whole() const { return sizes_.size() - 1; }

  template <class PriceOfGraph>
  std::vector<Choice> add_level(const std::vector<Choice>& before, double change,
                                const PriceOfGraph& price_of_graph) const {
    std::vector<Choice> best(sizes_.size());
    for (std::size_t i = sizes_.size(); i-- > 0;) {
      const SampleSize& size = sizes_[i];
      best[i] = {before[i].loss + change * size.variance + price_of_graph(size) * size.draws, i};
      if (i < whole() && best[i + 1].loss < best[i].loss) best[i] = best[i + 1];
    }
    return best;
  }

  /// A graph in each lane is faster, unless a family has too few such graphs to fill the lanes.
  SubsetMode plain_mode(const Depth& own, const SampleSize& size) const {
    const bool fills_lanes = own.depth <= 13 && size.draws >= 8 * kLanes * families_;
    return own.depth <= 7 || fills_lanes ? SubsetMode::graph_in_each_lane : SubsetMode::one_graph;
  }
  double plain_seconds(const Depth& own, const SampleSize& size) const {
    return plain_mode(own, size) == SubsetMode::one_graph ? own.alone : own.in_a_lane;
  }

  ChangeSizes changes_;
  std::vector<SampleSize> sizes_;
  double families_;
  std::vector<Depth> depths_;
  int least_last_depth_ = kLeastLastDepth;
};

}  // namespace

double multilevel_seconds(const Problem& problem, int l) {
  const double all = 3600 * problem.sampling.core_hours.value();
  if (l == problem.l) return all * (1 - kShareOfNextOrder / (1 - kShareOfLowerOrders));
  double seconds = all * kShareOfNextOrder;
  for (int order = l + 1; order < problem.l; ++order) seconds *= kShareOfLowerOrders;
  return seconds;
}

// A family has at most some 600,000 graphs on average, since a rank holds its list. The highest
// order has enough of them for many ranks and shards, but each repeats a part of nauty's search.
std::uint32_t multilevel_families(const Problem& problem, int l) {
  constexpr std::array<double, 4> kLeastBelow{1, 1, 1, 16};
  constexpr std::array<double, 5> kLeast{8, 32, 256, 512, 2048};
  constexpr std::array<double, 5> kMost{8, 32, 256, 2048, 16384};
  const bool is_highest = l == problem.l;
  const int index = l - kFirstMultilevelOrder;
  return static_cast<std::uint32_t>(std::clamp(
      multilevel_seconds(problem, l) / (is_highest ? kFamilySecondsAtTop : kLowerFamilySeconds),
      is_highest ? kLeast.at(index) : kLeastBelow.at(index), kMost.at(index)));
}

double low_power_seconds(int edges, int depth, SubsetMode mode) {
  double subsets = 0;
  for (int size = 1; size <= depth / 2; ++size)
    subsets += static_cast<double>(binomial(edges, size));
  const double entries = depth > kFirstDepth ? edges * (edges + 1) / 2.0 : edges;
  const double steps = depth * depth * cost::kSubsetSeriesStep;
  // With one graph, the subsets of up to three edges leave most lanes idle.
  const double shared = depth <= 7 ? 7 * steps : steps + cost::kSharedLanes / (depth - 7);
  const double each = mode == SubsetMode::graph_in_each_lane ? steps
                      : mode == SubsetMode::one_graph        ? shared
                                                             : shared * cost::kDoubleDoubleFactor;
  return subsets * each + entries * cost::kMatrixEntry;
}

int affordable_depth(int edges, double seconds) {
  int depth = kLeastLastDepth;
  while (depth < std::min(edges, kMaxDepth) &&
         low_power_seconds(edges, std::min(depth + 2, edges), SubsetMode::one_graph) <= seconds)
    depth += 2;
  return std::min(depth, edges);
}

StratumDesign::Reach StratumDesign::reach(double priority, UniformNumber number) const {
  Reach reach{0, 0};
  for (int j = 1; j <= last_level(); ++j) {
    const Inclusion inclusion = number.draw(probability(levels[j].size.lambda, priority));
    if (!inclusion.is_drawn) break;
    reach = {inclusion.is_certain() ? j : reach.certain, j};
  }
  return reach;
}

StratumDesign::Reach StratumDesign::reach_of(const Graph& graph, std::int64_t seed) const {
  const auto symmetry = static_cast<double>(symmetry_number(graph));
  return reach(pilot.priority(GraphWithCurrents(graph), symmetry), UniformNumber(graph, seed));
}

double StratumDesign::seconds_of(Reach reach) const {
  const auto at = [&](int j) {
    return low_power_seconds(pilot.edges, levels[j].depth, levels[j].mode);
  };
  const bool needs_both = reach.drawn == last_level() && reach.certain < reach.drawn;
  return cost::kListedGraph + (reach.drawn - reach.certain) * cost::kFurtherLevel +
         at(reach.drawn) + (needs_both ? at(reach.drawn - 1) : 0);
}

double StratumDesign::expected_seconds() const {
  double seconds = 0;
  int certain = 0;
  for (int j = 0; j <= last_level(); ++j) {
    if (levels[j].size.draws_by_chance == 0) certain = j;
    const double going_on = j < last_level() ? levels[j + 1].size.draws : 0;
    seconds += (levels[j].size.draws - going_on) * seconds_of({certain, j});
  }
  return seconds;
}

MultilevelDesign::MultilevelDesign(const Problem& problem, int l, const KernelKind& kernel,
                                   const Cancellation& cancellation)
    : l_(l) {
  const double budget = multilevel_seconds(problem, l);
  std::vector<std::optional<LevelChooser>> choosers;
  for (Pilot& pilot : pilot_samples(l, problem.d())) {
    const int m = pilot.edges;
    if (m < l) continue;
    std::optional<LevelChooser>& chooser = choosers.emplace_back();
    if (!pilot.members.empty()) {
      const int depth =
          affordable_depth(m, std::min(kPilotGraphSeconds, kPilotGraphShare * budget));
      chooser.emplace(pilot,
                      change_sizes(pilot, problem, kernel, depth, kPilotGraphs, cancellation),
                      multilevel_families(problem, l), budget);
    }
    // A stratum without a pilot has only a few light graphs, and they are computed in full.
    strata_.push_back(
        {std::move(pilot), {{m, SubsetMode::one_graph_in_double_double, {INFINITY}}}});
  }
  const auto choose = [&](double price) {
    for (std::size_t i = 0; i < strata_.size(); ++i) {
      if (const auto& chooser = choosers[i]) strata_[i].levels = chooser->best_levels(price);
    }
  };
  // The least price that keeps to the budget is found by bisection on a logarithmic scale.
  double low = 0x1p-1000;
  double high = 0x1p900;
  for (int step = 0; step < 18; ++step) {
    const double middle = std::sqrt(low) * std::sqrt(high);
    choose(middle);
    (expected_seconds() <= budget ? high : low) = middle;
  }
  choose(high);
}

double MultilevelDesign::expected_seconds() const {
  double seconds = 0;
  for (const StratumDesign& stratum : strata_) seconds += stratum.expected_seconds();
  return seconds;
}

PredictedError predicted_parts(const StratumDesign& stratum, const ChangeSizes& sizes) {
  const std::vector<Level>& levels = stratum.levels;
  const Pilot& pilot = stratum.pilot;
  const double total = pilot.total_priority();
  PredictedError parts{0, remainder_square(pilot, total, sizes, levels.back().depth),
                       total * std::sqrt(sizes.margin)};
  for (std::size_t j = 1; j < levels.size(); ++j) {
    const double change = change_between(sizes, levels[j - 1].depth, levels[j].depth);
    const double rounding = rounding_at(sizes, levels[std::min(j, levels.size() - 2)].depth);
    parts.variance += (change + rounding) * levels[j].size.variance;
  }
  return parts;
}

}  // namespace ufv
