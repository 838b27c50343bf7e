// A campaign is a run in shards that lies in one folder. Each shard is there as a folder of its
// own, as a summary, or as both.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "store/folder/find_run.hpp"

namespace ufv {

struct Campaign {
  /// What is known of one shard.
  struct Member {
    /// The shard's folder with its good HDF5 file, and its summary. Either may be missing.
    std::optional<Loaded<RunOverview>> state;
    std::optional<Loaded<RunOverview>> summary;

    /// A summary is always of a finished shard, whatever a folder beside it holds.
    const Loaded<RunOverview>& most_advanced() const { return summary ? *summary : state.value(); }
    bool is_finished() const { return most_advanced().contents.is_finished(); }
    bool has_finished_state() const { return state && state->contents.is_finished(); }
  };

  /// The key is the shard's index. Shards that have not begun are missing.
  std::map<std::uint64_t, Member> members;
  /// One for each file that is damaged. Such a file counts as missing.
  std::vector<std::string> warnings;

  /// Looks at every folder and file in `folder`, at a cost that is linear in their number. Throws
  /// InputError, naming the difference, if the shards are not all of one run.
  void add_folder(const Path& folder);
  /// Adds one shard, and throws in the same way.
  void add(Loaded<RunOverview> shard, bool is_summary);

  /// These need at least one member.
  const Loaded<RunOverview>& any() const { return members.begin()->second.most_advanced(); }
  std::uint64_t count() const { return any().contents.shard.count; }
  /// Lists the shards from 1 to `count` that are not finished.
  std::vector<std::uint64_t> unfinished(std::uint64_t count) const;
  /// Returns one file for each member. They hold the integers if every shard has them.
  std::vector<Path> files_to_merge() const;
};

/// Returns the shards in a folder. Returns nothing for a file, for a folder without any, and for a
/// folder that has a checkpoint or a shard of its own.
std::optional<Campaign> find_campaign(const Path& place);

/// Tells whether the folder has a whole result, whether computed there or merged into it.
bool holds_result(const Path& folder);

/// Lists the folders and files in `folder` that are shards by their name or by their contents.
std::vector<Path> list_shards(const Path& folder);

/// Writes rising numbers as Slurm does, such as "2,5-7".
std::string index_list(const std::vector<std::uint64_t>& indices);

}  // namespace ufv
