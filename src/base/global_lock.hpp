// The locks that all threads of a process share. A fork waits until no thread holds one, since the
// child has no thread that could give it back.
#pragma once

#include <mutex>

namespace ufv {

/// A thread that holds one of these may take only that one again, and those after it. HDF5 is
/// usually built for one thread at a time, and nauty keeps its work space in globals.
enum class GlobalLock { shipped_tables, hdf5, nauty, caches };

class HeldLock {
 public:
  explicit HeldLock(GlobalLock lock);
  ~HeldLock();

  static bool any_in_this_thread();

 private:
  unsigned bit_;  ///< It is 0 if the thread had the lock already.
  std::unique_lock<std::mutex> guard_;
};

}  // namespace ufv
