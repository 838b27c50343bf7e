// Packs the table and the decimals of a set as CBOR, with a checksum of its own.
#include "load/packed_set.hpp"

#include <nlohmann/json.hpp>

#include "base/error.hpp"
#include "config/config.hpp"

namespace ufv {
namespace {

Json packed_json(const PackedIntegers& integers) {
  const auto* bytes = reinterpret_cast<const std::uint8_t*>(integers.words().data());
  return Json::binary({bytes, bytes + integers.words().size_bytes()});
}

PackedIntegers unpacked_integers(const Json& json) {
  const auto& bytes = json.get_binary();
  std::vector<mp_limb_t> words(bytes.size() / sizeof(mp_limb_t));
  std::copy_n(bytes.begin(), words.size() * sizeof(mp_limb_t),
              reinterpret_cast<std::uint8_t*>(words.data()));
  return PackedIntegers::from_words(words);
}

Json packed_json(const Rationals& values) {
  Integers parts;
  for (const Rational& value : values)
    parts.insert(parts.end(), {value.get_num(), value.get_den()});
  return packed_json(PackedIntegers(parts));
}

Rationals unpacked_rationals(const Json& json) {
  const Integers parts = unpacked_integers(json).unpack();
  Rationals values;
  for (std::size_t i = 0; i + 1 < parts.size(); i += 2) values.emplace_back(parts[i], parts[i + 1]);
  return values;
}

Json packed_json(const VirialOrder& order) {
  return Json::array({packed_json(order.values), packed_json(order.uncertainty.bounds),
                      packed_json(order.uncertainty.covariance),
                      packed_json(order.uncertainty.remainder)});
}

/// Sets that were packed beside summary format 2 have the depth plus one in place of the matrix R.
/// The two last changes of each stratum follow it, times 4.
Rationals unpacked_remainder(const Json& lists, int l, int d) {
  if (!lists.at(3).is_number()) return unpacked_rationals(lists[3]);
  LastChanges changes;
  for (std::size_t i = 4; i < lists.size(); ++i) {
    const Rationals change = unpacked_rationals(lists[i]);
    Rationals& both = changes[{static_cast<int>(change.size()) - 1, 0}];
    for (const Rational& entry : change) both.emplace_back(entry / 4);
  }
  return remainder_matrix(changes, l, d, lists[3].get<int>() - 1);
}

VirialOrder unpacked_estimates(const Json& lists, int l, const Problem& problem) {
  return {unpacked_rationals(lists.at(0)),
          {unpacked_rationals(lists.at(1)), unpacked_rationals(lists.at(2)),
           unpacked_remainder(lists, l, problem.d())}};
}

std::uint64_t checksum_of_bytes(std::string_view bytes) {
  std::uint64_t sum = 0;
  for (const char byte : bytes) sum = scramble(sum + 1 + static_cast<unsigned char>(byte));
  return sum;
}

}  // namespace

std::string pack_set(const CoefficientSet& set) {
  Json json{{"config", config_text(set.problem(), set.digits())},
            {"rows", Json::array()},
            {"decimals", Json::array()},
            {"origins", Json::array()}};
  for (const Origin& origin : set.origins())
    json["origins"].push_back({origin.config, origin.provenance, origin.lowest_order});
  json["has_table"] = set.table_ != nullptr;
  for (const auto& [key, row] : set.table_ ? set.table_->rows : Table().rows) {
    const auto [l, P, Q] = encode_key(key);
    json["rows"].push_back({l, P, Q, packed_json(row)});
  }
  for (const auto& [l, order] : set.decimals_) {
    json["decimals"].push_back({l, order.decimals, packed_json(PackedIntegers(order.fingerprints)),
                                order.estimates ? packed_json(order.estimates->get()) : Json()});
  }
  std::string bytes;
  Json::to_cbor(json, bytes);
  return std::to_string(checksum_of_bytes(bytes)) + ' ' + bytes;
}

SharedCoefficients unpack_set(const std::string& bytes) {
  const std::string_view rest = std::string_view(bytes).substr(bytes.find(' ') + 1);
  check(bytes.starts_with(std::to_string(checksum_of_bytes(rest)) + ' '),
        "these bytes are damaged, or hold no result");
  const Json json = Json::from_cbor(rest.begin(), rest.end());
  const Config config = parse_config(json.at("config"));
  auto table = std::make_shared<Table>();
  for (const Json& row : json.at("rows"))
    table->add_without_checksum(decode_key({row.at(0), row.at(1), row.at(2)}),
                                unpacked_integers(row.at(3)));
  StoredOrders decimals;
  for (const Json& order : json.at("decimals")) {
    StoredOrder& stored = decimals[order.at(0)];
    stored.decimals = order.at(1).get<std::vector<std::string>>();
    if (!order.at(3).is_null())
      stored.estimates.emplace(unpacked_estimates(order[3], order[0], config.problem));
    stored.fingerprints = unpacked_integers(order.at(2)).unpack();
  }
  std::vector<Origin> origins;
  for (const Json& origin : json.at("origins"))
    origins.push_back({origin.at(0), origin.at(1), origin.at(2)});
  return std::make_shared<const CoefficientSet>(config.problem, config.digits,
                                                json.at("has_table") ? table : nullptr,
                                                std::move(decimals), std::move(origins));
}

}  // namespace ufv
