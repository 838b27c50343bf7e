// The default engine. It computes X_k by inclusion-exclusion over the edge subsets T, after
// Björklund, Husfeldt and Koivisto. That is
// equation (11) of docs/method.md:
//
//     X_k = (2P)^k 2^(-m) Σ_T K_k(|T|) h_k(T).
//
// With e the denominator of the transfer currents, X_k is a multiple of (P/e)^k, so the kernel
// only has to find the quotient. A unit's partial sums are 2^(outer - inner) (2e)^k S_jk.
#include <algorithm>
#include <bit>
#include <cmath>

#include "base/error.hpp"
#include "engine/costs.hpp"
#include "engine/engine.hpp"
#include "engine/exact/subset_sums.hpp"
#include "engine/moments.hpp"
#include "graph/edge_split.hpp"
#include "graph/kirchhoff.hpp"

namespace ufv {
namespace {

class PartitionEngine final : public Engine {
 public:
  PartitionEngine(const Problem& problem, const KernelKind& kernel)
      : problem_(problem), kernel_(kernel) {}

  Estimate estimate(const Graph& graph, double symmetry) const override {
    const double terms = estimated_terms(graph, symmetry);
    return {terms, cost::kGraphSetup + terms * term_cost(graph)};
  }

  Numbering number_terms(const Graph& graph, double budget) const override {
    // With fewer than 2^12 terms to a number, the work of setting up would take over.
    int most_inner = kMaxInnerEdges;
    while (most_inner > 12 && std::ldexp(term_cost(graph), most_inner) > budget) --most_inner;
    const EdgeSet inner = best_split(graph, kExactOverhead, most_inner).inner;
    return {inner, bit(graph.edge_count() - std::popcount(inner))};
  }

  bool fits(const Graph& graph, Numbering numbering) const override {
    return is_edge_split(graph, numbering);
  }

  std::vector<TermRange> cut(const Graph& graph, Numbering numbering, Range range,
                             double budget) const override {
    const double cost = term_cost(graph) * static_cast<double>(bit(std::popcount(numbering.inner)));
    return cut_subsets(graph, numbering, Complement::identified, range, budget,
                       [cost](EdgeSet) { return cost; });
  }

  Integers compute(const Graph& graph, const TermRange& terms,
                   const Cancellation& cancellation) const override {
    const int m = graph.edge_count();
    const int inner = std::popcount(terms.numbering.inner);
    const int outer = m - inner;
    const TransferCurrents currents(graph);
    const std::int64_t e = currents.denominator();
    const SeriesShape shape{currents.trees(), graph.vertices() - 1, problem_.top_power(m),
                            problem_.d()};
    double subsets = 0;
    for (const SubsetOrbit& subset : terms.orbits)
      subsets += static_cast<double>(subset.orbit_size);

    // A whole graph's sums are smaller than those of its parts, and are multiples of 4^outer.
    const bool whole = terms.range.size() == terms.numbering.count;
    const auto size = static_cast<double>(e);
    const double bits =
        whole ? whole_graph_bits(m, shape.degree, shape.d, shape.k_max, size)
              : partial_sum_bits(inner, outer, subsets, shape.degree, shape.d, shape.k_max, size);
    const auto moments = [&](const auto& sums) {
      std::vector<std::int64_t> weights(m + 1);
      Integer scale = Integer(1) << (whole ? 0 : outer);
      return list_moments(m, shape.k_max, [&](int j, int k) {
        if (j == k && k > 0) scale *= 2 * e;
        for (int w = 0; w <= m; ++w) weights[w] = krawtchouk(m, j, w);
        return Integer(sums.combine(k, weights, scale, whole ? m : inner)
                       << (whole ? 2 * outer : 0));
      });
    };
    if (std::vector<DigitPlan> plans = cheaper_in_digits(kernel_, shape, e, bits, terms);
        !plans.empty()) {
      UpperLevels levels(graph, terms.numbering.inner, shape.k_max, shape.d);
      DigitSums sums(kernel_, levels.plan(), std::move(plans), m);
      add_subsets(levels, terms, sums, cancellation);
      return moments(sums);
    }
    SeriesSums sums(kernel_, shape, bits, m, SeriesSums::LaneSizes::popcount);
    add_subsets(graph, terms, sums, cancellation);
    return moments(sums);
  }

  std::vector<Row> finish(const Graph& graph, Numbering numbering,
                          const Integers& sums) const override {
    const int m = graph.edge_count();
    const TransferCurrents currents(graph);
    const std::int64_t cofactor = currents.trees() / currents.denominator();
    const Integer divisor = power(Integer(numbering.count), 2);
    Integers X = diagonal_moments(m, problem_.top_power(m), sums);
    Integer scale = 1;
    for (Integer& value : X) {
      value = divide_exactly(value, divisor, "X_k is not a whole number") * scale;
      scale *= cofactor;
    }
    return checked_row(graph, currents.trees(), problem_.d(), std::move(X));
  }

  Share share(const Graph& graph, Numbering numbering, const Integers& sums) const override {
    const int m = graph.edge_count();
    const TransferCurrents currents(graph);
    const Integer cofactor = currents.trees() / currents.denominator();
    auto [X, vanishing] = sort_moments(m, problem_.top_power(m), sums);
    for (std::size_t k = 0; k < X.size(); ++k) X[k] *= power(cofactor, k);
    return exact_share(graph, currents.trees(), problem_.d(), std::move(X),
                       2 * std::countr_zero(numbering.count), vanishing);
  }

 private:
  /// Each step of equation (13) takes n products and a reduction worth three more, for each prime.
  /// The primes have about 49 bits; one is spare, and on average half of another is unused.
  double term_cost(const Graph& graph) const {
    const int n = graph.vertices() - 1;
    const int m = graph.edge_count();
    const int k_max = problem_.top_power(m);
    // This fit to the bound of equation (15) says how much X_k grows with each power of A.
    const double bits_per_power =
        0.5 * m + 0.6 * n + std::bit_width(static_cast<unsigned>(problem_.d())) - 1;
    const double primes = 1.5 + k_max * bits_per_power / 49;
    return cost::kTreePolynomial + cost::kModularProduct * k_max * (n + 3) * primes;
  }

  Problem problem_;
  const KernelKind& kernel_;
};

/// With k_max, each graph goes to the cheaper of two engines. The one for small subsets makes a
/// graph a single term, which tells the two apart later.
class TruncatedEngine final : public Engine {
 public:
  TruncatedEngine(const Problem& problem, const KernelKind& kernel)
      : full_(std::make_unique<PartitionEngine>(problem, kernel)),
        small_(small_subsets_engine(problem, kernel)) {}

  Estimate estimate(const Graph& graph, double symmetry) const override {
    return cheaper(graph).estimate(graph, symmetry);
  }
  Numbering number_terms(const Graph& graph, double budget) const override {
    return cheaper(graph).number_terms(graph, budget);
  }
  bool fits(const Graph& graph, Numbering numbering) const override {
    return is_edge_split(graph, numbering);
  }

  std::vector<TermRange> cut(const Graph& graph, Numbering numbering, Range range,
                             double budget) const override {
    return owner(numbering).cut(graph, numbering, range, budget);
  }
  Integers compute(const Graph& graph, const TermRange& terms,
                   const Cancellation& cancellation) const override {
    return owner(terms.numbering).compute(graph, terms, cancellation);
  }
  std::vector<Row> finish(const Graph& graph, Numbering numbering,
                          const Integers& sums) const override {
    return owner(numbering).finish(graph, numbering, sums);
  }

  Share share(const Graph& graph, Numbering numbering, const Integers& sums) const override {
    return owner(numbering).share(graph, numbering, sums);
  }

 private:
  /// The minors of a graph take up to 12 bytes a subset.
  static constexpr double kMostMinors = 1 << 24;

  const Engine& owner(Numbering numbering) const { return numbering.count == 1 ? *small_ : *full_; }
  const Engine& cheaper(const Graph& graph) const {
    const Estimate small = small_->estimate(graph, 1);
    return small.terms <= kMostMinors && small.cost < full_->estimate(graph, 1).cost ? *small_
                                                                                     : *full_;
  }

  std::unique_ptr<Engine> full_;
  std::unique_ptr<Engine> small_;
};

}  // namespace

std::unique_ptr<Engine> partition_engine(const Problem& problem, const KernelKind& kernel) {
  if (problem.is_truncated(problem.l)) return std::make_unique<TruncatedEngine>(problem, kernel);
  return std::make_unique<PartitionEngine>(problem, kernel);
}

EngineType partition_type() {
  return {EngineTraits(), [](const Problem& problem, const KernelKind& kernel) {
            if (!problem.sums_derivatives()) return gaussian_sum_engine(problem);
            if (problem.quantity == Quantity::pair_correlation)
              return pair_correlation_engine(problem, kernel);
            if (problem.is_symbolic()) return symbolic_engine(problem, kernel);
            std::unique_ptr<Engine> engine = partition_engine(problem, kernel);
            if (problem.k_max == 0) engine->set_family_sum(repulsion_sum(problem));
            return engine;
          }};
}

}  // namespace ufv
