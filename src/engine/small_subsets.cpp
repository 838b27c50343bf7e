// Low powers of A from the subsets of at most k/2 edges, by equation (17) of docs/method.md. With
// H_k(w) the mean of h_k(T) over the subsets of w edges, and z_w = m - 2w,
//
//     X_k = (2P)^k k! C(m,k) Σ_w H_k(w) / (z_w^(k mod 2) Π_{v≠w} (z_w² - z_v²)),      v, w <= k/2.
//
// The same sum over more sizes must vanish. The Q(u) of such small subsets are sums of a few
// minors.
#include <algorithm>
#include <bit>
#include <cmath>
#include <map>

#include "base/error.hpp"
#include "engine/costs.hpp"
#include "engine/engine.hpp"
#include "engine/moments.hpp"
#include "graph/minor_tree.hpp"
#include "kernel/series_sums.hpp"

namespace ufv {
namespace {

/// Walks over the subsets T, adding edges in falling order, and hands each Q(u) to the kernel.
class SubsetWalk {
 public:
  SubsetWalk(const MinorTree& minors, int edges, int depth, SeriesSums& sums,
             const Cancellation& cancellation)
      : minors_(minors),
        depth_(depth),
        sums_(sums),
        cancellation_(cancellation),
        nodes_(bit(depth)) {
    for (int size = 0; size <= depth; ++size) {
      levels_.push_back({std::vector<std::int64_t>((depth + 1) * kRow),
                         std::vector<std::int64_t>((depth + 1) * kRow)});
    }
    if (depth > 0) extend(0, edges);
    // The last vector of each size is filled up with Q = P, whose series g = 1 is taken off again.
    for (int size = 1; size <= depth; ++size) {
      Level& level = levels_[size];
      if (level.count == 0) continue;
      for (int i = 1; i <= size; ++i) std::fill_n(&level.queue[i * kRow + level.count], kLanes, 0);
      sums_.add(level.queue.data(), kRow, 1, size);
      sums_.add_constant(static_cast<int>(level.count) - kLanes, size);
    }
  }

 private:
  static constexpr std::size_t kRow = 64;  // room for 45 edges and two vectors

  struct Level {
    std::vector<std::int64_t> Q;      ///< Q_i for each last edge.
    std::vector<std::int64_t> queue;  ///< Q_i of the subsets that wait for a vector to fill.
    std::size_t count = 0;
  };

  /// T has `size` edges, the last of which is `last`; nodes_ holds the subsets of T.
  void extend(int size, int last) {
    Level& next = levels_[size + 1];
    for (int i = 1; i <= size + 1; ++i) {
      std::fill_n(&next.Q[i * kRow], last, levels_[size].Q[i * kRow + last]);
    }
    for (std::size_t subset = 0; subset < bit(size); ++subset) {
      const std::int32_t* values = minors_.values(minors_.children(nodes_[subset]));
      std::int64_t* Q = &next.Q[(std::popcount(subset) + 1) * kRow];
      for (int edge = 0; edge < last; ++edge) Q[edge] += values[edge];
    }
    enqueue(size + 1, last);
    if (size + 1 == depth_) return;
    for (int edge = 1; edge < last; ++edge) {
      for (std::size_t subset = 0; subset < bit(size); ++subset) {
        nodes_[bit(size) + subset] = minors_.children(nodes_[subset]) + edge;
      }
      extend(size + 1, edge);
    }
    if (size + 3 == depth_) cancellation_.check();
  }

  void enqueue(int size, int count) {
    Level& level = levels_[size];
    for (int i = 1; i <= size; ++i) {
      std::copy_n(&level.Q[i * kRow], count, &level.queue[i * kRow + level.count]);
    }
    level.count += count;
    std::size_t done = 0;
    for (; done + kLanes <= level.count; done += kLanes)
      sums_.add(&level.queue[done], kRow, 1, size);
    if (done == 0) return;
    level.count -= done;
    for (int i = 1; i <= size; ++i) {
      std::copy_n(&level.queue[i * kRow + done], kLanes, &level.queue[i * kRow]);
    }
  }

  const MinorTree& minors_;
  int depth_;
  SeriesSums& sums_;
  const Cancellation& cancellation_;
  std::vector<std::uint32_t> nodes_;
  std::vector<Level> levels_;
};

/// Returns the factors of Σ_{|T|=w} h_k(T) in equation (17), for the sizes w from 0 to `top`.
RationalWeights size_weights(int m, int k, int top) {
  const auto z = [m](int w) { return m - 2 * w; };
  Rationals weights;
  for (int w = 0; w <= top; ++w) {
    Integer denominator = Integer(binomial(m, w)) * (k % 2 == 1 ? z(w) : 1);
    for (int v = 0; v <= top; ++v) denominator *= v == w ? 1 : z(w) * z(w) - z(v) * z(v);
    weights.push_back(ratio(factorial(k) * binomial(m, k), denominator));
  }
  return RationalWeights(weights);
}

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
    const SubsetWalk walk(MinorTree(graph, currents, depth), m, depth, sums, cancellation);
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
      place = weights_.emplace(std::array{m, k, top}, size_weights(m, k, top)).first;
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
