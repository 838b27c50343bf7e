// The sampled engine. It computes every graph up to a power of A, the depth, and extrapolates it to
// the higher powers. A random sample of the graphs is also computed in full, by the floating
// engine, and corrects the total by what the extrapolation missed. This is the Horvitz-Thompson
// difference estimator (after Horvitz and Thompson, 1952), equation (26) of docs/method.md.
//
// A graph adds to the rows that sums/estimate.hpp describes: to the floating engine's row of
// values, to the covariance if it was drawn, and to the row of its number of edges if
// that stratum is undersampled.
#include <algorithm>
#include <cmath>
#include <map>

#include "base/error.hpp"
#include "engine/costs.hpp"
#include "engine/engine.hpp"
#include "engine/floating/floating_sums.hpp"
#include "engine/sampled/extrapolation.hpp"
#include "engine/sampled/low_powers.hpp"
#include "engine/sampled/sampling_design.hpp"
#include "sums/estimate.hpp"

namespace ufv {
namespace {

/// Turns the x_k of a graph into the entries of a row: (-1)^m x_k P^(-d/2), in fixed point.
class RowScale {
 public:
  RowScale(const Problem& problem, const Graph& graph)
      : root_(alternating(graph.edge_count()) *
              scaled_half_power(1, TransferCurrents(graph).trees(), problem.d(),
                                problem.fixed_point_bits(graph.vertices()).value())) {}

  Integer operator()(const DoubleDouble& x) const {
    Integer entry = to_fixed_point(x, kFloatingPlaces);
    entry *= root_;
    entry >>= kFloatingPlaces;
    return entry;
  }

 private:
  Integer root_;
};

/// Returns the row that adds the products of these numbers to the covariance.
Row covariance_row(const Graph& graph, const Integers& scatter) {
  // A row is multiplied by the number of labellings once, and a covariance needs its square.
  const Integer labellings = labellings_of(graph);
  Row row{CovarianceKey{graph.vertices()}, {}};
  for (std::size_t k = 0; k < scatter.size(); ++k) {
    const Integer weighted = scatter[k] * labellings;
    for (std::size_t j = 0; j <= k; ++j) row.values.emplace_back(weighted * scatter[j]);
  }
  return row;
}

/// The floating engine states its rounding error for each k alone, which at l = 10 would outweigh
/// the sample's error. But its E of equation (23) is an unbiased estimate of that error. So E is
/// taken off the value, and is returned for the covariance: its square is on average at least the
/// variance of what remains.
Integers correct_rounding(Integers& row) {
  Integers estimates;
  for (auto sum = row.begin(); sum != row.end(); sum += EstimatedSum::kLength) {
    sum[EstimatedSum::kValue] -= estimates.emplace_back(sum[EstimatedSum::kBias]);
    sum[EstimatedSum::kBias] = sum[EstimatedSum::kVariance] = 0;
  }
  return estimates;
}

/// The partial sums of a graph begin with those of the floating engine, if it was drawn. Unless
/// that was certain, the two parts of each low power and its rounding follow, in fixed point. Only
/// the range that begins the graph has those.
class SampledEngine final : public Engine {
 public:
  SampledEngine(const Problem& problem, const KernelKind& kernel)
      : problem_(problem), kernel_(kernel), full_(floating_engine(problem, kernel)) {}

  Estimate estimate(const Graph& graph, double symmetry) const override {
    const Inclusion inclusion = design(graph).inclusion(graph, symmetry);
    Estimate estimate;
    if (inclusion.is_drawn) {
      estimate = full_->estimate(graph, symmetry);
      estimate.cost += std::ldexp(cost::kPartitionTables, 2 * graph.vertices());
    }
    if (inclusion.is_certain()) return estimate;
    estimate.cost += cost::kExtrapolation;
    for (int size = 0; size <= depth() / 2; ++size) {
      const auto subsets = static_cast<double>(binomial(graph.edge_count(), size));
      estimate.terms += subsets;
      estimate.cost += subsets * size * depth() * cost::kSmallSubsetStep;
    }
    return estimate;
  }

  Numbering number_terms(const Graph& graph, double budget) const override {
    return inclusion_of(graph).is_drawn ? full_->number_terms(graph, budget) : Numbering();
  }

  std::vector<TermRange> cut(const Graph& graph, Numbering numbering, Range range,
                             double budget) const override {
    if (numbering == Numbering()) return {{numbering, range, {}, 0}};
    return full_->cut(graph, numbering, range, budget);
  }

  Integers compute(const Graph& graph, const TermRange& terms,
                   const Cancellation& cancellation) const override {
    const Inclusion inclusion = inclusion_of(graph);
    Integers sums = inclusion.is_drawn ? full_->compute(graph, terms, cancellation) : Integers();
    if (inclusion.is_certain() || terms.range.begin > 0) return sums;
    const LowPowers low = tools(graph).low_powers.compute(kernel_, graph, TransferCurrents(graph));
    for (int k = 0; k <= depth(); ++k) {
      for (const double part : {low.x[k].high, low.x[k].low, low.rounding[k]})
        sums.push_back(to_fixed_point({part, 0}, kFloatingPlaces));
    }
    return sums;
  }

  std::vector<Row> finish(const Graph& graph, Numbering numbering,
                          const Integers& sums) const override {
    const Inclusion inclusion = inclusion_of(graph);
    const std::ptrdiff_t of_low_powers = inclusion.is_certain() ? 0 : 3 * (depth() + 1);
    check(std::ssize(sums) >= of_low_powers, "partial sums are missing");
    const auto first = sums.end() - of_low_powers;
    const LowPowers low = read_low_powers({first, sums.end()});
    if (!inclusion.is_drawn) return extrapolated_rows(graph, low);
    Row row = full_->finish(graph, numbering, {sums.begin(), first}).at(0);
    std::vector<Row> rows;
    if (!inclusion.is_certain())
      rows.push_back(covariance_row(graph, weigh_miss(graph, inclusion, low, row.values)));
    if (!inclusion.is_certain() || design(graph).has_many_draws(graph.edge_count()))
      rows.push_back(covariance_row(graph, correct_rounding(row.values)));
    rows.push_back(std::move(row));
    return rows;
  }

  /// The covariance is quadratic in a graph's sums, so it would not add up over its parts.
  bool lets_shards_share_graphs() const override { return false; }

 private:
  /// What all graphs with one number of vertices and edges have in common.
  struct Tools {
    Tools(int l, int m, int depth, int d) : low_powers(l, m, depth, d), extrapolation(m) {}

    LowPowerSum low_powers;
    CumulantExtrapolation extrapolation;
  };

  int depth() const { return problem_.sampling.depth; }

  const Tools& tools(const Graph& graph) const {
    const int l = graph.vertices();
    const int m = graph.edge_count();
    return tools_.try_emplace({l, m}, l, m, depth(), problem_.d()).first->second;
  }

  const SamplingDesign& design(const Graph& graph) const {
    const int l = graph.vertices();
    return designs_.try_emplace(l, problem_, l).first->second;
  }

  /// Each step asks this of the same graph, so the last answer is kept.
  Inclusion inclusion_of(const Graph& graph) const {
    const std::pair name{graph.vertices(), graph.code()};
    if (name != last_graph_) {
      last_inclusion_ = design(graph).inclusion(graph, static_cast<double>(symmetry_number(graph)));
      last_graph_ = name;
    }
    return last_inclusion_;
  }

  static LowPowers read_low_powers(std::span<const Integer> sums) {
    const auto at = [&](std::size_t i) { return std::ldexp(sums[i].get_d(), -kFloatingPlaces); };
    LowPowers low;
    for (std::size_t i = 0; i < sums.size(); i += 3) {
      low.x.push_back({at(i), at(i + 1)});
      low.rounding.push_back(at(i + 2));
    }
    return low;
  }

  std::vector<Row> extrapolated_rows(const Graph& graph, const LowPowers& low) const {
    const RowScale scale(problem_, graph);
    const std::vector<DoubleDouble> guess = tools(graph).extrapolation.extend(low.x);
    std::vector<Row> rows;
    Integers values(EstimatedSum::kLength * guess.size());
    for (std::size_t k = 0; k < guess.size(); ++k)
      values[EstimatedSum::kLength * k + EstimatedSum::kValue] = scale(guess[k]);
    if (design(graph).is_undersampled(graph.edge_count())) {
      rows.push_back(last_changes(graph, scale, low, guess));
      // No drawn graph shows the rounding of this stratum either.
      const Integer labellings = labellings_of(graph);
      for (int k = 0; k <= depth(); ++k) {
        values[EstimatedSum::kLength * k + EstimatedSum::kVariance] =
            power(scale({low.rounding[k], 0}), 2) * labellings;
      }
    }
    rows.push_back({FixedPointKey{graph.vertices()}, std::move(values)});
    return rows;
  }

  /// Replaces each full value v in `row` by v̂ + (v - v̂)/π, and returns the √(1-π)/π (v - v̂).
  ///
  /// The rounding error of v thereby gets the weight 1/π. Its estimate E in `row` gets the same
  /// weight here, so that correct_rounding() subtracts all of it. The rounding errors of similar
  /// graphs tend to have the same sign, so any remainder would be a bias, which the sampling
  /// variance does not measure.
  Integers weigh_miss(const Graph& graph, Inclusion inclusion, const LowPowers& low,
                      Integers& row) const {
    const RowScale scale(problem_, graph);
    const Integer steps(inclusion.steps);
    // This is √(1-π), with as many binary places as π has.
    const Integer root = sqrt((Integer(bit(kProbabilityBits)) - steps) << kProbabilityBits);
    Integers scatter;
    for (const DoubleDouble& guess : tools(graph).extrapolation.extend(low.x)) {
      const std::size_t first = EstimatedSum::kLength * scatter.size();
      Integer& value = row.at(first + EstimatedSum::kValue);
      Integer& bias = row.at(first + EstimatedSum::kBias);
      const Integer extrapolated = scale(guess);
      const Integer miss = value - extrapolated;
      value = extrapolated + (miss << kProbabilityBits) / steps;
      bias = (bias << kProbabilityBits) / steps;
      scatter.emplace_back(miss * root / steps);
    }
    return scatter;
  }

  /// Returns how the extrapolation changed with each of its last two orders. These changes stand in
  /// for its miss where the sample is too small to show that.
  Row last_changes(const Graph& graph, const RowScale& scale, const LowPowers& low,
                   std::vector<DoubleDouble> guess) const {
    Row row{UndersampledKey{graph.vertices(), graph.edge_count()}, {}};
    for (int fewer = 1; fewer <= kLastChanges; ++fewer) {
      std::vector<DoubleDouble> coarser =
          tools(graph).extrapolation.extend(std::span(low.x).first(low.x.size() - fewer));
      for (std::size_t k = 0; k < guess.size(); ++k)
        row.values.emplace_back(scale(guess[k]) - scale(coarser[k]));
      guess = std::move(coarser);
    }
    return row;
  }

  Problem problem_;
  const KernelKind& kernel_;
  std::unique_ptr<Engine> full_;
  mutable std::map<std::pair<int, int>, Tools> tools_;
  mutable std::map<int, SamplingDesign> designs_;
  mutable std::pair<int, std::uint64_t> last_graph_{0, 0};
  mutable Inclusion last_inclusion_{};
};

void read_sampling(const Settings& settings, Problem& problem) {
  require_input(!problem.k_max,
                "the sampled engine gives all powers of A, so \"k_max\" must go. The default "
                "engine gives the low powers alone, exactly");
  Sampling& sampling = problem.sampling;
  sampling.depth = settings.whole("depth", sampling.depth);
  require_range("depth", sampling.depth, kLastChanges + 1, kMaxDepth);
  sampling.effort = settings.real("effort", sampling.effort);
  require_input(sampling.effort > 0 && sampling.effort <= 1,
                "\"effort\" is the sample's cost as a fraction of the full sum's, so it must be "
                "above 0 and at most 1, not " +
                    Setting{"effort", sampling.effort}.text());
  sampling.seed = settings.natural("seed", sampling.seed);
}

std::vector<Setting> sampling_settings(const Problem& problem) {
  const Sampling& sampling = problem.sampling;
  return {{"depth", sampling.depth}, {"effort", sampling.effort}, {"seed", sampling.seed}};
}

}  // namespace

EngineType sampled_type() {
  return {{.name = "sampled",
           .highest_order = 10,
           .exactness = Exactness::sampled,
           .is_general = false,
           .least_format = 3,
           .read_settings = read_sampling,
           .settings = sampling_settings},
          [](const Problem& problem, const KernelKind& kernel) -> std::unique_ptr<Engine> {
            return std::make_unique<SampledEngine>(problem, kernel);
          }};
}

}  // namespace ufv
