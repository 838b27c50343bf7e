// The approximation of the paper's appendix, equation (20) of docs/method.md. Each ∂_B P / P is
// its mean over the blocks of its size plus a fluctuation. So q(t)/P = mean(t) + δ(t), where the
// mean depends on |T| alone, and
//
//     h(t) ≈ Σ_{j <= fluctuation_order} C(-d/2, j) δ^j mean^(-d/2 - j).
//
// With Λ = lcm(1 ... l(l-1)/2), the change t → 4PΛt makes all series whole. Rows hold Λ^k X_k.
#include <bit>

#include "base/error.hpp"
#include "engine/costs.hpp"
#include "engine/engine.hpp"
#include "engine/moments.hpp"
#include "engine/power_series.hpp"
#include "graph/kirchhoff.hpp"

namespace ufv {
namespace {

Integers mean_series(int m, int n, int subset_size, const Integer& scale) {
  Integers mean;
  for (int q = 0; q <= n; ++q) {
    mean.push_back(power(scale, q) / binomial(m, q) * binomial(n, q) *
                   krawtchouk(m, q, subset_size));
  }
  return mean;
}

class ApproximateEngine final : public Engine {
 public:
  explicit ApproximateEngine(const Problem& problem) : problem_(problem) {}

  Estimate estimate(const Graph& graph, double symmetry) const override {
    const double terms = 1 + static_cast<double>(bit(graph.edge_count() - 1)) / symmetry;
    return {terms, cost::kGraphSetupWithListedTrees + terms * term_cost(graph)};
  }

  Numbering number_terms(const Graph& graph, double /*budget*/) const override {
    return {0, bit(graph.edge_count())};
  }

  std::vector<TermRange> cut(const Graph& graph, Numbering numbering, Range range,
                             double budget) const override {
    return cut_subsets(graph, numbering, Complement::identified, range, budget,
                       [cost = term_cost(graph)](EdgeSet) { return cost; });
  }

  Integers compute(const Graph& graph, const TermRange& terms,
                   const Cancellation& cancellation) const override {
    const int m = graph.edge_count();
    const int n = graph.vertices() - 1;
    const int k_max = problem_.top_power(m);
    const int order = std::min(problem_.fluctuation_order, k_max);
    const std::vector<EdgeSet> trees = spanning_trees(graph);
    const Integer scale = lcm_up_to(pair_count(n + 1)) * 4 * trees.size();

    std::vector<Integers> h(m + 1, Integers(k_max + 1));  // summed over the T of each size
    for (int size = 0; size <= m; ++size) {
      const Integers mean = mean_series(m, n, size, scale);
      std::vector<Integers> powers(order + 1);  // Σ_T δ^j
      for (const SubsetOrbit& subset : terms.orbits) {
        if (std::popcount(subset.edges) != size) continue;
        Integers delta =
            rescale_series(tree_polynomial(trees, n, subset.edges), scale, trees.size());
        for (int q = 0; q <= n; ++q) delta[q] -= mean[q];
        Integers term{subset.orbit_size};
        for (int j = 0; j <= order; ++j) {
          if (j > 0) term = multiply_series(delta, term, k_max + 1);
          add_to(powers[j], term);
        }
        cancellation.check();
      }
      Rational choose = 1;
      for (int j = 0; j <= order && !powers[j].empty(); ++j) {
        const int exponent = problem_.d() + 2 * j;
        const Integers term =
            multiply_series(powers[j], inverse_half_power(mean, exponent, k_max + 1), k_max + 1);
        for (int k = 0; k <= k_max; ++k) {
          h[size][k] += divide_exactly(term[k] * choose.get_num(), choose.get_den(),
                                       "a fluctuation term is not whole");
        }
        choose *= ratio(-exponent, 2 * j + 2);
      }
    }
    return list_moments(m, k_max, [&](int j, int k) {
      Integer sum;
      for (int size = 0; size <= m; ++size) sum += h[size][k] * krawtchouk(m, j, size);
      return sum;
    });
  }

  std::vector<Row> finish(const Graph& graph, Numbering /*numbering*/,
                          const Integers& sums) const override {
    const int m = graph.edge_count();
    Integers X = diagonal_moments(m, problem_.top_power(m), sums);
    for (std::size_t k = 0; k < X.size(); ++k) {
      X[k] = divide_exactly(X[k], Integer(1) << (m + k), "X_k is not a whole number");
    }
    return checked_row(graph, TransferCurrents(graph).trees(), problem_.d() * unit(graph), X);
  }

  Share share(const Graph& graph, Numbering /*numbering*/, const Integers& sums) const override {
    const int m = graph.edge_count();
    auto [X, vanishing] = sort_moments(m, problem_.top_power(m), sums);
    for (std::size_t k = 0; k < X.size(); ++k) X[k] <<= m - k;
    return exact_share(graph, TransferCurrents(graph).trees(), problem_.d() * unit(graph),
                       std::move(X), 2 * m, vanishing);
  }

 private:
  /// It is below 2^28.
  std::int64_t unit(const Graph& graph) const {
    return problem_.engine.unit(graph.vertices()).get_si();
  }

  double term_cost(const Graph& graph) const {
    return cost::kPolynomialFromTrees + cost::kFluctuationCoefficient *
                                            problem_.top_power(graph.edge_count()) *
                                            (problem_.fluctuation_order + 1);
  }

  Problem problem_;
};

}  // namespace

std::unique_ptr<Engine> approximate_engine(const Problem& problem) {
  return std::make_unique<ApproximateEngine>(problem);
}

EngineType approximate_type() {
  static constexpr std::array<std::string_view, 1> kKeys{"fluctuation_order"};
  return {{.name = "approximate",
           .highest_order = 7,
           .exactness = Exactness::approximate,
           .is_general = false,
           .keys = kKeys,
           .read_settings =
               [](const Settings& settings, Problem& problem) {
                 problem.fluctuation_order =
                     settings.whole("fluctuation_order", problem.fluctuation_order);
                 require_range("fluctuation_order", problem.fluctuation_order, 0, 21);
               },
           .settings =
               [](const Problem& problem) {
                 return std::vector<Setting>{{"fluctuation_order", problem.fluctuation_order}};
               },
           .unit = [](int l) { return lcm_up_to(pair_count(l)); }},
          [](const Problem& problem, const KernelKind& /*kernel*/) {
            return approximate_engine(problem);
          }};
}

}  // namespace ufv
