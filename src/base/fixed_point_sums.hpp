// Sums of doubles that are exact down to a fixed binary place, and so do not depend on the order of
// their terms. Each sum is Kulisch's long accumulator, in the overlapping chunks of Neal (2015). A
// term takes about a nanosecond, where one of GMP's integers would take forty.
#pragma once

#include <bit>
#include <cstdint>
#include <vector>

#include "base/double_double.hpp"
#include "base/error.hpp"
#include "base/inline.hpp"

namespace ufv {

class FixedPointSums {
 public:
  /// Makes `count` sums with this many binary places, for terms below 2^whole_bits in size. A chunk
  /// has 128 bits and a term at most 84, so each sum can take 2^43 terms.
  FixedPointSums(std::size_t count, int places, int whole_bits)
      : count_(count), places_(places), positions_(places + whole_bits) {}

  /// Adds value 2^exponent to one sum. What lies below the last place is rounded down. Throws
  /// CheckError if the term is too large, or not finite.
  UFV_INLINE void add(std::size_t index, double value, int exponent) {
    const auto bits = std::bit_cast<std::uint64_t>(value);
    const auto biased = static_cast<int>(bits >> 52 & 0x7FF);
    if (biased == 0) return;
    const auto digits = static_cast<std::int64_t>((bits & (kLeadingBit - 1)) | kLeadingBit);
    const std::int64_t sign = std::bit_cast<std::int64_t>(bits) >> 63;  // This is 0 or -1.
    std::int64_t whole = (digits ^ sign) - sign;
    int position = biased - 1075 + exponent + places_;
    if (position < 0) {
      whole >>= std::min(-position, 63);
      position = 0;
    }
    const std::size_t at = static_cast<std::size_t>(position) / kChunkBits * count_ + index;
    if (at >= chunks_.size() || biased == 0x7FF) make_room(position, value);
    chunks_[at] += Int128{whole} * (std::int64_t{1} << position % kChunkBits);
  }
  UFV_INLINE void add(std::size_t index, const DoubleDouble& value, int exponent) {
    add(index, value.high, exponent);
    add(index, value.low, exponent);
  }

  /// Returns the first `count` sums, times 2^places.
  Integers first(std::size_t count) const;

 private:
  static constexpr int kChunkBits = 32;
  static constexpr std::uint64_t kLeadingBit = std::uint64_t{1} << 52;

  void make_room(int position, double value);

  std::size_t count_;
  int places_;
  int positions_;
  /// Chunk c of sum i is at c count + i, and is worth 2^(32 c) of the last place.
  std::vector<Int128> chunks_;
};

}  // namespace ufv
