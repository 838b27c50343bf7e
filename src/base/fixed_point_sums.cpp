// Turns the chunks of the sums into integers.
#include "base/fixed_point_sums.hpp"

namespace ufv {

void FixedPointSums::make_room(int position, double value) {
  check(std::isfinite(value) && position + 53 <= positions_,
        "a term of a floating sum is too large, or not finite");
  chunks_.resize((position / kChunkBits + 1) * count_);
}

Integers FixedPointSums::first(std::size_t count) const {
  check(count <= count_, "there are not so many sums");
  Integers sums(count);
  for (std::size_t row = 0; row * count_ < chunks_.size(); ++row) {
    for (std::size_t i = 0; i < count; ++i) {
      const Int128 chunk = chunks_[row * count_ + i];
      if (chunk != 0) sums[i] += to_integer(chunk) << row * kChunkBits;
    }
  }
  return sums;
}

}  // namespace ufv
