// `merge` joins finished shards into one result.
#include "app/commands/commands.hpp"
#include "app/print.hpp"
#include "base/error.hpp"
#include "config/paths.hpp"
#include "run/shards.hpp"
#include "store/run_folder.hpp"

namespace ufv {
namespace {

int run_merge(const Arguments& arguments) {
  const std::vector<std::string>& shards = arguments.values.at("shards");
  const RunState merged = merge_shards({shards.begin(), shards.end()});
  const Path place = with_home(arguments.text("output"));
  RunFolder folder(place, merged.problem, merged.shard);
  const std::optional<RunSummary> there = folder.finished();
  check(!there || there->table_checksum == merged.progress.table.checksum,
        "the output folder holds another result for this problem; nothing was overwritten");
  folder.save_finished(merged);
  folder.save_printed(merged);

  Output output;
  output.facts = {{"problem", merged.problem.describe()}};
  output.columns = {"output", "shards", "core_seconds"};
  output.rows = {{place.string(), shards.size(), merged.provenance.core_seconds}};
  output.notes = {
      "All checks passed. `uf-virial table --from` that folder prints the coefficients."};
  output.approximate = merged.problem.engine == EngineKind::approximate;
  print(output, arguments);
  return 0;
}

}  // namespace

Command merge_command() {
  return {"merge", "Join finished shards into one result",
          "uf-virial merge results/l9 results/l9/shard-*",
          with_formats({{"output", "The folder for the result", Option::Kind::required},
                        {"shards", "The folders of all the shards", Option::Kind::many}}),
          run_merge};
}

}  // namespace ufv
