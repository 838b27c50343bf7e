// Lets the caller of a long question end it from the same thread, as Python must on Ctrl-C.
#pragma once

#include <functional>

namespace ufv {

/// While an object lives, allow_interruption() calls its function every 50 ms on this thread. The
/// function ends the work by throwing something that is no std::exception, so that nothing on the
/// way takes it for a failure.
class Interruptible {
 public:
  /// A function that may wait for another thread is not called while this one holds a global lock.
  enum class Waits { never, perhaps };

  Interruptible(std::function<void()> ask, Waits waits);
  Interruptible(const Interruptible&) = delete;
  Interruptible& operator=(const Interruptible&) = delete;
  ~Interruptible();

 private:
  friend void allow_interruption();

  std::function<void()> ask_;
  Waits waits_;
  double due_;
  Interruptible* outer_;
};

/// Long loops call this every few milliseconds, or more often. It takes some nanoseconds.
void allow_interruption();

}  // namespace ufv
