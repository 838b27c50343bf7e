// The output folder of a run.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "store/lock.hpp"
#include "store/printed_result.hpp"

namespace ufv {

constexpr const char* kCheckpointFile = "checkpoint.h5";
constexpr const char* kPreviousFile = "checkpoint.previous.h5";
constexpr const char* kShardFile = "shard.h5";
constexpr const char* kResultFile = "result.h5";

/// Reads and verifies one file. Throws DamagedFile, or InputError if it cannot be read.
RunState load_file(const Path& path);

struct LoadedRun {
  RunState state;
  Path file;
  /// It says why an older file was used, if one was.
  std::string warning;
};

/// Returns the newest good file of a folder, or nothing if it has no files. Throws if all are
/// damaged.
std::optional<LoadedRun> load_folder(const Path& folder);

/// Does the same, but `place` may also be a file. Throws InputError if it holds nothing.
LoadedRun load_run(const Path& place);

/// A folder that this process alone writes to.
class RunFolder {
 public:
  explicit RunFolder(const Path& path) : path_(path), lock_(path) {}

  /// Throws InputError, naming the difference, if it holds another problem or shard.
  std::optional<LoadedRun> load(const Problem& problem, const Shard& shard);

  /// Each of these verifies the state first.
  void save_checkpoint(const RunState& state);
  /// Writes shard.h5 or result.h5, and removes the checkpoints.
  void save_finished(const RunState& state);

  /// Writes result.json and result.csv.
  PrintedCoefficients save_printed(const RunState& state);
  void remove_checkpoints();

 private:
  Path path_;
  FolderLock lock_;
  /// A damaged checkpoint must not push out the good one before it.
  bool checkpoint_is_good_ = false;
};

}  // namespace ufv
