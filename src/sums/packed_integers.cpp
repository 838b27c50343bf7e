// Packs and unpacks lists of big integers.
#include "sums/packed_integers.hpp"

#include <algorithm>
#include <cstdint>

#include "base/error.hpp"

namespace ufv {
namespace {

std::size_t header_words(std::size_t count) { return 1 + (count + 1) / 2; }

long signed_limbs(const mp_limb_t* words, std::size_t index) {
  return static_cast<std::int32_t>(words[1 + index / 2] >> (32 * (index % 2)));
}

std::shared_ptr<const mp_limb_t[]> pack(std::span<const Integer> values) {
  std::size_t length = header_words(values.size());
  for (const Integer& value : values) length += mpz_size(value.get_mpz_t());
  check(length < std::size_t{1} << 31, "a row of the table has more than 2^31 words");
  const auto words = std::make_shared<mp_limb_t[]>(length);
  words[0] = length << 32 | values.size();
  mp_limb_t* limbs = words.get() + header_words(values.size());
  for (std::size_t i = 0; i < values.size(); ++i) {
    const auto size = static_cast<long>(mpz_size(values[i].get_mpz_t()));
    words[1 + i / 2] |= mp_limb_t{static_cast<std::uint32_t>(sgn(values[i]) * size)}
                        << (32 * (i % 2));
    limbs = std::copy_n(mpz_limbs_read(values[i].get_mpz_t()), size, limbs);
  }
  return words;
}

/// Calls visit(index, integer) with a read-only view of each integer.
template <class Visitor>
void visit_all(const mp_limb_t* words, std::size_t count, const Visitor& visit) {
  const mp_limb_t* limbs = words + header_words(count);
  for (std::size_t i = 0; i < count; ++i) {
    mpz_t view;
    const long size = signed_limbs(words, i);
    visit(i, mpz_roinit_n(view, size == 0 ? words : limbs, size));
    limbs += std::labs(size);
  }
}

}  // namespace

PackedIntegers::PackedIntegers(const Integers& values) : words_(pack(values)) {}

PackedIntegers PackedIntegers::from_words(std::span<const mp_limb_t> words) {
  const char* what = "a list of integers was corrupted";
  check(!words.empty() && words[0] >> 32 == words.size(), what);
  const std::size_t count = words[0] & kCountMask;
  std::size_t length = header_words(count);
  check(length <= words.size(), what);
  for (std::size_t i = 0; i < count; ++i) length += std::labs(signed_limbs(words.data(), i));
  check(length == words.size(), what);
  auto copy = std::make_shared<mp_limb_t[]>(length);
  std::copy(words.begin(), words.end(), copy.get());
  return PackedIntegers(std::shared_ptr<const mp_limb_t[]>(std::move(copy)));
}

Integers PackedIntegers::unpack() const {
  Integers values;
  unpack_into(values);
  return values;
}

void PackedIntegers::unpack_into(Integers& values) const {
  values.resize(size());
  visit_all(words_.get(), size(),
            [&](std::size_t i, mpz_srcptr value) { mpz_set(values[i].get_mpz_t(), value); });
}

void PackedIntegers::for_each(const std::function<void(mpz_srcptr)>& visit) const {
  visit_all(words_.get(), size(), [&](std::size_t /*index*/, mpz_srcptr value) { visit(value); });
}

void PackedIntegers::add(const PackedIntegers& other) {
  thread_local Integers sums;  // It only grows, which spares an allocation for each entry.
  const std::size_t count = std::max(size(), other.size());
  if (sums.size() < count) sums.resize(count);
  for (std::size_t i = size(); i < count; ++i) sums[i] = 0;
  visit_all(words_.get(), size(),
            [](std::size_t i, mpz_srcptr value) { mpz_set(sums[i].get_mpz_t(), value); });
  visit_all(other.words_.get(), other.size(), [](std::size_t i, mpz_srcptr value) {
    mpz_add(sums[i].get_mpz_t(), sums[i].get_mpz_t(), value);
  });
  words_ = pack(std::span(sums).first(count));
}

bool PackedIntegers::operator==(const PackedIntegers& other) const {
  return words_[0] == other.words_[0] &&
         std::equal(words().begin(), words().end(), other.words_.get());
}

}  // namespace ufv
