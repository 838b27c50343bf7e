// Reads the file that scripts/ship-decimals.py writes, and checks that it is whole.
#include "store/summary/stored_decimals.hpp"

#include <fmt/format.h>
#include <zlib.h>
#include <nlohmann/json.hpp>

#include <climits>

#include "base/json.hpp"
#include "store/summary/summary_file.hpp"

namespace ufv {

Pool read_stored_decimals(const Path& file, int d) {
  const auto damaged = [&](const std::string& how) {
    return std::runtime_error(file.string() + " is damaged (" + how + "); install it again");
  };
  Pool stored;
  try {
    const Json contents = Json::parse(read_file(file));
    for (const Json& run : contents.at("runs"))
      stored.proven_runs.push_back(origin_from(run, INT_MAX));
    for (const Json& run : contents.at("runs")) {
      if (run.at("config").at("d") != d) throw damaged("it belongs to another dimension");
    }
    std::string summed;
    for (const Json& row : contents.at("coefficients")) {
      const int l = row.at("l");
      StoredOrder& order = stored.proven[l];
      if (row.at("run") >= stored.proven_runs.size()) throw damaged("a run is missing");
      int& lowest = stored.proven_runs.at(row["run"]).lowest_order;
      lowest = std::min(lowest, l);
      if (row.at("k") != order.decimals.size()) throw damaged("a coefficient is missing");
      const std::string& value = order.decimals.emplace_back(row.at("value").get<std::string>());
      const std::string fingerprint = row.value("fingerprint", "");
      if (!fingerprint.empty()) order.fingerprints.emplace_back(fingerprint, 16);
      summed += fmt::format("{} {}  {}\n", l, value, fingerprint);
    }
    if (contents.at("crc32") !=
        crc32_z(0, reinterpret_cast<const Bytef*>(summed.data()), summed.size()))
      throw damaged("its checksum does not match");
    for (const std::string& name : contents.value("estimates", std::vector<std::string>())) {
      const Path summary = file.parent_path() / name;
      if (!std::filesystem::exists(summary)) throw damaged("it needs the missing file " + name);
      const ShardSummary result = read_summary(summary);
      if (!result.is_result() || !result.problem.is_sampled() || result.problem.d() != d)
        throw damaged(
            fmt::format("{} is not a whole result of the sampled engine at d = {}", name, d));
      stored.add_part({result, result.problem.l});
    }
  } catch (const Json::exception& error) {
    throw damaged(error.what());
  } catch (const std::invalid_argument&) {
    throw damaged("a fingerprint is no number");
  }
  return stored;
}

}  // namespace ufv
