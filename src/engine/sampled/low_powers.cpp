// Lets the kernel add up the series γ(t) of the small subsets, and turns the sums into the x_k.
// That step is linear and cancels some digits, so it is taken once, in double-double arithmetic.
#include "engine/sampled/low_powers.hpp"

#include "base/error.hpp"
#include "engine/moments.hpp"

namespace ufv {
namespace {

/// A sum that must vanish may miss by this many times its estimated rounding error.
constexpr double kVanishingTolerance = 1 << 12;

/// Returns the matrix M = I - 2Y, row by row. P M is a matrix of whole numbers, so each entry is
/// rounded once.
std::vector<double> reflection_matrix(const Graph& graph, const TransferCurrents& currents) {
  const std::vector<Edge> edges = graph.edges();
  const std::size_t m = edges.size();
  const std::int64_t P = currents.trees();
  std::vector<double> M(m * m);
  for (std::size_t a = 0; a < m; ++a) {
    for (std::size_t b = 0; b <= a; ++b) {
      const std::int64_t whole = (a == b ? P : 0) - 2 * currents.scaled(edges[a], edges[b]);
      M[a * m + b] = M[b * m + a] = static_cast<double>(whole) / static_cast<double>(P);
    }
  }
  return M;
}

struct WeightedSum {
  DoubleDouble value;
  double rounding;
};

WeightedSum weighted_sum(const std::vector<DoubleDouble>& weights,
                         const std::vector<DoubleDouble>& sums) {
  DoubleDouble value;
  double size = 0;
  for (std::size_t i = 0; i < weights.size(); ++i) {
    if (weights[i].high == 0) continue;
    value.add_product(weights[i], sums[i]);
    size += std::abs(weights[i].high * sums[i].high);
  }
  return {value.normalised(), 0x1p-50 * size};
}

}  // namespace

LowPowerSum::LowPowerSum(int vertices, int edges, int depth, int d) : plan_(edges, depth, d) {
  check(depth < edges, "a graph has too few edges for this depth");
  for (int k = 0; k <= depth; ++k) powers_.push_back(weights_for(vertices - 1, k, k / 2));
  vanishing_ = weights_for(vertices - 1, 2 * plan_.largest_size() - 1, plan_.largest_size());
}

// By equation (24), h(t) = (1+t)^(-(n-w)d/2) γ(t) for a subset of w edges.
LowPowerSum::Weights LowPowerSum::weights_for(int n, int k, int top) const {
  const int terms = plan_.depth + 1;
  const Rationals of_size = size_weights(plan_.edges, k, top);
  Weights weights(of_size.size() * terms);
  for (int w = 0; w <= top; ++w) {
    const Rational exponent = ratio((w - n) * plan_.d, 2);
    Rational weight = of_size[w] << k;
    for (int i = 0; i <= k; ++i) {
      weights[w * terms + k - i] = DoubleDouble::from(weight);
      weight *= (exponent - i) / (i + 1);
    }
  }
  return weights;
}

LowPowers LowPowerSum::compute(const KernelKind& kernel, const Graph& graph,
                               const TransferCurrents& currents) const {
  const std::size_t terms = plan_.depth + 1;
  std::vector<LaneSums> lanes((plan_.largest_size() + 1) * terms);
  lanes[0].high[0] = 1;  // The empty subset has γ = 1.
  kernel.doubles->add_small_subsets(plan_, reflection_matrix(graph, currents).data(), lanes.data());
  std::vector<DoubleDouble> sums(lanes.size());
  for (std::size_t i = 0; i < sums.size(); ++i) {
    for (int lane = 0; lane < kLanes; ++lane) sums[i].add(lanes[i].high[lane], lanes[i].low[lane]);
    sums[i] = sums[i].normalised();
  }
  for (int w = 0; w <= plan_.largest_size(); ++w) {
    check(sums[w * terms].high == static_cast<double>(binomial(plan_.edges, w)),
          "the small subsets do not add up to their number");
  }
  const WeightedSum vanishing = weighted_sum(vanishing_, sums);
  check(std::abs(vanishing.value.high) <= kVanishingTolerance * vanishing.rounding,
        "a sum over small subsets that must vanish does not");

  LowPowers low;
  for (const Weights& weights : powers_) {
    const WeightedSum sum = weighted_sum(weights, sums);
    low.x.push_back(sum.value);
    low.rounding.push_back(sum.rounding);
  }
  return low;
}

}  // namespace ufv
