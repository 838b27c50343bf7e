// Wall time, processor time, and the pauses of a loop that waits for something.
#pragma once

#include <sys/resource.h>

#include <algorithm>
#include <chrono>
#include <ctime>

namespace ufv {

/// Returns the wall time since the first call, which the programs make as they start.
inline double seconds_now() {
  static const auto start = std::chrono::steady_clock::now();
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
}

/// Returns the processor time of this thread, and of the programs that this process has run, such
/// as geng. Unlike wall time, it does not grow while other work has the core.
inline double core_seconds_now() {
  timespec own{};
  clock_gettime(CLOCK_THREAD_CPUTIME_ID, &own);
  rusage children{};
  getrusage(RUSAGE_CHILDREN, &children);
  return static_cast<double>(own.tv_sec + children.ru_utime.tv_sec) +
         1e-9 * static_cast<double>(own.tv_nsec + 1000 * children.ru_utime.tv_usec);
}

/// Lengthens a polling loop's pauses while nothing happens, so that the core is free to compute.
class Backoff {
 public:
  /// Returns a quarter of the time since this object was made, kept between 0.1 and 20 ms.
  std::chrono::duration<double> pause() const {
    return std::chrono::duration<double>(std::clamp((seconds_now() - since_) / 4, 1e-4, 0.02));
  }

 private:
  double since_ = seconds_now();
};

}  // namespace ufv
