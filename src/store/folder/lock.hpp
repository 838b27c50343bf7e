// Keeps a second run out of a folder, even where file locks fail or do not reach across nodes.
#pragma once

#include <condition_variable>
#include <memory>
#include <mutex>
#include <string>
#include <thread>

#include "base/files.hpp"

namespace ufv {

/// The file `lock` names its owner, who rewrites it twice a second. On the owner's own machine the
/// kernel's flock tells whether it lives; from any other, a file that stays the same is a dead
/// run's.
class FolderLock {
 public:
  /// Throws InputError if the folder cannot be written, and runtime_error if a run is using it.
  explicit FolderLock(const Path& folder);
  FolderLock(const FolderLock&) = delete;
  FolderLock& operator=(const FolderLock&) = delete;
  ~FolderLock();

  /// Throws if this run stalled for so long that another one has taken the folder.
  void confirm() const;

 private:
  void acquire();
  bool is_ours() const;
  void write_heartbeat(long count) const;

  Path path_;
  std::string owner_;
  std::unique_ptr<Descriptor> file_;
  std::mutex mutex_;
  std::condition_variable wake_;
  bool released_ = false;
  std::thread heartbeat_thread_;
};

}  // namespace ufv
