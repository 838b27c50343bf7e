// Wall time, and the pauses of a loop that waits for something.
#pragma once

#include <algorithm>
#include <chrono>

namespace ufv {

/// Returns the wall time since the first call, which the programs make as they start.
inline double seconds_now() {
  static const auto start = std::chrono::steady_clock::now();
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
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
