// Finds the file to read when a user names a run, and keeps other output away from a run's files.
#pragma once

#include <array>
#include <functional>
#include <optional>
#include <string>

#include "store/hdf5/state_file.hpp"

namespace ufv {

constexpr const char* kResultFile = "result.h5";
constexpr const char* kShardFile = "shard.h5";
constexpr const char* kCheckpointFile = "checkpoint.h5";
constexpr const char* kPreviousFile = "checkpoint.previous.h5";
constexpr const char* kJsonFile = "result.json";
constexpr const char* kCsvFile = "result.csv";
/// A result that was merged from summaries has this in place of result.h5.
constexpr const char* kSummaryFile = "summary.json";
constexpr const char* kLockFile = "lock";
constexpr const char* kLogFile = "run.log";

/// The files that hold a run's state, the most advanced first.
inline constexpr std::array kStateFiles{kResultFile, kShardFile, kCheckpointFile, kPreviousFile};

/// Tells whether a run writes a file of this name, if only for a moment.
bool is_run_file_name(const Path& name);
/// Tells whether the folder has one of kStateFiles.
bool holds_run(const Path& folder);

/// Takes a run's folder or any file of it. Returns an HDF5 file of ours as it is, and otherwise the
/// folder. Throws InputError for any other file, and says what it is.
Path locate_run(const Path& place);

/// Throws InputError if `target` has a name that a run in its folder uses, now or later.
void require_no_run_file(const Path& target);

template <class Contents>
struct Loaded {
  Contents contents;
  Path file;
  /// It says why an older file was used, if one was.
  std::string warning;
};

/// Loads the most advanced good file of a folder. Returns nothing if it has none at all, and throws
/// DamagedFile if all are damaged.
std::optional<Loaded<RunState>> load_folder(const Path& folder);

/// These do the same for whatever locate_run() accepts, and throw InputError if it holds nothing.
Loaded<RunState> load_run(const Path& place);
Loaded<RunOverview> load_run_overview(const Path& place);
/// The function above takes a merged summary before a checkpoint in the same folder, because the
/// summary has the coefficients. This one takes the checkpoint, because that run is still going on.
Loaded<RunOverview> load_latest_overview(const Path& place);

/// Throws InputError, naming the difference, unless both are shards of one run.
void require_same_run(const Loaded<RunOverview>& shard, const Loaded<RunOverview>& first);

}  // namespace ufv
