// One graph's terms in the estimator of equation (26) of docs/method.md, for any number of levels.
//
// The two-level design takes its last level from the floating engine, as fixed-point integers. The
// multilevel design has a hundred times as many graphs, and so works in double-double numbers.
#pragma once

#include <span>
#include <vector>

#include "base/double_double.hpp"
#include "base/inline.hpp"
#include "engine/sampled/inclusion.hpp"

namespace ufv {

/// Multiplies by 1/π for the estimate, and by √(c (1-π))/π for its scatter. The factor c is the
/// allowance for a small sample.
template <class Number>
class LevelWeights;

template <>
class LevelWeights<Integer> {
 public:
  LevelWeights(Inclusion inclusion, double allowance)
      : steps_(inclusion.steps),
        root_(sqrt((Integer(bit(kProbabilityBits)) - steps_) *
                   Integer(std::ldexp(allowance, kProbabilityBits)))) {}

  void add(const Integer& finer, const Integer& coarser, Integer& value, Integer& scatter) const {
    const Integer change = finer - coarser;
    value += (change << kProbabilityBits) / steps_;
    scatter += change * root_ / steps_;
  }

 private:
  Integer steps_;
  Integer root_;  ///< √(c (1-π)), with as many binary places as π has.
};

template <>
class LevelWeights<DoubleDouble> {
 public:
  UFV_INLINE LevelWeights(Inclusion inclusion, double allowance) {
    const double chance = static_cast<double>(inclusion.steps) * 0x1p-53;
    inverse_ = {1 / chance, std::fma(-1 / chance, chance, 1) / chance};
    for_scatter_ = std::sqrt(allowance * (1 - chance)) / chance;
  }

  UFV_INLINE void add(DoubleDouble finer, const DoubleDouble& coarser, DoubleDouble& value,
                      DoubleDouble& scatter) const {
    finer.add(-coarser.high, -coarser.low);
    const DoubleDouble change = finer.normalised();
    value.add_product(inverse_, change);
    scatter.add_product(for_scatter_, change);
  }

 private:
  DoubleDouble inverse_;
  double for_scatter_;
};

/// Each list has an entry for every power k of A.
template <class Number>
struct GraphEstimate {
  /// The graph's term in the sum B̂.
  std::vector<Number> values;
  /// The vector z whose products are its term in the covariance C.
  std::vector<Number> scatter;

  /// Starts from the last level that the graph is certain to reach.
  UFV_INLINE void begin(std::span<const Number> certain) {
    values.assign(certain.begin(), certain.end());
    scatter.assign(certain.size(), Number());
  }

  /// Adds the change to the next level, for which the graph was drawn.
  UFV_INLINE void add_level(std::span<const Number> finer, std::span<const Number> coarser,
                            Inclusion inclusion, double allowance) {
    const LevelWeights<Number> weights(inclusion, allowance);
    for (std::size_t k = 0; k < values.size(); ++k)
      weights.add(finer[k], coarser[k], values[k], scatter[k]);
  }
};

/// A variance that is estimated from few draws is often too small. So it is raised by this factor,
/// much as Student's t widens an interval. `draws` counts those that were not certain.
inline double small_sample_allowance(double draws) { return 1 + 12 / std::max(draws, 12.0); }

}  // namespace ufv
