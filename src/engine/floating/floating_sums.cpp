// Adds up blocks of subsets in doubles. A random sample of the blocks is computed in double-double
// arithmetic as well. The differences give a Horvitz-Thompson estimate of the rounding error of all
// blocks, which is equation (23) of docs/method.md.
#include "engine/floating/floating_sums.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <span>

#include "base/double_double.hpp"
#include "base/error.hpp"
#include "base/inline.hpp"
#include "sums/checksum.hpp"
#include "sums/estimate.hpp"

namespace ufv {
namespace {

// The results' last bits depend on all of these numbers.

/// The blocks of a graph that are sampled, on average, for each size and each member of an orbit.
constexpr double kSamplesForEachSize = 0.3;
/// Every block has at least this chance to be sampled.
constexpr double kLeastRate = 1.0 / 512;
/// A graph that lacks fewer edges than this gets twice the sample for each edge less. The highest
/// powers of A come from these few graphs alone.
constexpr int kNearlyComplete = 10;
/// So does one that has fewer edges than this. These weigh most in the low powers of A.
constexpr int kSparse = 16;
/// As d grows, the factor P^(-d/2) leaves ever fewer graphs that matter, until each needs a full
/// sample of its own. So the sample also doubles with each dimension between these two.
constexpr int kLowDimension = 3;
constexpr int kHighDimension = 8;
/// Graphs of at most this many edges are computed in double-double throughout. They weigh most, and
/// cost least.
constexpr int kFewEdges = 14;
/// So are those that lack at most this many edges. Their symmetry leaves too few blocks for a
/// sample.
constexpr int kFewMissingEdges = 2;
/// In one dimension the highest powers of A cancel far more, so more graphs need it.
constexpr int kFewMissingEdgesOnALine = 5;
/// Up to this order a graph has few blocks, and an even sample takes a third of the time. At d = 3
/// it is halved for each size towards the middle, whose errors are small there. At d = 1 and 2 they
/// are not, and above 3 too few graphs matter.
constexpr int kHighestThinnedOrder = 8;
/// A rare kind of block can escape the sample. So the hardest blocks, which are always in it, add
/// this share of their squared errors to the variance, although those errors have been corrected.
constexpr double kUnseenShare = 1.0 / 16;
/// Double-double numbers err some 2^52 times less than doubles. We claim this much of that gain.
constexpr double kDoubleDoubleGain = 0x1p-37;
/// This bounds the relative error of adding up to 2^11 double-double numbers without renormalising.
constexpr double kDoubleDoubleRounding = 0x1p-84;

UFV_EACH_WIDTH void add_lanes(std::span<const LaneSums> terms, LaneSums* __restrict totals) {
  for (const LaneSums& term : terms) {
    for (int lane = 0; lane < kLanes; ++lane) {
      DoubleDouble total{totals->high[lane], totals->low[lane]};
      total.add(term.high[lane], term.low[lane]);
      totals->high[lane] = total.high;
      totals->low[lane] = total.low;
    }
    ++totals;
  }
}

}  // namespace

FloatingSums::FloatingSums(const KernelKind& kernel, const Graph& graph, EdgeSet inner, int k_max,
                           int d, std::size_t most_kept_blocks)
    : m_(graph.edge_count()),
      missing_edges_(pair_count(graph.vertices()) - m_),
      terms_(k_max + 1),
      seed_(scramble(graph.code() * 16 + graph.vertices())),
      levels_(graph, inner, k_max, d),
      kernel_(kernel.doubles->make_floating(levels_.plan())),
      lanes_(1 << levels_.plan().lane_edges),
      middle_edges_(std::popcount(inner) - levels_.edges_in_block()),
      series_classes_(
          graph, std::span<const int>(edge_row(graph, inner)).subspan(levels_.edges_in_block())),
      most_kept_blocks_(most_kept_blocks),
      krawtchouk_(k_max + 3, std::vector<double>(m_ + 1)),
      totals_(static_cast<std::size_t>(middle_edges_ + levels_.plan().block_edges + 1) * terms_),
      errors_(terms_),
      sums_(static_cast<std::size_t>(EstimatedSum::kLength + 1) * terms_) {
  for (int j = 0; j <= std::min(m_, k_max + 2); ++j) {
    for (int w = 0; w <= m_; ++w) krawtchouk_[j][w] = static_cast<double>(krawtchouk(m_, j, w));
  }
}

bool FloatingSums::is_double_double_throughout() const {
  return m_ <= kFewEdges ||
         missing_edges_ <= (levels_.plan().d == 1 ? kFewMissingEdgesOnALine : kFewMissingEdges);
}

/// Very small and very large subsets have large weights K_k and series that lose many digits, but
/// they are few. So the samples are dealt out by the size of `rest`.
double FloatingSums::sampling_rate(std::uint64_t rest, std::uint64_t orbit_size) const {
  if (is_double_double_throughout()) return 1;
  const int edges = m_ - levels_.edges_in_block();
  const int size = std::popcount(rest);
  const auto blocks = static_cast<double>(binomial(edges, size));
  const int for_dimension =
      std::clamp(levels_.plan().d, kLowDimension, kHighDimension) - kLowDimension;
  const int doublings = std::max({for_dimension, kNearlyComplete - missing_edges_, kSparse - m_});
  const bool is_thinned = levels_.plan().d == 3 && levels_.plan().degree < kHighestThinnedOrder;
  const int halvings = is_thinned ? std::min(size, edges - size) : 0;
  const double samples = std::ldexp(kSamplesForEachSize, doublings - halvings);
  return std::clamp(samples * static_cast<double>(orbit_size) / blocks, kLeastRate, 1.0);
}

void FloatingSums::add(const SubsetOrbit& orbit, const Cancellation& cancellation) {
  std::fill(totals_.begin(), totals_.end(), LaneSums{});
  std::fill(errors_.begin(), errors_.end(), SampledErrors{});
  for (std::uint64_t middle = 0; middle < bit(middle_edges_); ++middle) {
    const std::uint64_t rest = orbit.edges << middle_edges_ | middle;
    LaneSums* totals = &totals_[static_cast<std::size_t>(std::popcount(middle)) * terms_];
    const double rate = sampling_rate(rest, orbit.orbit_size);
    if (static_cast<double>(scramble(seed_ + rest) >> 11) < rate * 0x1p53) {
      add_sampled_block(rest, rate, totals);
    } else {
      add_plain_block(rest, totals);
    }
    cancellation.check();
  }
  round_to_integers(orbit);
}

void FloatingSums::add_plain_block(std::uint64_t rest, LaneSums* totals) {
  const std::uint64_t last = series_classes_.highest_equivalent(rest);
  auto kept = kept_blocks_.find(last);
  if (kept == kept_blocks_.end()) {
    const LaneTables& lanes = levels_.tables_for(rest);
    if (rest == last || kept_blocks_.size() >= most_kept_blocks_)
      return kernel_->add_plain(lanes, totals);
    kept = kept_blocks_.try_emplace(last, (levels_.plan().block_edges + 1) * terms_).first;
    kernel_->add_plain(lanes, kept->second.data());
  }
  add_lanes(kept->second, totals);
  if (rest == last) kept_blocks_.erase(kept);
}

/// The double-double sums enter the result. The plain ones only show how far the other blocks are
/// off, of which this one stands for 1/rate - 1.
void FloatingSums::add_sampled_block(std::uint64_t rest, double rate, LaneSums* totals) {
  const int sizes = levels_.plan().block_edges + 1;
  std::vector<LaneSums> plain(static_cast<std::size_t>(sizes) * terms_);
  std::vector<LaneSums> accurate(plain.size());
  add_plain_block(rest, plain.data());
  kernel_->add_double_double(levels_.tables_for(rest), accurate.data());
  add_lanes(accurate, totals);
  for (int k = 0; k < terms_; ++k) {
    double error = 0;
    for (int size = 0; size < sizes; ++size) {
      const int at = size * terms_ + k;
      const double* K = &krawtchouk_[k][std::popcount(rest) + size];
      for (int lane = 0; lane < lanes_; ++lane) {
        const double high = accurate[at].high[lane];
        const double low = accurate[at].low[lane];
        const double term =
            K[std::popcount(static_cast<unsigned>(lane))] * ((plain[at].high[lane] - high) - low);
        error += term;
        errors_[k].size += std::abs(term);
      }
    }
    errors_[k].bias += error * (1 / rate - 1);
    errors_[k].variance += error * error *
                           (1 - rate + (is_double_double_throughout() ? 0 : kUnseenShare)) /
                           (rate * rate);
  }
}

void FloatingSums::round_to_integers(const SubsetOrbit& orbit) {
  const int sizes = static_cast<int>(totals_.size()) / terms_;
  const int outer_size = std::popcount(orbit.edges);
  const std::uint64_t weight = orbit.orbit_size;
  check(weight < bit(31), "an orbit's size does not fit in 31 bits");
  Integer scratch;
  const auto add = [&](Integer& sum, double value) {
    add_fixed_point(sum, weight, value, kFloatingPlaces, scratch);
  };
  // The innermost loop is over k, so that no addition waits for the one before.
  const int lane_sizes = sizes + levels_.plan().lane_edges;
  std::vector<DoubleDouble> by_size(static_cast<std::size_t>(lane_sizes) * terms_);
  std::vector<double> unsigned_by_size(by_size.size());
  for (int size = 0; size < sizes; ++size) {
    for (int lane = 0; lane < lanes_; ++lane) {
      const int first = (size + std::popcount(static_cast<unsigned>(lane))) * terms_;
      for (int k = 0; k < terms_; ++k) {
        const LaneSums& total = totals_[size * terms_ + k];
        by_size[first + k].add(total.high[lane], total.low[lane]);
        unsigned_by_size[first + k] += std::abs(total.high[lane]);
      }
    }
  }
  for (int k = 0; k < terms_; ++k) {
    DoubleDouble diagonal;
    DoubleDouble vanishing;
    double magnitude = 0;
    for (int w = 0; w < lane_sizes; ++w) {
      diagonal.add_product(krawtchouk_[k][outer_size + w], by_size[w * terms_ + k]);
      vanishing.add_product(krawtchouk_[k + 2][outer_size + w], by_size[w * terms_ + k]);
      magnitude += std::abs(krawtchouk_[k][outer_size + w]) * unsigned_by_size[w * terms_ + k];
    }
    // The order is that of EstimatedSum. Each of the three roundings here loses less than 1.
    Integer* sum = &sums_[static_cast<std::size_t>(EstimatedSum::kLength) * k];
    for (const double part : {diagonal.high, diagonal.low}) add(sum[0], part);
    add(sum[1], errors_[k].bias);
    add_fixed_point(sum[2], weight * weight, errors_[k].variance, 2 * kFloatingPlaces, scratch);
    sum[2] += weight * weight;
    add(sum[3], errors_[k].size * kDoubleDoubleGain + magnitude * kDoubleDoubleRounding);
    sum[3] += 4 * weight;
    for (const double part : {vanishing.high, vanishing.low})
      add(sums_[EstimatedSum::kLength * terms_ + k], part);
  }
}

}  // namespace ufv
