// How far a run or a campaign of shards has come, and whether a config can be run.
#pragma once

#include "questions/report/report.hpp"
#include "store/folder/campaign.hpp"

namespace ufv {

struct CampaignStatus {
  long shards;
  long finished;
  long begun;
  std::vector<std::uint64_t> unfinished;
  bool is_merged;
};

struct StatusAnswer {
  /// For a campaign that is not merged, this is the sum of its shards.
  Loaded<RunOverview> run;
  bool is_finished;
  std::optional<CampaignStatus> campaign = std::nullopt;
  std::vector<std::string> warnings = {};
};

/// Takes a run's folder or one of its files, a summary, or a folder of shards.
StatusAnswer status(const Path& place);
Report report(const StatusAnswer& answer);

/// Returns the shards of this problem, out of `count`, that none of the folders has finished. There
/// are none if one of the folders has the merged result. Throws InputError, naming the difference,
/// if a folder holds shards or a result of another run.
std::vector<std::uint64_t> shards_to_run(const Problem& problem, std::uint64_t count,
                                         const std::vector<Path>& folders);

}  // namespace ufv
