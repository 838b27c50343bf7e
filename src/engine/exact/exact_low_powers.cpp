// Low powers of A from the subsets of at most k/2 edges, by equation (17) of docs/method.md. It is
// H. Lee's decomposition of an elementary symmetric polynomial into powers (2016). With
// H_k(w) the mean of h_k(T) over the subsets of w edges, and z_w = m - 2w,
//
//     X_k = (2P)^k k! C(m,k) Σ_w H_k(w) / (z_w^(k mod 2) Π_{v≠w} (z_w² - z_v²)),      v, w <= k/2.
//
// The same sum over more sizes must vanish. The Q(u) of such small subsets are sums of a few
// minors.
#include <algorithm>
#include <cmath>
#include <map>

#include "base/error.hpp"
#include "engine/costs.hpp"
#include "engine/engine.hpp"
#include "engine/exact/subset_walk.hpp"
#include "engine/moments.hpp"

namespace ufv {
namespace {

class SmallSubsetsEngine final : public Engine {
 public:
  SmallSubsetsEngine(const Problem& problem, const KernelKind& kernel)
      : problem_(problem), kernel_(kernel) {}

  Estimate estimate(const Graph& graph, double /*symmetry*/) const override {
    const int m = graph.edge_count();
    const int k_max = problem_.top_power(m);
    const double primes = 1.5 + k_max / 2.0;
    Estimate estimate{0, cost::kSmallSubsetsSetup};
    for (int size = 0; size <= largest_size(m); ++size) {
      const auto subsets = static_cast<double>(binomial(m, size));
      estimate.terms += subsets;
      estimate.cost += subsets * (cost::kSmallSubsetProduct * k_max * (size + 3) * primes +
                                  std::ldexp(cost::kMinorAddition, size));
    }
    return estimate;
  }

  /// The sums are the X_k, followed by P, which spares finish() a determinant.
  Integers compute(const Graph& graph, const TermRange& /*terms*/,
                   const Cancellation& cancellation) const override {
    const int m = graph.edge_count();
    const int n = graph.vertices() - 1;
    const int k_max = problem_.top_power(m);
    const int depth = largest_size(m);
    const TransferCurrents currents(graph);
    const std::int64_t P = currents.trees();
    const std::int64_t e = currents.denominator();
    const SeriesShape shape{P, std::clamp(depth, 1, n), k_max, problem_.d(), n};
    SeriesSums sums(kernel_, shape, whole_graph_bits(m, n, shape.d, k_max, static_cast<double>(e)),
                    depth, SeriesSums::LaneSizes::equal);
    sums.add_constant(1, 0);  // This is the empty subset.
    add_subsets_up_to(depth, MinorTree(graph, currents, depth), m, sums, cancellation);
    sums.close(kLanes);
    sums.symmetrise();

    Integers X;
    Integer scale = 1;
    Integer cofactor = 1;
    for (int k = 0; k <= k_max; ++k, scale *= 2 * e, cofactor *= P / e) {
      X.push_back(sums.combine(k, weights(m, k, k / 2), scale) * cofactor);
      for (int top = k / 2 + 1; top <= depth && 2 * top + k % 2 <= m; ++top) {
        check(sums.combine(k, weights(m, k, top), scale) == 0,
              "a sum over small subsets that must vanish does not");
      }
    }
    X.emplace_back(P);
    return X;
  }

  std::vector<Row> finish(const Graph& graph, Numbering /*numbering*/,
                          const Integers& sums) const override {
    return checked_row(graph, sums.back().get_si(), problem_.d(), {sums.begin(), sums.end() - 1});
  }

 private:
  /// One size more than is needed checks the highest powers too. It is taken where it is cheap
  /// beside the work of setting up, or beside the sizes that are needed.
  int largest_size(int m) const {
    constexpr std::int64_t kFewSubsets = 128;
    const int needed = problem_.top_power(m) / 2;
    const bool is_cheap =
        binomial(m, needed + 1) <= std::max(kFewSubsets, binomial(m, needed) * 5 / 4);
    return std::min(needed + (is_cheap ? 1 : 0), m / 2);
  }

  const RationalWeights& weights(int m, int k, int top) const {
    auto place = weights_.find({m, k, top});
    if (place == weights_.end())
      place =
          weights_.emplace(std::array{m, k, top}, RationalWeights(size_weights(m, k, top))).first;
    return place->second;
  }

  Problem problem_;
  const KernelKind& kernel_;
  mutable std::map<std::array<int, 3>, RationalWeights> weights_;
};

}  // namespace

std::unique_ptr<Engine> small_subsets_engine(const Problem& problem, const KernelKind& kernel) {
  return std::make_unique<SmallSubsetsEngine>(problem, kernel);
}

}  // namespace ufv
