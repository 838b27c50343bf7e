// The terms of the pair correlation, equation (21) of docs/method.md. With one edge marked,
// P(w) = P0(w) + w P1(w), and the integral over the other edges gives
//
//     P1(w)^(-d/2) exp(-x P0(w)/P1(w)) = exp(-x P0/P1) Σ_j (-x)^j / j! δ^j P1(w)^(-d/2).
//
// Here x = r²/2a², P0 and P1 are the values at w = 1, and δ = P0(w)/P1(w) - P0/P1. The derivatives
// are summed by inclusion-exclusion, as for X_k. Entry (k, j) of the row (l, P1, P0) holds
// (-1)^(m-1) (2 P1)^k P1^(j + d/2) Σ_{|S|=k} ∂_S δ^j P1(w)^(-d/2).
#include <bit>
#include <map>

#include "base/error.hpp"
#include "engine/costs.hpp"
#include "engine/engine.hpp"
#include "engine/power_series.hpp"
#include "graph/kirchhoff.hpp"

namespace ufv {
namespace {

struct MarkedEdge {
  std::vector<EdgeSet> with;  ///< The trees that have the marked edge, with that edge taken out.
  std::vector<EdgeSet> without;
};

std::vector<MarkedEdge> mark_edges(const Graph& graph) {
  std::vector<MarkedEdge> marked(graph.edge_count());
  for (const EdgeSet tree : spanning_trees(graph)) {
    for (int e = 0; e < graph.edge_count(); ++e) {
      (contains(tree, e) ? marked[e].with : marked[e].without).push_back(tree & ~bit(e));
    }
  }
  return marked;
}

/// Entry j is the power series of (P1 δ)^j (P1(w)/P1)^(-d/2) in t/4P1, where w = 1 - t on `subset`
/// and w = 1 + t on the other edges.
std::vector<Integers> expand(const MarkedEdge& edge, int n, EdgeSet subset, int d, int k_max) {
  const Integer P = edge.with.size();
  const Integers P1 = tree_polynomial(edge.with, n - 1, subset);
  Integers excess = tree_polynomial(edge.without, n, subset);  // This becomes P1 P0(w) - P0 P1(w).
  for (int i = 0; i <= n; ++i) {
    excess[i] *= P;
    if (i < n) excess[i] -= P1[i] * edge.without.size();
  }
  excess = rescale_series(excess, 4 * P, P);
  const Integers base = rescale_series(P1, 4 * P, P);

  std::vector<Integers> series{inverse_half_power(base, d, k_max + 1)};
  for (int j = 1; j <= k_max; ++j) {
    Integers next = multiply_series(series.back(), excess, k_max + 1);
    for (int k = j + 1; k <= k_max; ++k) {  // divided by `base`
      for (int i = 1; i < n && i <= k - j; ++i) {
        mpz_submul(next[k].get_mpz_t(), base[i].get_mpz_t(), next[k - i].get_mpz_t());
      }
    }
    series.push_back(std::move(next));
  }
  return series;
}

class PairCorrelationEngine final : public Engine {
 public:
  PairCorrelationEngine(const Problem& problem, const KernelKind& kernel)
      : problem_(problem), virial_(partition_engine(problem, kernel)) {}

  Estimate estimate(const Graph& graph, double symmetry) const override {
    const double terms = 1 + static_cast<double>(bit(graph.edge_count() - 1)) / symmetry;
    return {terms * graph.edge_count(),
            cost::kGraphSetupWithListedTrees + terms * subset_cost(graph)};
  }

  Numbering number_terms(const Graph& graph, double /*budget*/) const override {
    return {0, bit(graph.edge_count())};
  }

  std::vector<TermRange> cut(const Graph& graph, Numbering numbering, Range range,
                             double budget) const override {
    return cut_subsets(graph, numbering, Complement::identified, range, budget,
                       [cost = subset_cost(graph)](EdgeSet) { return cost; });
  }

  /// For each marked edge, k and j, the partial sum is Σ_T K_k(|T|) times the series' k-th
  /// coefficient.
  Integers compute(const Graph& graph, const TermRange& terms,
                   const Cancellation& cancellation) const override {
    const int m = graph.edge_count();
    const int k_max = problem_.top_power(m - 1);
    const std::vector<MarkedEdge> marked = mark_edges(graph);
    Integers sums(m * row_length(graph));
    for (const SubsetOrbit& subset : terms.orbits) {
      for (int e = 0; e < m; ++e) {
        const EdgeSet others = subset.edges & ~bit(e);
        const auto series = expand(marked[e], graph.vertices() - 1, others, problem_.d(), k_max);
        for (int k = 0; k <= k_max; ++k) {
          const Integer weight =
              Integer(krawtchouk(m - 1, k, std::popcount(others))) * subset.orbit_size;
          for (int j = 0; j <= k; ++j) {
            mpz_addmul(sums[e * row_length(graph) + triangle_index(k, j)].get_mpz_t(),
                       weight.get_mpz_t(), series[j][k].get_mpz_t());
          }
        }
      }
      cancellation.check();
    }
    return sums;
  }

  /// The graph's ordinary row comes along, so that the virial route can be checked against it.
  std::vector<Row> finish(const Graph& graph, Numbering /*numbering*/,
                          const Integers& sums) const override {
    std::vector<Row> rows = virial_->solve(graph, kNeverCancelled);
    const int m = graph.edge_count();
    if (m == 1) return rows;  // y_2 = 1

    // An orbit of subsets stands for all its members only once equivalent edges are added up.
    std::map<PairKey, Integers> by_key;
    const auto length = static_cast<std::ptrdiff_t>(row_length(graph));
    auto start = sums.begin();
    check(sums.size() == m * row_length(graph), "partial sums are missing");
    for (const MarkedEdge& edge : mark_edges(graph)) {
      check(*start == bit(m), "the orbit sizes do not add up to the number of subsets");
      add_to(by_key[{graph.vertices(), std::ssize(edge.with), std::ssize(edge.without)}],
             {start, start + length});
      start += length;
    }
    for (auto& [key, values] : by_key) {
      for (int k = 0; k <= problem_.top_power(m - 1); ++k) {
        for (int j = 0; j <= k; ++j) {
          Integer& value = values[triangle_index(k, j)];
          value = divide_exactly(value, Integer(alternating(m - 1)) << (m + k),
                                 "a term of the pair correlation is not whole");
        }
      }
      rows.push_back({key, values});
    }
    return rows;
  }

 private:
  std::size_t row_length(const Graph& graph) const {
    return triangle_index(problem_.top_power(graph.edge_count() - 1) + 1, 0);
  }
  double subset_cost(const Graph& graph) const {
    return graph.edge_count() * (cost::kPolynomialFromTrees +
                                 cost::kPairCoefficient * static_cast<double>(row_length(graph)));
  }

  Problem problem_;
  std::unique_ptr<Engine> virial_;
};

}  // namespace

std::unique_ptr<Engine> pair_correlation_engine(const Problem& problem, const KernelKind& kernel) {
  return std::make_unique<PairCorrelationEngine>(problem, kernel);
}

}  // namespace ufv
