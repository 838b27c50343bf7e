// A list of big integers in one block of memory, which copies share.
//
// A row of the table takes a third less room this way than as separate GMP integers. The block
// never changes once it is made, so one thread can save a copy of the table while another adds to
// the original.
#pragma once

#include <cstddef>
#include <functional>
#include <memory>
#include <span>

#include "base/numbers.hpp"

namespace ufv {

class PackedIntegers {
 public:
  explicit PackedIntegers(const Integers& values = {});
  /// The inverse of words(). Throws CheckError if they are not those of a list.
  static PackedIntegers from_words(std::span<const mp_limb_t> words);

  std::size_t size() const { return words_[0] & kCountMask; }
  std::span<const mp_limb_t> words() const { return {words_.get(), words_[0] >> 32}; }

  Integers unpack() const;
  /// Does the same, but reuses the memory of `values`.
  void unpack_into(Integers& values) const;

  /// Shows each integer in turn, without copying it.
  void for_each(const std::function<void(mpz_srcptr)>& visit) const;

  /// Adds entry by entry. The shorter list is taken to end in zeros.
  void add(const PackedIntegers& other);

  bool operator==(const PackedIntegers& other) const;

 private:
  static constexpr mp_limb_t kCountMask = 0xFFFFFFFF;
  explicit PackedIntegers(std::shared_ptr<const mp_limb_t[]> words) : words_(std::move(words)) {}

  /// Word 0 holds the number of words and of integers, in 32 bits each. Next come the integers'
  /// signed numbers of limbs, two to a word, and then all the limbs.
  std::shared_ptr<const mp_limb_t[]> words_;
};

}  // namespace ufv
