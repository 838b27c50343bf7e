// The answer of `status`, and its fields.
#include "inspect/status.hpp"

#include <fmt/format.h>

#include "base/error.hpp"
#include "base/words.hpp"
#include "config/paths.hpp"
#include "store/folder/run_folder.hpp"

namespace ufv {
namespace {

/// Shards cost about the same, so each counts as an equal part of the work.
RunOverview sum_of(const Campaign& campaign) {
  RunOverview sum{campaign.any().contents.problem, {}, {}, 0, 0, Checksum()};
  for (const auto& [index, member] : campaign.members) {
    const RunOverview& shard = member.most_advanced().contents;
    sum.provenance.add(shard.provenance);
    sum.provenance.saved = std::max(sum.provenance.saved, shard.provenance.saved);
    sum.fraction_done += shard.is_finished() ? 1 : shard.fraction_done;
    sum.tasks_left += shard.tasks_left;
  }
  sum.fraction_done /= static_cast<double>(campaign.count());
  return sum;
}

std::string describe(const CampaignStatus& campaign) {
  const std::string counts = fmt::format("Of {} shards, {} are finished, {} begun and {} missing. ",
                                         campaign.shards, campaign.finished, campaign.begun,
                                         campaign.shards - campaign.finished - campaign.begun);
  if (campaign.is_merged) return counts + "The folder holds the merged result.";
  if (campaign.unfinished.empty())
    return counts + "`uf-virial merge` on this folder makes the result.";
  return counts + "Those that are unfinished and no longer queued need to be submitted again.";
}

}  // namespace

StatusAnswer status(const Path& place) {
  const std::optional<Campaign> campaign = find_campaign(place);
  const bool is_merged = campaign && holds_result(with_home(place));
  StatusAnswer answer{campaign && !is_merged ? Loaded<RunOverview>{sum_of(*campaign), place, ""}
                                             : load_latest_overview(place),
                      false};
  answer.is_finished = answer.run.contents.is_finished();
  if (!answer.run.warning.empty()) answer.warnings.push_back(answer.run.warning);
  if (!campaign) return answer;
  std::vector<std::uint64_t> unfinished = campaign->unfinished(campaign->count());
  const auto shards = static_cast<long>(campaign->count());
  const long finished = shards - std::ssize(unfinished);
  if (!is_merged) answer.is_finished = unfinished.empty();
  answer.campaign = {shards, finished, std::ssize(campaign->members) - finished,
                     std::move(unfinished), is_merged};
  answer.warnings.insert(answer.warnings.end(), campaign->warnings.begin(),
                         campaign->warnings.end());
  return answer;
}

Report report(const StatusAnswer& answer) {
  const RunOverview& run = answer.run.contents;
  const double progress = run.fraction_done;
  const double spent = run.provenance.core_seconds;
  const double left = answer.is_finished ? 0 : spent * (1 - progress) / progress;

  Remarks remarks;
  if (answer.is_finished) {
    remarks.findings = {"Finished, after " + duration_text(spent) + " of core time."};
  } else if (progress > 0) {
    remarks.findings = {"Not finished: about " + duration_text(left) + " of core time are left."};
  } else {
    remarks.findings = {"Not finished, and no work is saved yet."};
  }
  if (answer.campaign) remarks.findings.push_back(describe(*answer.campaign));
  remarks.warnings = answer.warnings;
  remarks.approximate = run.problem.is_approximate();
  Report report(remarks);
  report.fact("file", answer.run.file.string());
  report.fact("problem", run.problem.describe());
  report.fact("saved", run.provenance.saved);
  const std::vector rows{0};
  Fields fields(report, rows);
  const auto add = [&](const std::string& name, const auto& value) -> Column& {
    return fields.add(name, [&](int /*row*/) { return value; }).brief();
  };
  add("finished", answer.is_finished).key();
  add("shard", run.shard.name());
  add("progress", progress).with_digits(6);
  add("tasks_left", static_cast<long>(run.tasks_left));
  add("starts", run.provenance.starts);
  add("wall_seconds", run.provenance.wall_seconds);
  add("core_seconds", spent);
  add("core_seconds_left", left).with_digits(3);
  report.mark_approximate();
  if (const std::optional<CampaignStatus>& campaign = answer.campaign) {
    // The tasks of shards that have not begun are not known.
    for (const char* name : {"shard", "tasks_left"}) report.column(name).label.clear();
    add("shards", campaign->shards);
    add("finished_shards", campaign->finished);
    add("begun_shards", campaign->begun);
    add("missing_shards", campaign->shards - campaign->finished - campaign->begun);
    add("unfinished", index_list(campaign->unfinished));
  }
  return report;
}

std::vector<std::uint64_t> shards_to_run(const Problem& problem, std::uint64_t count,
                                         const std::vector<Path>& folders) {
  const auto refuse = [](const Loaded<RunOverview>& there, const std::string& difference) {
    require_input(difference.empty(), there.file.string() + " belongs to another run: it has " +
                                          difference + ". Use another folder");
  };
  Campaign campaign;
  bool is_finished = false;
  for (const Path& place : folders) {
    const Path folder = with_home(place);
    if (holds_run(folder) || holds_result(folder)) {
      const Loaded<RunOverview> own = load_latest_overview(folder);
      refuse(own, own.contents.difference_from(problem, Shard()));
      is_finished = is_finished || own.contents.is_finished();
    }
    campaign.add_folder(folder);
    if (campaign.members.empty()) continue;
    refuse(campaign.any(), campaign.any().contents.problem.difference_from(problem));
    if (campaign.count() != count)
      refuse(campaign.any(), fmt::format("{} shards, not {}", campaign.count(), count));
  }
  require_own_printed_files(with_home(folders.front()), problem);
  return is_finished ? std::vector<std::uint64_t>() : campaign.unfinished(count);
}

}  // namespace ufv
