// The output folder of a run, while this process alone writes to it.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "store/folder/find_run.hpp"
#include "store/folder/lock.hpp"
#include "store/folder/printed_result.hpp"

namespace ufv {

/// Throws InputError if the folder has a result.json or a result.csv that is not of this problem.
void require_own_printed_files(const Path& folder, const Problem& problem);

/// It replaces or deletes a file only if that is known to hold the same run, at an earlier stage.
class RunFolder {
 public:
  /// Takes the lock, and looks at whose files are there. Throws InputError, naming the difference,
  /// if going on would write over those of another run or of the user.
  RunFolder(const Path& path, const Problem& problem, const Shard& shard);

  std::optional<Loaded<RunState>> load();
  /// Returns the overview of the finished result or shard that is there, if there is one.
  std::optional<RunOverview> finished() const;

  /// Each of these verifies the state first.
  void save_checkpoint(const RunState& state, const Cancellation& cancellation = kNeverCancelled);
  /// Writes shard.h5 or result.h5, and removes the checkpoints.
  void save_finished(const RunState& state);

  /// Writes result.json and result.csv.
  PrintedCoefficients save_printed(const RunState& state);

  /// Writes summary.json and those two, for a result that has no integers.
  void save_decimals(const ShardSummary& summary);
  /// Does the same for a pool. It may replace only an earlier pool or summary whose runs it has.
  static void save_pool(const Path& path, const ShardSummary& pool);

  /// Removes this run's checkpoints. Returns a warning for each file that it leaves alone.
  std::vector<std::string> remove_checkpoints();

 private:
  explicit RunFolder(const Path& path) : path_(path), lock_(path) {}

  void write_printed(const RunState& state, const PrintedCoefficients& printed);
  void set_aside(const char* name);
  void set_aside_if_damaged(const char* name);
  void remove_temporary_files();

  Path path_;
  FolderLock lock_;
  /// The state files that were there at the start: this run's, and the others with what is wrong.
  std::map<std::string, RunOverview> own_;
  std::map<std::string, std::string> others_;
  /// A damaged checkpoint must not push out the good one before it.
  bool checkpoint_is_good_ = false;
};

}  // namespace ufv
