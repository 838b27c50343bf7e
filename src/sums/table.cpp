// Adds up the rows of the table, with their checksum.
#include "sums/table.hpp"

#include <utility>

#include "base/error.hpp"

namespace ufv {
namespace {

/// The checksum's labels for the three lists that have an entry for each order.
constexpr std::uint64_t kCountsLabel = 0;
constexpr std::uint64_t kTreesLabel = 100;
constexpr std::uint64_t kTreeGraphsLabel = 200;

/// The key of last changes has Q = edges + 100 depth.
constexpr int kDepthUnit = 100;

std::uint64_t label_of(const RowKey& key) {
  const auto [l, P, Q] = encode_key(key);
  return scramble(scramble(P * 16 + l) + Q);
}

}  // namespace

EncodedKey encode_key(const RowKey& key) {
  if (const auto* exact = std::get_if<ExactKey>(&key)) return {exact->l, exact->P, 0};
  if (const auto* pair = std::get_if<PairKey>(&key)) return {pair->l, pair->P1, pair->P0};
  if (const auto* covariance = std::get_if<CovarianceKey>(&key)) return {covariance->l, 0, 1};
  if (const auto* changes = std::get_if<LastChangesKey>(&key))
    return {changes->l, 0, changes->stratum.edges + kDepthUnit * changes->stratum.depth};
  return {std::get<FixedPointKey>(key).l, 0, 0};
}

RowKey decode_key(const EncodedKey& encoded) {
  constexpr std::int64_t kMostTrees = std::int64_t{1} << 41;  // This is above 13^11.
  const auto [order, P, Q] = encoded;
  check(2 <= order && order <= kMaxOrder && 0 <= P && P < kMostTrees && 0 <= Q && Q < kMostTrees &&
            (P > 0 || Q < std::int64_t{kDepthUnit} * kDepthUnit),
        "the table has a row with an impossible key");
  const auto l = static_cast<int>(order);
  if (P == 0 && Q == 0) return FixedPointKey{l};
  if (P == 0 && Q == 1) return CovarianceKey{l};
  if (P == 0)
    return LastChangesKey{l, {static_cast<int>(Q) % kDepthUnit, static_cast<int>(Q) / kDepthUnit}};
  if (Q == 0) return ExactKey{l, P};
  return PairKey{l, P, Q};
}

void Table::add(const RowKey& key, const Integers& values) {
  checksum.add(label_of(key), values);
  add_without_checksum(key, PackedIntegers(values));
}

void Table::add_without_checksum(const RowKey& key, PackedIntegers values) {
  const std::size_t before = rows.size();
  const auto place = rows.try_emplace(rows.end(), key, values);
  if (rows.size() == before) place->second.add(values);
}

void Table::count_graphs(int l, const Integer& count) {
  labelled[l] += count;
  checksum.add(kCountsLabel + l, {count});
}

void Table::count_trees(int l, const Integer& trees, const Integer& graphs) {
  signed_trees[l] += trees;
  signed_trees_graphs[l] += graphs;
  checksum.add(kTreesLabel + l, {trees});
  checksum.add(kTreeGraphsLabel + l, {graphs});
}

void Table::add(Table other) {
  add_to(signed_trees, other.signed_trees);
  add_to(signed_trees_graphs, other.signed_trees_graphs);
  add_to(labelled, other.labelled);
  checksum.add(other.checksum);
  if (rows.size() < other.rows.size()) rows.swap(other.rows);
  // Walking through both tables is faster than searching once they are of like size.
  const bool walk = other.rows.size() > rows.size() / 16;
  auto place = rows.begin();
  while (!other.rows.empty()) {
    auto node = other.rows.extract(other.rows.begin());
    if (!walk) place = rows.lower_bound(node.key());
    while (place != rows.end() && place->first < node.key()) ++place;
    if (place != rows.end() && place->first == node.key()) {
      place->second.add(node.mapped());
    } else {
      rows.insert(place, std::move(node));
    }
  }
}

void Table::check_intact() const {
  Checksum found;
  found.add(kCountsLabel, labelled);
  found.add(kTreesLabel, signed_trees);
  found.add(kTreeGraphsLabel, signed_trees_graphs);
  Integers entries;
  for (const auto& [key, row] : rows) {
    allow_interruption();
    row.unpack_into(entries);
    found.add(label_of(key), entries);
  }
  check(found == checksum, "the table's integers do not match their checksum");
}

}  // namespace ufv
