#include "series/table.hpp"

#include <utility>

#include "base/error.hpp"

namespace ufv {
namespace {

constexpr std::uint64_t kModulus = (std::uint64_t{1} << 61) - 1;
constexpr std::uint64_t kLabelledLabel = 0;

/// For value < 2^124.
std::uint64_t reduce(UInt128 value) {
  const auto folded = static_cast<std::uint64_t>((value & kModulus) + (value >> 61));
  return folded % kModulus;
}

std::uint64_t residue(const Integer& value) {
  std::uint64_t rest = 0;
  for (auto limb = static_cast<mp_size_t>(mpz_size(value.get_mpz_t())); limb-- > 0;) {
    rest = reduce(UInt128{rest} * 8 + mpz_getlimbn(value.get_mpz_t(), limb));  // 2^64 is 8
  }
  return sgn(value) < 0 ? kModulus - rest : rest;
}

std::uint64_t label_of(const Key& key) { return scramble(scramble(key.P * 16 + key.l) + key.Q); }

}  // namespace

std::uint64_t scramble(std::uint64_t value) {
  value = (value ^ (value >> 30)) * 0xbf58476d1ce4e5b9U;
  value = (value ^ (value >> 27)) * 0x94d049bb133111ebU;
  return value ^ (value >> 31);
}

void Checksum::add(std::uint64_t label, const Integers& values) {
  for (const Integer& value : values) {
    value_ = reduce(UInt128{scramble(++label) >> 3} * residue(value) + value_);
  }
}

void Checksum::add(Checksum other) { value_ = reduce(UInt128{value_} + other.value_); }

void Table::add(const Key& key, Integers row) {
  checksum.add(label_of(key), row);
  Integers& sum = rows.try_emplace(rows.end(), key)->second;
  if (sum.empty()) {
    sum = std::move(row);
  } else {
    add_to(sum, row);
  }
}

void Table::count_graphs(int l, const Integer& count) {
  labelled[l] += count;
  checksum.add(kLabelledLabel + l, {count});
}

void Table::add(Table other) {
  add_to(labelled, other.labelled);
  checksum.add(other.checksum);
  if (rows.size() < other.rows.size()) rows.swap(other.rows);
  // Walking both tables beats searching once they are of like size.
  const bool walk = other.rows.size() > rows.size() / 16;
  auto place = rows.begin();
  while (!other.rows.empty()) {
    auto node = other.rows.extract(other.rows.begin());
    if (!walk) place = rows.lower_bound(node.key());
    while (place != rows.end() && place->first < node.key()) ++place;
    if (place != rows.end() && place->first == node.key()) {
      add_to(place->second, node.mapped());
    } else {
      rows.insert(place, std::move(node));
    }
  }
}

void Table::check_intact() const {
  Checksum found;
  found.add(kLabelledLabel, labelled);
  for (const auto& [key, row] : rows) found.add(label_of(key), row);
  check(found == checksum, "the table's integers do not match their checksum");
}

}  // namespace ufv
