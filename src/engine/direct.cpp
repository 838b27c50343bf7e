// The paper's own sum, equation (7) of docs/method.md. It lists the set partitions π of each subset
// S of k edges:
//
//     X_k = Σ_S Σ_π (-1)^|π| d (d+2) ... (d + 2|π| - 2) (2P)^(k-|π|) Π_{B in π} ∂_B P.
//
// The tests compare every other engine with this one.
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

  Integers sums_by_blocks(EdgeSet subset) {
    sums_.assign(std::popcount(subset) + 1, 0);
    if (subset == 0) return {1};
    open_block(subset, 0);
    return sums_;
  }

 private:
  /// The next block holds the lowest edge that is left.
  void open_block(EdgeSet left, int blocks) {
    if (std::popcount(left) > 7) cancellation_.check();
    const EdgeSet others = left & (left - 1);
    fill_block(left ^ others, others, others, blocks);
  }

  /// A block with a cycle is in no tree, and neither is any larger one.
  void fill_block(EdgeSet block, EdgeSet left, EdgeSet candidates, int blocks) {
    const std::int64_t derivative = derivatives_[block];
    if (derivative == 0) return;
    if (left == 0) {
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

  Numbering number_terms(const Graph& graph, double /*budget*/) const override {
    return {0, bit(graph.edge_count())};
  }

  std::vector<TermRange> cut(const Graph& graph, Numbering numbering, Range range,
                             double budget) const override {
    const int k_max = problem_.top_power(graph.edge_count());
    return cut_subsets(
        graph, numbering, Complement::distinct, range, budget, [k_max](EdgeSet subset) {
          const int k = std::popcount(subset);
          return cost::kDirectSubset + (k > k_max ? 0 : partition_count(k) * cost::kSetPartition);
        });
  }

  /// The partial sums are the X_k, followed by the number of subsets.
  Integers compute(const Graph& graph, const TermRange& terms,
                   const Cancellation& cancellation) const override {
    const int k_max = problem_.top_power(graph.edge_count());
    PartitionList partitions(graph, cancellation);
    Integers sums(k_max + 2);
    for (const SubsetOrbit& subset : terms.orbits) {
      sums.back() += subset.orbit_size;
      const int k = std::popcount(subset.edges);
      if (k > k_max) continue;
      const Integers by_blocks = partitions.sums_by_blocks(subset.edges);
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

 private:
  Problem problem_;
};

}  // namespace

std::unique_ptr<Engine> direct_engine(const Problem& problem) {
  return std::make_unique<DirectEngine>(problem);
}

}  // namespace ufv
