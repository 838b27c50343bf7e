// The paper's own sum, equation (7) of docs/method.md. It lists the set partitions π of each subset
// S of k edges:
//
//     X_k = Σ_S Σ_π (-1)^|π| d (d+2) ... (d + 2|π| - 2) (2P)^(k-|π|) Π_{B in π} ∂_B P.
//
// The tests compare every other engine with this one.
#include <algorithm>
#include <bit>

#include "base/error.hpp"
#include "engine/costs.hpp"
#include "engine/engine.hpp"
#include "graph/kirchhoff.hpp"

namespace ufv {
namespace {

/// Adds up Π ∂_B P over partitions, by their number of blocks.
class PartitionList {
 public:
  PartitionList(const Graph& graph, const Cancellation& cancellation)
      : derivatives_(trees_containing(graph)),
        products_(graph.edge_count() + 1),
        cancellation_(cancellation) {
    products_[0] = 1;
  }

  std::int64_t trees() const { return derivatives_[0]; }

  /// The partitions are dealt in turn to `count` slices, and only those in `slices` are added.
  Integers sums_by_blocks(EdgeSet subset, Range slices, std::uint64_t count) {
    sums_.assign(std::popcount(subset) + 1, 0);
    slices_ = slices;
    slice_count_ = count;
    dealt_ = 0;
    if (subset == 0) return {slices.begin == 0 ? 1 : 0};
    open_block(subset, 0);
    return sums_;
  }

 private:
  /// The partitions that agree in this many blocks go to the same slice. Shorter ones go to slice
  /// 0.
  static constexpr int kBlocksThatDecide = 3;

  /// The next block holds the lowest edge that is left.
  void open_block(EdgeSet left, int blocks) {
    if (blocks == kBlocksThatDecide) {
      const std::uint64_t slice = scramble(++dealt_) % slice_count_;
      if (slice < slices_.begin || slice >= slices_.end) return;
    }
    if (std::popcount(left) > 7) cancellation_.check();
    const EdgeSet others = left & (left - 1);
    fill_block(left ^ others, others, others, blocks);
  }

  /// A block with a cycle is in no tree, and neither is any larger one.
  void fill_block(EdgeSet block, EdgeSet left, EdgeSet candidates, int blocks) {
    const std::int64_t derivative = derivatives_[block];
    if (derivative == 0) return;
    if (left == 0) {
      if (blocks < kBlocksThatDecide && slices_.begin > 0) return;
      mpz_addmul_ui(sums_[blocks + 1].get_mpz_t(), products_[blocks].get_mpz_t(), derivative);
      return;
    }
    products_[blocks + 1] = products_[blocks] * derivative;
    open_block(left, blocks + 1);
    while (candidates != 0) {
      const EdgeSet edge = candidates & -candidates;
      candidates ^= edge;
      fill_block(block | edge, left ^ edge, candidates, blocks);
    }
  }

  std::vector<std::int64_t> derivatives_;
  Integers products_;  ///< Entry i is the product over the first i blocks.
  Integers sums_;
  Range slices_;
  std::uint64_t slice_count_ = 1;
  std::uint64_t dealt_ = 0;
  const Cancellation& cancellation_;
};

/// Returns Bell's number, the number of partitions of a set, from Bell's triangle.
double partition_count(int size) {
  std::vector<double> row{1};
  for (int i = 0; i < size; ++i) {
    std::vector<double> next{row.back()};
    for (const double above : row) next.push_back(next.back() + above);
    row = next;
  }
  return row[0];
}

class DirectEngine final : public Engine {
 public:
  explicit DirectEngine(const Problem& problem) : problem_(problem) {}

  Estimate estimate(const Graph& graph, double symmetry) const override {
    const int m = graph.edge_count();
    double terms = 0;
    for (int k = 0; k <= problem_.top_power(m); ++k) {
      terms += partition_count(k) * (0.75 + static_cast<double>(binomial(m, k)) / symmetry);
    }
    return {terms, cost::kGraphSetup + terms * cost::kSetPartition};
  }

  /// A term is a subset S. If the largest would take too long, it is one of 64 slices of a subset.
  Numbering number_terms(const Graph& graph, double budget) const override {
    const bool sliced = subset_cost(graph, problem_.top_power(graph.edge_count())) > budget;
    return {0, bit(graph.edge_count()) * (sliced ? kSlices : 1)};
  }

  bool fits(const Graph& graph, Numbering numbering) const override {
    return numbering == number_terms(graph, 0) || numbering == number_terms(graph, kAnyCost);
  }

  std::vector<TermRange> cut(const Graph& graph, Numbering numbering, Range range,
                             double budget) const override {
    const std::uint64_t slices = numbering.count >> graph.edge_count();
    const Range subsets{range.begin / slices, (range.end + slices - 1) / slices};
    const auto cost = [&](EdgeSet subset) { return subset_cost(graph, std::popcount(subset)); };
    std::vector<TermRange> ranges;
    for (TermRange& terms :
         cut_subsets(graph, numbering, Complement::distinct, subsets, budget, cost)) {
      terms.range = {std::max(range.begin, terms.range.begin * slices),
                     std::min(range.end, terms.range.end * slices)};
      if (terms.cost <= budget || slices == 1) {
        ranges.push_back(std::move(terms));
        continue;
      }
      // This is a single subset. Its slices become ranges, the first and last of which take in the
      // empty numbers around it.
      const std::uint64_t first = std::max(terms.range.begin, terms.orbits.front().edges * slices);
      const std::uint64_t end =
          std::min(terms.range.end, (terms.orbits.front().edges + 1) * slices);
      for (std::uint64_t slice = first; slice < end; ++slice) {
        const Range own{slice == first ? terms.range.begin : slice,
                        slice + 1 == end ? terms.range.end : slice + 1};
        ranges.push_back({numbering, own, terms.orbits, terms.cost / kSlices});
      }
    }
    return ranges;
  }

  /// The partial sums are the X_k, followed by the number of terms that they stand for.
  Integers compute(const Graph& graph, const TermRange& terms,
                   const Cancellation& cancellation) const override {
    const int k_max = problem_.top_power(graph.edge_count());
    PartitionList partitions(graph, cancellation);
    Integers sums(k_max + 2);
    const std::uint64_t slices = terms.numbering.count >> graph.edge_count();
    for (const SubsetOrbit& subset : terms.orbits) {
      const std::uint64_t first = subset.edges * slices;
      const Range own{std::max(terms.range.begin, first) - first,
                      std::min(terms.range.end - first, slices)};
      sums.back() += subset.orbit_size * own.size();
      const int k = std::popcount(subset.edges);
      if (k > k_max) continue;
      const Integers by_blocks = partitions.sums_by_blocks(subset.edges, own, slices);
      Integer weight = subset.orbit_size;
      for (int blocks = 0; blocks <= k; weight *= -(problem_.d() + 2 * blocks), ++blocks) {
        sums[k] += weight * by_blocks[blocks] * power(Integer(2 * partitions.trees()), k - blocks);
      }
    }
    return sums;
  }

  std::vector<Row> finish(const Graph& graph, Numbering numbering,
                          const Integers& sums) const override {
    check(sums.back() == numbering.count, "the orbit sizes do not add up to the number of subsets");
    return checked_row(graph, static_cast<std::int64_t>(spanning_trees(graph).size()), problem_.d(),
                       {sums.begin(), sums.end() - 1});
  }

  Share share(const Graph& graph, Numbering /*numbering*/, const Integers& sums) const override {
    return exact_share(graph, TransferCurrents(graph).trees(), problem_.d(),
                       {sums.begin(), sums.end() - 1}, 0, {});
  }

 private:
  static constexpr std::uint64_t kSlices = 64;

  double subset_cost(const Graph& graph, int k) const {
    return cost::kDirectSubset + (k > problem_.top_power(graph.edge_count())
                                      ? 0
                                      : partition_count(k) * cost::kSetPartition);
  }

  Problem problem_;
};

}  // namespace

std::unique_ptr<Engine> direct_engine(const Problem& problem) {
  return std::make_unique<DirectEngine>(problem);
}

EngineType direct_type() {
  return {
      {.name = "direct",
       .highest_order = 6,
       .is_general = false,
       .needs_format_2 = [](int edges, std::uint64_t numbers) { return numbers != bit(edges); }},
      [](const Problem& problem, const KernelKind& /*kernel*/) { return direct_engine(problem); }};
}

}  // namespace ufv
