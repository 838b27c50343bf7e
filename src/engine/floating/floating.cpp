// The floating engine: the partition sum of equation (11) of docs/method.md in doubles, with an
// estimate of its error by equation (23). Its row for an order holds an EstimatedSum for each k, of
//
//     Σ_G (-1)^m l!/|Aut G| X_k / P^(k + d/2).
#include <bit>
#include <cmath>

#include "base/error.hpp"
#include "engine/costs.hpp"
#include "engine/engine.hpp"
#include "engine/floating/floating_sums.hpp"
#include "engine/repulsion/floating_repulsion.hpp"
#include "graph/edge_split.hpp"
#include "graph/kirchhoff.hpp"
#include "graph/nauty.hpp"
#include "sums/estimate.hpp"

namespace ufv {
namespace {

/// Preparing one outer subset and rounding its sums takes as long as this many terms. It decides
/// the blocks, so the results' last bits depend on it.
constexpr double kTermsPerOuterSubset = 2000;

/// An identity may miss by this share of the largest size that its terms could add up to. A lost
/// unit needs no tolerance, since S_00 is exact.
constexpr double kTolerance = 0x1p-34;

/// Checks S_00 = 2^m, S_11 = -d (l-1) 2^(m-1), in which P enters, and S_(k+2,k) = 0.
void check_identities(const Graph& graph, int k_max, int d, const Integers& sums) {
  const int m = graph.edge_count();
  const int nd = (graph.vertices() - 1) * d;
  check(std::ssize(sums) == (EstimatedSum::kLength + 1) * (k_max + 1), "partial sums are missing");
  const Integer subsets = Integer(1) << (m + kFloatingPlaces);
  check(sums[0] == subsets, "the orbit sizes do not add up to the number of subsets");
  const auto is_small = [&](const Integer& miss, int j, double largest_term) {
    double weights = 0;
    for (int w = 0; w <= m; ++w) {
      weights +=
          static_cast<double>(binomial(m, w)) * std::abs(static_cast<double>(krawtchouk(m, j, w)));
    }
    return abs(miss) <= std::ldexp(kTolerance * weights * largest_term, kFloatingPlaces);
  };
  check(k_max == 0 || is_small(EstimatedSum::at(sums, 1).value + subsets * nd / 2, 1, nd / 2.0),
        "X_1 is not -d (l-1) P");
  double largest = 1;  // No |h_k| exceeds that of the empty subset, C(k - 1 + nd/2, k).
  for (int k = 0; k <= std::min(k_max, m - 2); largest *= (k + nd / 2.0) / (k + 1), ++k) {
    check(is_small(sums[EstimatedSum::kLength * (k_max + 1) + k], k + 2, largest),
          "a Krawtchouk sum that must vanish does not");
  }
}

class FloatingEngine final : public Engine {
 public:
  FloatingEngine(const Problem& problem, const KernelKind& kernel)
      : problem_(problem), kernel_(kernel) {}

  Estimate estimate(const Graph& graph, double symmetry) const override {
    const double terms = estimated_terms(graph, symmetry, kTermsPerOuterSubset);
    return {terms, cost::kGraphSetup + terms * term_cost(graph)};
  }

  /// The blocks must not depend on how the graph is cut, so the budget has no say here.
  Numbering number_terms(const Graph& graph, double /*budget*/) const override {
    EdgeSet inner = best_split(graph, kTermsPerOuterSubset).inner;
    if (inner == 0) inner = 1;
    return {inner, bit(graph.edge_count() - std::popcount(inner))};
  }

  std::vector<TermRange> cut(const Graph& graph, Numbering numbering, Range range,
                             double budget) const override {
    const double cost =
        term_cost(graph) *
        (kTermsPerOuterSubset + static_cast<double>(bit(std::popcount(numbering.inner))));
    // The single edge has no outer edge, and so no complement among the outer subsets.
    const Complement complement =
        numbering.count > 1 ? Complement::identified : Complement::distinct;
    return cut_subsets(graph, numbering, complement, range, budget,
                       [cost](EdgeSet) { return cost; });
  }

  Integers compute(const Graph& graph, const TermRange& terms,
                   const Cancellation& cancellation) const override {
    FloatingSums sums(kernel_, graph, terms.numbering.inner, problem_.top_power(graph.edge_count()),
                      problem_.d());
    for (const SubsetOrbit& orbit : terms.orbits) sums.add(orbit, cancellation);
    return sums.sums();
  }

  std::vector<Row> finish(const Graph& graph, Numbering numbering,
                          const Integers& sums) const override {
    check_identities(graph, problem_.top_power(graph.edge_count()), problem_.d(), sums);
    return {share(graph, numbering, sums).row};
  }

  Share share(const Graph& graph, Numbering /*numbering*/, const Integers& sums) const override {
    const int l = graph.vertices();
    const int m = graph.edge_count();
    const int k_max = problem_.top_power(m);
    const Integer root = scaled_half_power(1, TransferCurrents(graph).trees(), problem_.d(),
                                           problem_.fixed_point_bits(l).value());
    // Rows are multiplied by the number of labellings once. A variance needs its square.
    const Integer labellings = labellings_of(graph);
    Integers row;
    for (int k = 0; k <= k_max; ++k) {
      const EstimatedSum sum = EstimatedSum::at(sums, k);
      const long shift = kFloatingPlaces + m - k;
      const Integer signed_root = alternating(m) * root;
      // The margin grows by the rounding of the root, and by that of these three shifts.
      EstimatedSum{sum.value * signed_root >> shift, sum.bias * signed_root >> shift,
                   (sum.variance * root * root * labellings >> 2 * shift) + 1,
                   ((sum.margin * root + abs(sum.value)) >> shift) + 4}
          .append_to(row);
    }
    return {{FixedPointKey{l}, row}, 0, {sums[0]}, {Integer(1) << (m + kFloatingPlaces)}};
  }

 private:
  double term_cost(const Graph& graph) const {
    return cost::kFloatingPolynomial + cost::kFloatingStep * problem_.top_power(graph.edge_count());
  }

  Problem problem_;
  const KernelKind& kernel_;
};

}  // namespace

std::unique_ptr<Engine> floating_engine(const Problem& problem, const KernelKind& kernel) {
  return std::make_unique<FloatingEngine>(problem, kernel);
}

EngineType floating_type() {
  return {{.name = "floating",
           .highest_order = 10,
           .exactness = Exactness::estimated,
           .is_general = false,
           .least_format = 2},
          [](const Problem& problem, const KernelKind& kernel) {
            std::unique_ptr<Engine> engine = floating_engine(problem, kernel);
            if (problem.has_error_bounds())
              engine->set_family_sum(floating_repulsion_sum(problem, kernel));
            return engine;
          }};
}

}  // namespace ufv
