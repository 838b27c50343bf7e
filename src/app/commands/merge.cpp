// `merge` joins finished shards into one result, or pools sampled runs.
#include "run/merge.hpp"
#include "app/commands/commands.hpp"
#include "app/options.hpp"
#include "app/print.hpp"
#include "base/error.hpp"
#include "config/paths.hpp"

namespace ufv {
namespace {

int run_merge(const Arguments& arguments) {
  const Path place = with_home(arguments.text("output"));
  const std::vector<std::string>& given =
      arguments.values.at(arguments.has("shards") ? "shards" : "output");
  std::function<Pool(const Problem&)> shipped;
  if (arguments.has("--shipped"))
    shipped = [](const Problem& own) { return shipped_data().pool(own.d(), own.l); };
  const Merged result = merge_into(place, {given.begin(), given.end()}, shipped);
  const RunOverview& merged = result.run;

  Remarks remarks;
  remarks.findings = {
      "All checks passed. `uf-virial table --from` that folder prints the coefficients."};
  remarks.warnings = result.warnings;
  if (result.runs > 1) {
    remarks.findings.push_back("It is a pool of " + std::to_string(result.runs) +
                               " runs, which agree within their errors. `uf-virial cite --from` "
                               "that folder names them.");
  } else if (!result.has_integers) {
    remarks.findings.emplace_back(
        "Summaries hold decimals, so this result has no integers and no closed forms.");
  }
  remarks.approximate = merged.problem.is_approximate();
  Report report(remarks);
  report.fact("problem", merged.problem.describe());
  const std::vector rows{merged};
  Fields fields(report, rows);
  fields.add("output", [&](const RunOverview& /*run*/) { return place.string(); }).brief();
  fields.add("shards", [&](const RunOverview& /*run*/) { return result.shards; }).brief();
  fields.add("core_seconds", [](const RunOverview& run) { return run.provenance.core_seconds; })
      .brief();
  report.mark_approximate();
  print(report, arguments);
  return 0;
}

}  // namespace

Command merge_command() {
  return {
      "merge", "Join finished shards into one result, or pool sampled runs",
      "uf-virial merge results/l9",
      with_formats(
          {{"output", "The folder for the result", Option::Kind::required},
           {"shards",
            "The shards' folders or summaries, or a folder that holds them (default: the first). "
            "Or finished sampled runs with different seeds",
            Option::Kind::many},
           {"--shipped", "Pool a sampled run with the shipped values too", Option::Kind::flag}}),
      run_merge};
}

}  // namespace ufv
