// Chooses between the integers and the summaries, and writes the merged result.
#include "run/merge.hpp"

#include <fmt/format.h>

#include "base/error.hpp"
#include "config/paths.hpp"
#include "store/folder/campaign.hpp"
#include "store/folder/merge_shards.hpp"
#include "store/folder/run_folder.hpp"
#include "store/summary/summary_file.hpp"

namespace ufv {

namespace {

/// Summaries are promised to give this many digits, where the run itself has them.
constexpr int kPromisedDigits = 60;

/// A summary of format 1 can have too few decimal places for the smallest coefficients.
void warn_of_lost_digits(const ShardSummary& merged, std::vector<std::string>& warnings) {
  const Problem& problem = merged.problem;
  if (problem.model->cancelled_bits() == 0) return;
  const std::vector<std::string> values = merged.decimals().at(problem.l).decimals;
  const int digits = values.back().starts_with('0') ? 0 : significant_digits(values.back());
  if (digits >= std::min(kPromisedDigits, problem.max_digits())) return;
  warnings.push_back(fmt::format(
      "these summaries give only {} digits of B*({},{}). For all of them, merge the shards' "
      "folders, or write their summaries again with `uf-virial summary`",
      digits, problem.l, values.size() - 1));
}

bool holds_pool(const Path& folder) {
  const std::optional<Path> file = find_summary(folder);
  return file && read_summary(*file).pool;
}

ShardSummary with_shipped(const ShardSummary& own,
                          const std::function<Pool(const Problem&)>& shipped) {
  Pool pool;
  pool.add(own);
  Pool more = shipped(own.problem);
  // An earlier pool may have some of them already.
  std::erase_if(more.parts, [&](const Pool::Part& part) {
    const std::vector<Origin> there = pool.origins();
    return std::count(there.begin(), there.end(), part.run.bare_state().origin(part.lowest_order));
  });
  pool.add(more);
  pool.require_agreement();
  return pool.as_result();
}

}  // namespace

Merged merge_into(const Path& output, const std::vector<Path>& places,
                  const std::function<Pool(const Problem&)>& shipped) {
  std::vector<Path> shards;
  std::vector<std::string> warnings;
  for (const Path& place : places) {
    const std::optional<Campaign> campaign = find_campaign(place);
    const std::vector<std::uint64_t> unfinished =
        campaign ? campaign->unfinished(campaign->count()) : std::vector<std::uint64_t>();
    // If some shards were deleted after an earlier merge, that merge's result is taken instead.
    // So is a pool, which has more than the shards beside it.
    const bool takes_result =
        campaign && holds_result(with_home(place)) && (!unfinished.empty() || holds_pool(place));
    if (!campaign || takes_result) {
      shards.push_back(place);
      continue;
    }
    if (!unfinished.empty() && places.size() == 1) {
      throw InputError(
          fmt::format("missing shards: {} lacks {} of {}, or they are not finished{}",
                      place.string(), index_list(unfinished), campaign->count(),
                      campaign->warnings.empty() ? "" : ". " + campaign->warnings.front()));
    }
    const std::vector<Path> files = campaign->files_to_merge();
    shards.insert(shards.end(), files.begin(), files.end());
    warnings.insert(warnings.end(), campaign->warnings.begin(), campaign->warnings.end());
  }
  const std::variant<RunState, ShardSummary> either =
      shipped ? with_shipped(merge_summaries(shards), shipped) : merge_any(shards);
  if (const auto* decimals = std::get_if<ShardSummary>(&either)) {
    if (decimals->pool) {
      RunFolder::save_pool(output, *decimals);
      return {decimals->overview(), false, std::ssize(shards), warnings,
              std::ssize(decimals->origins())};
    }
    RunFolder(output, decimals->problem, decimals->shard).save_decimals(*decimals);
    warn_of_lost_digits(*decimals, warnings);
    return {decimals->overview(), false, decimals->merged_shards, warnings};
  }
  const auto& merged = std::get<RunState>(either);
  RunFolder folder(output, merged.problem, merged.shard);
  const std::optional<RunOverview> there = folder.finished();
  check(!there || there->table_checksum == merged.progress.table.checksum,
        "the output folder holds another result for this problem; nothing was overwritten");
  folder.save_finished(merged);
  folder.save_printed(merged);
  return {merged.overview(), true, std::ssize(shards), warnings};
}

}  // namespace ufv
