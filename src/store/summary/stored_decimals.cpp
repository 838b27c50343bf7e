// Reads the file that scripts/ship-decimals.py writes, and checks that it is whole.
#include "store/summary/stored_decimals.hpp"

#include <fmt/format.h>
#include <zlib.h>
#include <nlohmann/json.hpp>

#include <climits>

#include "base/json.hpp"
#include "store/summary/summary_file.hpp"

namespace ufv {
namespace {

std::runtime_error damaged(const Path& file, const std::string& how) {
  return std::runtime_error(file.string() + " is damaged (" + how + "); install it again");
}

}  // namespace

StoredDecimals::StoredDecimals(const Path& file, int d) {
  try {
    const Json contents = Json::parse(read_file(file));
    for (const Json& run : contents.at("runs"))
      proven_.proven_runs.push_back(origin_from(run, INT_MAX));
    for (const Json& run : contents.at("runs")) {
      if (run.at("config").at("d") != d) throw damaged(file, "it belongs to another dimension");
    }
    std::string summed;
    for (const Json& row : contents.at("coefficients")) {
      const int l = row.at("l");
      StoredOrder& order = proven_.proven[l];
      if (row.at("run") >= proven_.proven_runs.size()) throw damaged(file, "a run is missing");
      int& lowest = proven_.proven_runs.at(row["run"]).lowest_order;
      lowest = std::min(lowest, l);
      if (row.at("k") != order.decimals.size()) throw damaged(file, "a coefficient is missing");
      const std::string& value = order.decimals.emplace_back(row.at("value").get<std::string>());
      const std::string fingerprint = row.value("fingerprint", "");
      if (!fingerprint.empty()) order.fingerprints.emplace_back(fingerprint, 16);
      summed += fmt::format("{} {}  {}\n", l, value, fingerprint);
    }
    if (contents.at("crc32") !=
        crc32_z(0, reinterpret_cast<const Bytef*>(summed.data()), summed.size()))
      throw damaged(file, "its checksum does not match");
    for (const std::string& name : contents.value("estimates", std::vector<std::string>())) {
      const Path summary = file.parent_path() / name;
      if (!std::filesystem::exists(summary))
        throw damaged(file, "it needs the missing file " + name);
      sampled_.push_back(read_sampled_run(summary, d));
    }
  } catch (const Json::exception& error) {
    throw damaged(file, error.what());
  } catch (const std::invalid_argument&) {
    throw damaged(file, "a fingerprint is no number");
  }
}

StoredDecimals::SampledRun StoredDecimals::read_sampled_run(const Path& file, int d) {
  std::string text = read_file(file);
  const Json run = Json::parse(text, nullptr, false);
  if (run.is_discarded()) throw damaged(file, "it is not JSON");
  try {
    const Json& config = run.at("config");
    if (run.at("shard").at("count") != 1 || config.at("engine") != "sampled" || config.at("d") != d)
      throw damaged(file,
                    fmt::format("it is not a whole result of the sampled engine at d = {}", d));
    return {origin_from(run, config.at("l")), file.string(), std::move(text)};
  } catch (const Json::exception& error) {
    throw damaged(file, error.what());
  }
}

Pool StoredDecimals::pool(int lowest_order, int highest_order) const {
  Pool pool = proven_;
  for (const SampledRun& run : sampled_) {
    const int l = run.origin.lowest_order;
    if (lowest_order <= l && l <= highest_order)
      pool.add_part({parse_summary(run.summary, run.name), l});
  }
  return pool;
}

StoredOrders StoredDecimals::orders() const {
  StoredOrders orders = proven_.proven;
  const auto copy = std::make_shared<const StoredDecimals>(*this);
  for (const SampledRun& run : sampled_) {
    const int l = run.origin.lowest_order;
    orders[l].defer_estimates(l, [copy, l] { return copy->pool(l, l).estimates(l); });
  }
  return orders;
}

std::vector<Origin> StoredDecimals::origins() const {
  std::vector<Origin> origins = proven_.proven_runs;
  for (const SampledRun& run : sampled_) origins.push_back(run.origin);
  return origins;
}

}  // namespace ufv
