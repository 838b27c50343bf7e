// Low powers of A from the subsets of at most k_max edges, by equation (17) of
// docs/method.md:
//
//     X_k = (2P)^k Σ_{|T|<=k} (-1)^(k-|T|) C(m-|T|, k-|T|) g_k(T),   Q(u) = Σ_{B ⊆ T} ∂_B P u^|B|.
#include <algorithm>
#include <bit>
#include <cmath>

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
  SubsetWalk(const MinorTree& minors, int edges, const SeriesShape& shape, SeriesSums& sums,
             const Cancellation& cancellation)
      : minors_(minors),
        shape_(shape),
        sums_(sums),
        cancellation_(cancellation),
        nodes_(bit(shape.k_max)) {
    for (int size = 0; size <= shape.k_max; ++size) {
      levels_.push_back({std::vector<std::int64_t>((shape.k_max + 1) * kRow),
                         std::vector<std::int64_t>((shape.k_max + 1) * kRow)});
    }
    if (shape.k_max > 0) extend(0, edges);
    // Lanes with Q = P add nothing to any g_k but g_0.
    for (int size = 1; size <= shape.k_max; ++size) {
      Level& level = levels_[size];
      if (level.count == 0) continue;
      for (int i = 1; i <= size; ++i) std::fill_n(&level.queue[i * kRow + level.count], kLanes, 0);
      sums_.add(level.queue.data(), kRow, 1, size);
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
    if (size + 1 == shape_.k_max) return;
    for (int edge = 1; edge < last; ++edge) {
      for (std::size_t subset = 0; subset < bit(size); ++subset) {
        nodes_[bit(size) + subset] = minors_.children(nodes_[subset]) + edge;
      }
      extend(size + 1, edge);
    }
    if (size + 3 == shape_.k_max) cancellation_.check();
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
  const SeriesShape& shape_;
  SeriesSums& sums_;
  const Cancellation& cancellation_;
  std::vector<std::uint32_t> nodes_;
  std::vector<Level> levels_;
};

class SmallSubsetsEngine final : public Engine {
 public:
  SmallSubsetsEngine(const Problem& problem, const KernelKind& kernel)
      : problem_(problem), kernel_(kernel) {}

  Estimate estimate(const Graph& graph, double /*symmetry*/) const override {
    const int m = graph.edge_count();
    const int k_max = problem_.top_power(m);
    Estimate estimate{0, cost::kSmallSubsetsSetup};
    for (int size = 0; size <= k_max; ++size) {
      const auto subsets = static_cast<double>(binomial(m, size));
      estimate.terms += subsets;
      estimate.cost +=
          subsets * (cost::kSmallSubsetStep * k_max + std::ldexp(cost::kMinorAddition, size));
    }
    return estimate;
  }

  Integers compute(const Graph& graph, const TermRange& /*terms*/,
                   const Cancellation& cancellation) const override {
    const int m = graph.edge_count();
    const int n = graph.vertices() - 1;
    const int k_max = problem_.top_power(m);
    const TransferCurrents currents(graph);
    const std::int64_t P = currents.trees();
    const SeriesShape shape{P, std::min(n, k_max), k_max, problem_.d(), n};
    SeriesSums sums(kernel_, shape, whole_graph_bits(m, n, shape.d, k_max, static_cast<double>(P)),
                    k_max, SeriesSums::LaneSizes::equal);
    const SubsetWalk walk(MinorTree(graph, currents, k_max), m, shape, sums, cancellation);
    sums.close(kLanes);

    Integers X{1};
    Integer scale = 1;
    std::vector<std::int64_t> weights(k_max + 1);
    for (int k = 1; k <= k_max; ++k) {
      scale *= 2 * P;
      for (int j = k; j <= k_max; ++j) {
        for (int size = 0; size <= k_max; ++size) {
          weights[size] = alternating(j - size) * binomial(m - size, j - size);
        }
        Integer sum = sums.combine(k, weights, scale, 0);
        check(j == k || sum == 0, "a sum over small subsets that must vanish does not");
        if (j == k) X.push_back(std::move(sum));
      }
    }
    X.emplace_back(P);  // spares finish() a determinant
    return X;
  }

  std::vector<Row> finish(const Graph& graph, Numbering /*numbering*/,
                          const Integers& sums) const override {
    return checked_row(graph, sums.back().get_si(), problem_.d(), {sums.begin(), sums.end() - 1});
  }

 private:
  Problem problem_;
  const KernelKind& kernel_;
};

}  // namespace

std::unique_ptr<Engine> small_subsets_engine(const Problem& problem, const KernelKind& kernel) {
  return std::make_unique<SmallSubsetsEngine>(problem, kernel);
}

}  // namespace ufv
