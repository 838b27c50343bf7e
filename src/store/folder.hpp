// The output folder of a run.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "store/lock.hpp"
#include "store/printed.hpp"

namespace ufv {

constexpr const char* kCheckpointFile = "checkpoint.h5";
constexpr const char* kPreviousFile = "checkpoint.previous.h5";
constexpr const char* kShardFile = "shard.h5";
constexpr const char* kResultFile = "result.h5";

/// Reads and verifies one file. Throws DamagedFile, or InputError if it cannot be read.
Record load_file(const Path& path);

struct Loaded {
  Record record;
  Path file;
  /// Why an older file was used, if it was.
  std::string warning;
};

/// The newest good file of a folder, or nothing if it has no files. Throws if all are damaged.
std::optional<Loaded> load_folder(const Path& folder);

/// The same, but `place` may also be a file, and must hold something. Throws InputError otherwise.
Loaded load_run(const Path& place);

/// A folder that this process alone writes to.
class Folder {
 public:
  explicit Folder(const Path& path) : path_(path), lock_(path) {}

  /// Throws InputError, naming the difference, if it holds another problem or shard.
  std::optional<Loaded> load(const Problem& problem, const Shard& shard);

  /// Each of these verifies the record first.
  void save_checkpoint(const Record& record);
  /// Writes shard.h5 or result.h5, and removes the checkpoints.
  void save_finished(const Record& record);

  /// Writes result.json and result.csv.
  Printed save_printed(const Record& record);
  void remove_checkpoints();

 private:
  Path path_;
  FolderLock lock_;
  /// A damaged checkpoint must not push out the good one before it.
  bool checkpoint_is_good_ = false;
};

}  // namespace ufv
