#include "app/commands/commands.hpp"
#include "app/sheet.hpp"
#include "base/error.hpp"
#include "run/shards.hpp"
#include "store/folder.hpp"

namespace ufv {
namespace {

int run(const Arguments& arguments) {
  const std::vector<std::string>& shards = arguments.values.at("shards");
  const Record merged = merge_shards({shards.begin(), shards.end()});
  const Path output = arguments.text("output");
  Folder folder(output);
  if (const auto there = folder.load(merged.problem, merged.shard);
      there && there->record.is_result()) {
    check(there->record.ledger.table == merged.ledger.table,
          "the output folder holds another result for this problem; nothing was overwritten");
  }
  folder.save_finished(merged);
  folder.save_printed(merged);

  Sheet sheet;
  sheet.facts = {{"problem", merged.problem.describe()}};
  sheet.columns = {"output", "shards", "core_seconds"};
  sheet.rows = {{output.string(), shards.size(), merged.provenance.core_seconds}};
  sheet.notes = {
      "All checks passed. `uf-virial table --from` that folder prints the coefficients."};
  sheet.approximate = merged.problem.engine == EngineKind::approximate;
  sheet.print(arguments);
  return 0;
}

}  // namespace

Command merge_command() {
  return {"merge", "Join finished shards into one result",
          "uf-virial merge results/l9 results/l9/shard-*",
          with_formats({{"output", "The folder for the result", Option::Kind::required},
                        {"shards", "The folders of all the shards", Option::Kind::many}}),
          run};
}

}  // namespace ufv
