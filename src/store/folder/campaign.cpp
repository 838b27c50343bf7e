// Finds the shards in a folder, and sees to it that they belong together.
#include "store/folder/campaign.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/error.hpp"
#include "base/pattern.hpp"
#include "config/paths.hpp"
#include "store/summary/summary_file.hpp"

namespace ufv {
namespace {

namespace fs = std::filesystem;

/// The programs give these names to a shard's folder and summary.
bool has_shard_name(const Path& place) {
  static const auto* const kNames = new Pattern(R"(shard-\d+-of-\d+|summary-\d+-of-\d+\.json)");
  return kNames->matches(place.filename().string());
}

/// Lists what may be a shard, in a fixed order. Hidden, half-written and set-aside files are left
/// out.
std::vector<Path> candidates_in(const Path& folder) {
  std::vector<Path> places;
  std::error_code error;
  for (const fs::directory_entry& entry : fs::directory_iterator(folder, error)) {
    const Path& place = entry.path();
    if (place.filename().native().starts_with('.') || place.extension() == ".tmp" ||
        place.filename().native().find(".damaged") != std::string::npos ||
        is_run_file_name(place.filename()))
      continue;
    const bool is_file = entry.is_regular_file(error);
    if ((!is_file && holds_run(place)) ||
        ((is_file || entry.is_directory(error)) && find_summary(place)))
      places.push_back(place);
  }
  std::sort(places.begin(), places.end());
  return places;
}

}  // namespace

void Campaign::add(Loaded<RunOverview> shard, bool is_summary) {
  if (!members.empty()) require_same_run(shard, any());
  Member& member = members[shard.contents.shard.index];
  std::optional<Loaded<RunOverview>>& kept = is_summary ? member.summary : member.state;
  if (!kept || kept->contents.fraction_done < shard.contents.fraction_done) kept = std::move(shard);
}

void Campaign::add_folder(const Path& folder) {
  for (const Path& place : candidates_in(folder)) {
    try {
      const std::optional<Path> file = find_summary(place);
      std::vector<Loaded<RunOverview>> shards;
      if (file) {
        for (const ShardSummary& one : read_summaries(*file))
          shards.push_back({one.overview(), *file, ""});
      } else {
        shards.push_back(load_run_overview(place));
      }
      // A whole run that merely lies in this folder is no shard of it.
      if (shards.at(0).contents.shard.count == 1 && !has_shard_name(place)) continue;
      for (Loaded<RunOverview>& shard : shards) {
        if (!shard.warning.empty()) warnings.push_back(shard.warning);
        add(std::move(shard), file.has_value());
      }
    } catch (const DamagedFile& error) {
      if (!has_shard_name(place) && !fs::exists(place / kShardFile) && fs::is_directory(place))
        continue;
      warnings.emplace_back(error.what());
    }
  }
}

std::vector<std::uint64_t> Campaign::unfinished(std::uint64_t count) const {
  std::vector<std::uint64_t> indices;
  for (std::uint64_t index = 1; index <= count; ++index) {
    const auto found = members.find(index);
    if (found == members.end() || !found->second.is_finished()) indices.push_back(index);
  }
  return indices;
}

std::vector<Path> Campaign::files_to_merge() const {
  const bool all_have_integers = std::all_of(members.begin(), members.end(), [](const auto& one) {
    return one.second.has_finished_state();
  });
  std::vector<Path> files;
  files.reserve(members.size());
  for (const auto& [index, member] : members)
    files.push_back(all_have_integers ? member.state.value().file : member.most_advanced().file);
  return files;
}

bool holds_result(const Path& folder) {
  std::error_code error;
  if (fs::exists(folder / kResultFile, error)) return true;
  return !holds_run(folder) && fs::exists(folder / kSummaryFile, error) &&
         read_summary(folder / kSummaryFile).is_result();
}

std::optional<Campaign> find_campaign(const Path& place) {
  const Path folder = with_home(place);
  std::error_code error;
  if (!fs::is_directory(folder, error)) return std::nullopt;
  const bool is_merged = holds_result(folder);
  if (!is_merged && (holds_run(folder) || fs::exists(folder / kSummaryFile, error)))
    return std::nullopt;
  Campaign campaign;
  try {
    campaign.add_folder(folder);
  } catch (const InputError&) {
    // A result stays good, whatever else has been put beside it.
    if (is_merged) return std::nullopt;
    throw;
  }
  if (!campaign.members.empty()) return campaign;
  if (campaign.warnings.empty() || is_merged) return std::nullopt;
  throw DamagedFile(campaign.warnings.front());
}

std::vector<Path> list_shards(const Path& folder) {
  std::vector<Path> places = candidates_in(folder);
  std::erase_if(places, [](const Path& place) {
    return fs::is_directory(place) && !has_shard_name(place) && !fs::exists(place / kShardFile);
  });
  return places;
}

std::string index_list(const std::vector<std::uint64_t>& indices) {
  std::string text;
  for (std::size_t first = 0, last = 0; first < indices.size(); first = ++last) {
    while (last + 1 < indices.size() && indices[last + 1] == indices[last] + 1) ++last;
    text += fmt::format("{}{}", text.empty() ? "" : ",", indices[first]);
    if (last > first) text += fmt::format("-{}", indices[last]);
  }
  return text;
}

}  // namespace ufv
