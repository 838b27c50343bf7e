// The paper's own sum, over listed set partitions π of each subset S of k edges:
//
//     X_k = Σ_S Σ_π (-1)^|π| d (d+2) ... (d + 2|π| - 2) (2P)^(k-|π|) Π_{B in π} ∂_B P.
//
// It is the plain reference for every other method.
#include <bit>

#include "base/error.hpp"
#include "engine/method.hpp"
#include "graph/kirchhoff.hpp"

namespace ufv {
namespace {

/// Adds up Π ∂_B P over partitions, by their number of blocks.
class PartitionList {
 public:
  PartitionList(const Graph& graph, const Pulse& pulse)
      : derivatives_(trees_containing(graph)), products_(graph.edge_count() + 1), pulse_(pulse) {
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
    if (std::popcount(left) > 7) pulse_();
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
  Integers products_;  ///< over the first blocks
  Integers sums_;
  const Pulse& pulse_;
};

/// Bell's number, from his triangle.
double partition_count(int size) {
  std::vector<double> row{1};
  for (int i = 0; i < size; ++i) {
    std::vector<double> next{row.back()};
    for (const double above : row) next.push_back(next.back() + above);
    row = next;
  }
  return row[0];
}

class DirectMethod final : public Method {
 public:
  explicit DirectMethod(const Problem& problem) : problem_(problem) {}

  Estimate estimate(const Graph& graph, double symmetry) const override {
    const int m = graph.edge_count();
    double terms = 0;
    for (int k = 0; k <= problem_.top_power(m); ++k) {
      terms += partition_count(k) * (0.75 + static_cast<double>(binomial(m, k)) / symmetry);
    }
    return {terms, 1e-4 + terms * kPartitionCost};
  }

  Layout lay_out(const Graph& graph) const override { return {0, bit(graph.edge_count())}; }

  std::vector<Unit> cut(const Graph& graph, Layout layout, Span span,
                        double budget) const override {
    const int k_max = problem_.top_power(graph.edge_count());
    return cut_subsets(graph, layout, Complement::distinct, span, budget, [k_max](EdgeSet subset) {
      const int k = std::popcount(subset);
      return 1e-6 + (k > k_max ? 0 : partition_count(k) * kPartitionCost);
    });
  }

  /// The X_k, and then the number of subsets.
  Integers compute(const Graph& graph, const Unit& unit, const Pulse& pulse) const override {
    const int k_max = problem_.top_power(graph.edge_count());
    PartitionList partitions(graph, pulse);
    Integers sums(k_max + 2);
    for (const Subset& subset : unit.subsets) {
      sums.back() += subset.orbit_size;
      const int k = std::popcount(subset.edges);
      if (k > k_max) continue;
      const Integers by_blocks = partitions.sums_by_blocks(subset.edges);
      Integer weight = subset.orbit_size;
      for (int blocks = 0; blocks <= k; weight *= -(problem_.d + 2 * blocks), ++blocks) {
        sums[k] += weight * by_blocks[blocks] * power(Integer(2 * partitions.trees()), k - blocks);
      }
    }
    return sums;
  }

  std::vector<Row> finish(const Graph& graph, Layout layout, const Integers& sums) const override {
    check(sums.back() == layout.extent, "the orbit sizes do not add up to the number of subsets");
    return checked_row(graph, static_cast<std::int64_t>(spanning_trees(graph).size()), problem_.d,
                       {sums.begin(), sums.end() - 1});
  }

 private:
  static constexpr double kPartitionCost = 1e-8;
  Problem problem_;
};

}  // namespace

std::unique_ptr<Method> direct_method(const Problem& problem) {
  return std::make_unique<DirectMethod>(problem);
}

}  // namespace ufv
