// With a_k = x_k / (k! C(m,k)), the cumulants c_k are defined by Σ a_k z^k = exp Σ c_k z^k.
// Differentiating that gives
//
//     k a_k = Σ_{j=1..k} j c_j a_(k-j).
//
// Up to k = K it is solved for k c_k. Beyond, c_k is taken as zero, and it is solved for a_k.
#include "engine/sampled/extrapolation.hpp"

#include <algorithm>

#include "base/error.hpp"
#include "base/inline.hpp"
#include "kernel/subset_series/subset_series.hpp"

namespace ufv {
namespace {

constexpr int kMostEdges = pair_count(11);

UFV_INLINE DoubleDouble take(const DoubleDouble& number, int /*lane*/) { return number; }
UFV_INLINE void put(DoubleDouble& number, int /*lane*/, DoubleDouble value) { number = value; }
UFV_INLINE DoubleDouble take(const LaneSums& numbers, int lane) {
  return {numbers.high[lane], numbers.low[lane]};
}
UFV_INLINE void put(LaneSums& numbers, int lane, DoubleDouble value) {
  numbers.high[lane] = value.high;
  numbers.low[lane] = value.low;
}

}  // namespace

CumulantExtrapolation::CumulantExtrapolation(int edges) {
  for (int k = 0; k <= edges; ++k) {
    const Integer arrangements = factorial(k) * binomial(edges, k);
    arrangements_.push_back(DoubleDouble::from(arrangements));
    inverse_arrangements_.push_back(DoubleDouble::from(ratio(1, arrangements)));
    reciprocals_.push_back(DoubleDouble::from(ratio(1, std::max(k, 1))));
  }
}

// Each step waits for the one before, so one graph alone leaves the processor mostly idle.
template <int Lanes, class Numbers>
UFV_INLINE void CumulantExtrapolation::extend_in_place(int K, Numbers* x) const {
  const int m = static_cast<int>(arrangements_.size()) - 1;
  check(K <= kMaxDepth && m <= kMostEdges, "the extrapolation takes depths to 25, and 55 edges");
  Numbers a[kMostEdges + 1];
  Numbers scaled_cumulants[kMaxDepth + 1];  // Entry j is j c_j.
  for (int lane = 0; lane < Lanes; ++lane) put(a[0], lane, {1, 0});
  for (int k = 1; k <= m; ++k) {
    Numbers sums{};
    for (int j = 1; j <= std::min(k - 1, K); ++j) {
#pragma GCC unroll 1
      for (int lane = 0; lane < Lanes; ++lane) {
        DoubleDouble sum = take(sums, lane);
        sum.add_product(take(scaled_cumulants[j], lane), take(a[k - j], lane));
        put(sums, lane, sum);
      }
    }
    if (k <= K) {
      const DoubleDouble inverse = inverse_arrangements_[k];
#pragma GCC unroll 1
      for (int lane = 0; lane < Lanes; ++lane) {
        put(a[k], lane, take(x[k], lane) * inverse);
        DoubleDouble sum = -take(sums, lane);
        sum.add_product(static_cast<double>(k), take(a[k], lane));
        put(scaled_cumulants[k], lane, sum.normalised());
      }
    } else {
      const DoubleDouble reciprocal = reciprocals_[k];
      const DoubleDouble arrangements = arrangements_[k];
#pragma GCC unroll 1
      for (int lane = 0; lane < Lanes; ++lane) {
        put(a[k], lane, take(sums, lane).normalised() * reciprocal);
        put(x[k], lane, take(a[k], lane) * arrangements);
      }
    }
  }
}

UFV_WITH_FMA void CumulantExtrapolation::extend_lanes(int K, std::span<LaneSums> x) const {
  extend_in_place<kLanes>(K, x.data());
}

UFV_WITH_FMA std::vector<DoubleDouble> CumulantExtrapolation::extend(
    std::span<const DoubleDouble> x) const {
  std::vector<DoubleDouble> all(x.begin(), x.end());
  all.resize(arrangements_.size());
  extend_in_place<1>(static_cast<int>(x.size()) - 1, all.data());
  return all;
}

std::vector<DoubleDouble> CumulantExtrapolation::last_changes(std::span<const DoubleDouble> x,
                                                              int count) const {
  std::vector<DoubleDouble> changes;
  std::vector<DoubleDouble> finer = extend(x);
  for (int fewer = 1; fewer <= count; ++fewer) {
    std::vector<DoubleDouble> coarser = extend(x.first(std::max<int>(std::ssize(x) - fewer, 2)));
    for (std::size_t k = 0; k < finer.size(); ++k) {
      finer[k].add(-coarser[k].high, -coarser[k].low);
      changes.push_back(finer[k].normalised());
    }
    finer = std::move(coarser);
  }
  return changes;
}

}  // namespace ufv
