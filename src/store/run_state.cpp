// Checks a run's state, and sums it up.
#include "store/run_state.hpp"

#include <nlohmann/json.hpp>

#include "config/config.hpp"
#include "sums/identities.hpp"

namespace ufv {

std::string RunOverview::difference_from(const Problem& wanted, const Shard& wanted_shard) const {
  std::string difference = problem.difference_from(wanted);
  if (!difference.empty() || shard.name() == wanted_shard.name()) return difference;
  return "shard " + shard.name() + ", not " + wanted_shard.name();
}

std::string RunOverview::text() const {
  return json_line({{"config", config_json(problem, 1)},
                    {"shard", {shard.index, shard.count, shard.plan}},
                    {"provenance", provenance.json()},
                    {"fraction_done", fraction_done},
                    {"tasks_left", tasks_left},
                    {"table_checksum", table_checksum.value()}});
}

RunOverview RunOverview::from_text(const std::string& text) {
  const Json json = Json::parse(text);
  const Json& shard = json.at("shard");
  return {parse_config(json_line(json.at("config"))).problem,
          {shard.at(0), shard.at(1), shard.at(2)},
          Provenance::from_json(json.at("provenance")),
          json.at("fraction_done"),
          json.at("tasks_left"),
          Checksum(json.at("table_checksum").get<std::uint64_t>())};
}

RunOverview RunState::overview() const {
  return {problem,
          shard,
          provenance,
          progress.fraction_done(),
          progress.pending_count(),
          progress.table.checksum};
}

bool RunState::keeps_two_changes() const {
  return std::any_of(progress.table.rows.begin(), progress.table.rows.end(), [](const auto& row) {
    const auto* key = std::get_if<LastChangesKey>(&row.first);
    return key != nullptr && key->stratum.depth == 0;
  });
}

Origin RunState::origin(int lowest_order) const {
  return {config_text(problem, digits), json_line(provenance.json()), lowest_order};
}

Origin origin_from(const Json& run, int lowest_order) {
  const Config config = parse_config(json_line(run.at("config")));
  const Provenance provenance = Provenance::from_json(run.at("provenance"));
  return RunState{config.problem, config.digits, {}, provenance, {}}.origin(lowest_order);
}

void RunState::verify() const {
  if (is_result()) {
    check_complete(problem, progress.table);
  } else {
    progress.verify(problem);
  }
}

}  // namespace ufv
