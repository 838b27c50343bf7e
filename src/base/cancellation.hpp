// A way for one thread to end another thread's long computation.
#pragma once

#include <atomic>

namespace ufv {

/// Unwinds a computation whose result is no longer wanted. It is no error, so it does not derive
/// from std::exception.
struct Cancelled {};

class Cancellation {
 public:
  /// Any thread may call this.
  void request() { requested_ = true; }

  /// Throws Cancelled once request() has been called. Long loops call it every few milliseconds.
  void check() const {
    if (requested_.load(std::memory_order_relaxed)) throw Cancelled();
  }

 private:
  std::atomic<bool> requested_ = false;
};

/// For a computation that always runs to its end.
inline const Cancellation kNeverCancelled{};

}  // namespace ufv
