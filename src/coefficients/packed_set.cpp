// Packs the table and the decimals of a set as CBOR, with a checksum of its own.
#include "coefficients/packed_set.hpp"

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

std::uint64_t checksum_of_bytes(std::string_view bytes) {
  std::uint64_t sum = 0;
  for (const char byte : bytes) sum = scramble(sum + 1 + static_cast<unsigned char>(byte));
  return sum;
}

}  // namespace

std::string pack_set(const CoefficientSet& set) {
  Json json{{"config", config_text(set.problem(), set.digits())},
            {"rows", Json::array()},
            {"decimals", Json::array()}};
  json["has_table"] = set.table_ != nullptr;
  for (const auto& [key, row] : set.table_ ? set.table_->rows : Table().rows) {
    const auto [l, P, Q] = encode_key(key);
    json["rows"].push_back({l, P, Q, packed_json(row)});
  }
  for (const auto& [l, order] : set.decimals_) {
    Json values = Json::array();
    for (const Decimal& decimal : order.decimals)
      values.push_back(Json::array({decimal.text, decimal.error.value_or("")}));
    json["decimals"].push_back({l, values, packed_json(PackedIntegers(order.fingerprints))});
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
    for (const Json& value : order.at(1)) {
      const auto error = value.at(1).get<std::string>();
      stored.decimals.push_back({value.at(0), error.empty() ? std::nullopt : std::optional(error)});
    }
    stored.fingerprints = unpacked_integers(order.at(2)).unpack();
  }
  return std::make_shared<const CoefficientSet>(
      config.problem, config.digits, json.at("has_table") ? table : nullptr, std::move(decimals));
}

}  // namespace ufv
