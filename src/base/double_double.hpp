// Double-double arithmetic (Dekker, 1971): a number is the unevaluated sum of two doubles, which
// gives about 32 digits. Each operation finds its own rounding error, by Knuth's two-sum for an
// addition and by a fused multiply-add for a product. All steps are correctly rounded operations of
// IEEE 754, so every machine gets the same bits.
#pragma once

#include <cmath>
#include <cstdint>

#include "base/inline.hpp"
#include "base/numbers.hpp"

namespace ufv {

struct DoubleDouble {
  double high = 0;
  double low = 0;

  static DoubleDouble from(const Rational& value);

  // These let the rounding errors pile up in `low`. Call normalised() before a sum becomes a
  // factor.
  UFV_INLINE void add(double term, double rest) {
    const double sum = high + term;
    const double part = sum - high;
    low += ((high - (sum - part)) + (term - part)) + rest;
    high = sum;
  }
  UFV_INLINE void add_product(double factor, const DoubleDouble& other) {
    const double product = factor * other.high;
    add(product, std::fma(factor, other.high, -product) + factor * other.low);
  }
  UFV_INLINE void add_product(const DoubleDouble& factor, const DoubleDouble& other) {
    add_product(factor.high, other);
    low += factor.low * other.high;
  }

  /// Returns the same number, with `high` the double that is nearest to it.
  UFV_INLINE DoubleDouble normalised() const {
    DoubleDouble result{high, 0};
    result.add(low, 0);
    return result;
  }
  DoubleDouble operator-() const { return {-high, -low}; }
  UFV_INLINE DoubleDouble operator*(const DoubleDouble& other) const {
    DoubleDouble product;
    product.add_product(*this, other);
    return product.normalised();
  }
};

/// Adds `weight` times the whole part of value 2^places to `sum`. `scratch` spares an allocation.
/// Throws CheckError if the value is not finite.
void add_fixed_point(Integer& sum, std::uint64_t weight, double value, int places,
                     Integer& scratch);

/// Returns value 2^places, with an error below 2.
Integer to_fixed_point(const DoubleDouble& value, int places);

}  // namespace ufv
