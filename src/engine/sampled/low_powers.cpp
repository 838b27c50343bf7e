// Lets the kernel add up the series γ(t) of the small subsets, and turns the sums into the x_k.
// That step is linear and cancels some digits, so it is taken once, in double-double arithmetic.
#include "engine/sampled/low_powers.hpp"

#include "base/error.hpp"
#include "base/inline.hpp"
#include "engine/moments.hpp"

namespace ufv {
namespace {

/// A sum that must vanish may miss by this many times its estimated rounding error.
constexpr double kVanishingTolerance = 1 << 12;

struct WeightedSum {
  DoubleDouble value;
  double size = 0;  ///< The sum of its terms without their signs.
};

template <class Weights>
UFV_INLINE WeightedSum weighted_sum(const Weights& weights, const std::vector<DoubleDouble>& sums) {
  WeightedSum sum;
  for (const auto& [index, factor] : weights) {
    sum.value.add_product(factor, sums[index]);
    sum.size += std::abs(factor.high * sums[index].high);
  }
  sum.value = sum.value.normalised();
  return sum;
}

}  // namespace

LowPowerSum::LowPowerSum(int vertices, int edges, int depth, int d, SubsetMode mode)
    : plan_(edges, depth, d, mode),
      M_(static_cast<std::size_t>(edges) * (edges + 1) * (width() > 1 ? kLanes / 2 : 2)),
      lanes_(static_cast<std::size_t>(plan_.largest_size() + 1) * (depth + 1)),
      sums_(lanes_.size()),
      results_(width(), {std::vector<DoubleDouble>(depth + 1), std::vector<double>(depth + 1)}) {
  const int top = plan_.largest_size();
  for (int k = 0; k <= depth; ++k) powers_.push_back(weights_for(vertices - 1, k, k / 2));
  // For an odd k, equation (17) divides by m - 2w, so it cannot take the subsets of half the edges.
  if (top > 0) vanishing_ = weights_for(vertices - 1, 2 * top - (2 * top == edges ? 2 : 1), top);
  for (int w = 0; w <= top; ++w) subsets_.push_back(static_cast<double>(binomial(edges, w)));
}

// By equation (24), h(t) = (1+t)^(-(n-w)d/2) γ(t) for a subset of w edges.
LowPowerSum::Weights LowPowerSum::weights_for(int n, int k, int top) const {
  const Rationals of_size = size_weights(plan_.edges, k, top);
  Weights weights;
  for (int w = 0; w <= top; ++w) {
    const Rational exponent = ratio((w - n) * plan_.d, 2);
    Rational weight = of_size[w] << k;
    const std::size_t first = weights.size();
    for (int i = 0; i <= k && weight != 0; ++i) {
      weights.push_back({w * (plan_.depth + 1) + k - i, DoubleDouble::from(weight)});
      weight *= (exponent - i) / (i + 1);
    }
    // The last bits depend on the order of the terms, which is that of their indices.
    std::reverse(weights.begin() + static_cast<std::ptrdiff_t>(first), weights.end());
  }
  return weights;
}

// M = I - 2Y. P M is a matrix of whole numbers, so each entry is rounded once.
UFV_WITH_FMA void LowPowerSum::write_matrix(const GraphWithCurrents& one, int lane) {
  const EdgeList edges(one.graph);
  const std::ptrdiff_t m = plan_.edges;
  const auto P = static_cast<double>(one.currents.trees());
  const bool is_in_lane = plan_.mode == SubsetMode::graph_in_each_lane;
  for (std::ptrdiff_t a = 0; a < m; ++a) {
    if (is_in_lane && plan_.largest_size() == 1) {  // Single edges need only the diagonal.
      const auto resistance = static_cast<double>(one.currents.scaled(edges[a], edges[a]));
      M_[a * (a + 3) / 2 * kLanes + lane] = (P - 2 * resistance) / P;
      continue;
    }
    const TransferCurrents::Potentials V = one.currents.potentials(edges[a]);
    const auto whole = [&](std::ptrdiff_t b) {
      return (a == b ? P : 0) - 2 * (V[edges[b].low] - V[edges[b].high]);
    };
    if (is_in_lane) {
      double* row = &M_[a * (a + 1) / 2 * kLanes + lane];
      for (std::ptrdiff_t b = 0; b <= a; ++b) row[b * kLanes] = whole(b) / P;
      continue;
    }
    for (std::ptrdiff_t b = 0; b <= a; ++b) {
      const double high = M_[a * m + b] = M_[b * m + a] = whole(b) / P;
      if (plan_.mode == SubsetMode::one_graph_in_double_double)
        M_[(m + a) * m + b] = M_[(m + b) * m + a] = std::fma(-high, P, whole(b)) / P;
    }
  }
}

UFV_WITH_FMA void LowPowerSum::apply_weights(LowPowers& low) const {
  const double rounding = plan_.mode == SubsetMode::one_graph_in_double_double
                              ? double_double_rounding(plan_.d)
                              : kPlainRounding;
  for (int w = 0; w <= plan_.largest_size(); ++w) {
    check(sums_[w * powers_.size()].high == subsets_[w],
          "the small subsets do not add up to their number");
  }
  const WeightedSum vanishing = weighted_sum(vanishing_, sums_);
  check(std::abs(vanishing.value.high) <= kVanishingTolerance * rounding * vanishing.size,
        "a sum over small subsets that must vanish does not");
  for (std::size_t k = 0; k < powers_.size(); ++k) {
    const WeightedSum sum = weighted_sum(powers_[k], sums_);
    low.x[k] = sum.value;
    low.rounding[k] = rounding * sum.size;
  }
}

std::span<const LowPowers> LowPowerSum::compute(const KernelKind& kernel,
                                                std::span<const GraphWithCurrents> graphs,
                                                const Cancellation& cancellation) {
  const auto count = static_cast<int>(graphs.size());
  check(graphs.size() <= width(), "there are more graphs than lanes");
  for (int lane = 0; lane < count; ++lane) write_matrix(graphs[lane], lane);
  std::fill(lanes_.begin(), lanes_.end(), LaneSums{});
  std::fill_n(lanes_[0].high, width(), 1);  // The empty subset has γ = 1.
  if (plan_.largest_size() > 0)
    kernel.doubles->add_small_subsets(plan_, M_.data(), lanes_.data(), cancellation);
  for (int graph = 0; graph < count; ++graph) {
    const int end = width() == 1 ? kLanes : graph + 1;
    for (std::size_t i = 0; i < sums_.size(); ++i) {
      DoubleDouble sum;
      for (int lane = graph; lane < end; ++lane) sum.add(lanes_[i].high[lane], lanes_[i].low[lane]);
      sums_[i] = sum.normalised();
    }
    apply_weights(results_[graph]);
  }
  return std::span(results_).first(count);
}

LowPowers LowPowerSum::compute(const KernelKind& kernel, const Graph& graph,
                               const Cancellation& cancellation) {
  const GraphWithCurrents one(graph);
  return compute(kernel, {&one, 1}, cancellation)[0];
}

}  // namespace ufv
