// The two-level design of the sampled engine. It computes every graph up to one power of A, the
// depth, and a random sample of the graphs in full, with the floating engine.
//
// A graph adds to the rows that sums/estimate.hpp describes: to the floating engine's row of
// values, and to the covariance if it was drawn. Otherwise it adds to the last changes of its
// stratum, if few graphs are drawn from that.
#include <algorithm>
#include <cmath>
#include <map>

#include "base/error.hpp"
#include "engine/costs.hpp"
#include "engine/engine.hpp"
#include "engine/floating/floating_sums.hpp"
#include "engine/sampled/estimator.hpp"
#include "engine/sampled/extrapolation.hpp"
#include "engine/sampled/low_powers.hpp"
#include "engine/sampled/two_level_design.hpp"
#include "sums/estimate.hpp"

namespace ufv {
namespace {

/// The remainder of a stratum counts in full if no draw is expected, by half with the first number
/// of draws, and not at all from the second on.
constexpr double kDrawsThatHalve = 2;
constexpr double kDrawsThatShowAll = 100;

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
class TwoLevelEngine final : public Engine {
 public:
  TwoLevelEngine(const Problem& problem, const KernelKind& kernel)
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
    const LowPowers low = tools(graph).low_powers.compute(kernel_, graph, cancellation);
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

  Tools& tools(const Graph& graph) const {
    const int l = graph.vertices();
    const int m = graph.edge_count();
    return tools_.try_emplace({l, m}, l, m, depth(), problem_.d()).first->second;
  }

  const TwoLevelDesign& design(const Graph& graph) const {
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
    if (design(graph).draws_by_chance(graph.edge_count()) < kDrawsThatShowAll)
      rows.push_back(last_changes(graph, scale, low));
    if (design(graph).is_undersampled(graph.edge_count())) {
      // Too few drawn graphs show the rounding of this stratum.
      const Integer labellings = labellings_of(graph);
      for (int k = 0; k <= depth(); ++k) {
        values[EstimatedSum::kLength * k + EstimatedSum::kVariance] =
            power(scale({low.rounding[k], 0}), 2) * labellings;
      }
    }
    rows.push_back({FixedPointKey{graph.vertices()}, std::move(values)});
    return rows;
  }

  /// Replaces each full value v in `row` by v̂ + (v - v̂)/π, and returns the scatter z.
  ///
  /// The rounding error of v thereby gets the weight 1/π. Its estimate E in `row` gets the same
  /// weight here, so that correct_rounding() subtracts all of it. The rounding errors of similar
  /// graphs tend to have the same sign, so any remainder would be a bias, which the sampling
  /// variance does not measure.
  Integers weigh_miss(const Graph& graph, Inclusion inclusion, const LowPowers& low,
                      Integers& row) const {
    const RowScale scale(problem_, graph);
    Integers extrapolated;
    Integers full;
    for (const DoubleDouble& guess : tools(graph).extrapolation.extend(low.x)) {
      full.push_back(EstimatedSum::at(row, static_cast<int>(full.size())).value);
      extrapolated.push_back(scale(guess));
    }
    GraphEstimate<Integer> estimate;
    estimate.begin(extrapolated);
    estimate.add_level(full, extrapolated, inclusion,
                       small_sample_allowance(design(graph).draws_by_chance(graph.edge_count())));
    for (std::size_t k = 0; k < full.size(); ++k) {
      Integer* sum = &row[EstimatedSum::kLength * k];
      sum[EstimatedSum::kValue] = estimate.values[k];
      sum[EstimatedSum::kBias] = (sum[EstimatedSum::kBias] << kProbabilityBits) / inclusion.steps;
    }
    return estimate.scatter;
  }

  /// Returns how the extrapolation changed with its last orders. These changes stand in for its
  /// miss where the sample is too small to show that, and count the less the more draws are
  /// expected.
  Row last_changes(const Graph& graph, const RowScale& scale, const LowPowers& low) const {
    const int m = graph.edge_count();
    const DoubleDouble unseen{1 / (1 + design(graph).draws_by_chance(m) / kDrawsThatHalve)};
    Row row{LastChangesKey{graph.vertices(), {m, depth()}}, {}};
    for (const DoubleDouble& change : tools(graph).extrapolation.last_changes(low.x, kLastChanges))
      row.values.push_back(scale(change * unseen));
    return row;
  }

  Problem problem_;
  const KernelKind& kernel_;
  std::unique_ptr<Engine> full_;
  mutable std::map<std::pair<int, int>, Tools> tools_;
  mutable std::map<int, TwoLevelDesign> designs_;
  mutable std::pair<int, std::uint64_t> last_graph_{0, 0};
  mutable Inclusion last_inclusion_{};
};

}  // namespace

std::unique_ptr<Engine> two_level_engine(const Problem& problem, const KernelKind& kernel) {
  return std::make_unique<TwoLevelEngine>(problem, kernel);
}

}  // namespace ufv
