// Runs through the subsets T of a unit, in equation (10) of docs/method.md, for either exact
// kernel.
#include "engine/exact/subset_sums.hpp"

#include <algorithm>
#include <bit>

#include "base/error.hpp"
#include "graph/tree_polynomials.hpp"

namespace ufv {
namespace {

/// With fewer inner edges, or fewer subsets in all, setting up the digits takes more than they
/// save.
constexpr int kLeastInnerEdgesForDigits = 6;
constexpr std::uint64_t kLeastSubsetsForDigits = 4096;

std::uint32_t weight_of(const SubsetOrbit& subset) {
  check(subset.orbit_size < bit(32), "an orbit's size does not fit in 32 bits");
  return static_cast<std::uint32_t>(subset.orbit_size);
}

/// Returns the first subset of each vector of a block, sorted by size, so that one size's sums stay
/// in the first-level cache.
std::vector<unsigned> vector_starts(int block_bits) {
  std::vector<unsigned> starts;
  for (unsigned start = 0; start < bit(block_bits); start += kLanes) starts.push_back(start);
  std::stable_sort(starts.begin(), starts.end(),
                   [](unsigned a, unsigned b) { return std::popcount(a) < std::popcount(b); });
  return starts;
}

}  // namespace

std::vector<DigitPlan> cheaper_in_digits(const KernelKind& kernel, const SeriesShape& shape,
                                         std::int64_t e, double result_bits,
                                         const TermRange& terms) {
  const int inner = std::popcount(terms.numbering.inner);
  if (kernel.doubles->make_digits == nullptr || inner < kLeastInnerEdgesForDigits ||
      terms.orbits.size() << inner < kLeastSubsetsForDigits)
    return {};
  std::uint32_t weight = 1;
  for (const SubsetOrbit& subset : terms.orbits) weight = std::max(weight, weight_of(subset));
  std::vector<DigitPlan> plans = plan_digits(shape, e, weight);
  if (!plans.empty() && plans[0].cost(shape.degree) >
                            kernel.modular_cost_ratio * modular_cost(kernel, shape, result_bits))
    plans.clear();
  return plans;
}

void add_subsets(UpperLevels& levels, const TermRange& terms, DigitSums& sums,
                 const Cancellation& cancellation) {
  const int middle_bits = std::popcount(terms.numbering.inner) - levels.edges_in_block();
  for (const SubsetOrbit& subset : terms.orbits) {
    for (std::uint64_t middle = 0; middle < bit(middle_bits); ++middle) {
      const std::uint64_t rest = subset.edges << middle_bits | middle;
      sums.add(levels.tables_for(rest), weight_of(subset), std::popcount(rest));
      cancellation.check();
    }
  }
  sums.close();
}

void add_subsets(const Graph& graph, const TermRange& terms, SeriesSums& sums,
                 const Cancellation& cancellation) {
  TreePolynomials polynomials(graph, terms.numbering.inner);
  const int middle_bits = std::popcount(terms.numbering.inner) - polynomials.block_bits();
  const std::vector<unsigned> starts = vector_starts(polynomials.block_bits());
  std::vector<std::int64_t> padded(static_cast<std::size_t>(graph.vertices()) * kLanes);
  for (const SubsetOrbit& subset : terms.orbits) {
    const std::uint32_t weight = weight_of(subset);
    for (std::uint64_t middle = 0; middle < bit(middle_bits); ++middle) {
      const std::uint64_t rest = subset.edges << middle_bits | middle;
      const PolynomialBlock block = polynomials.block(rest);
      if (block.size() < kLanes) {
        for (std::size_t j = 0; j * kLanes < padded.size(); ++j) {
          std::copy_n(block.data + j * block.size(), block.size(), &padded[j * kLanes]);
        }
        sums.add(padded.data(), kLanes, weight, std::popcount(rest));
      } else {
        for (const unsigned start : starts) {
          sums.add(block.data + start, block.size(), weight,
                   std::popcount(rest) + std::popcount(start));
        }
      }
      cancellation.check();
    }
  }
  sums.close(static_cast<int>(std::min<std::uint64_t>(kLanes, bit(polynomials.block_bits()))));
  sums.symmetrise();
}

}  // namespace ufv
