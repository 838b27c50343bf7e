#pragma once

#include <algorithm>
#include <chrono>
#include <thread>

namespace ufv {

/// Wall time since the first call, which the programs make as they start.
inline double seconds_now() {
  static const auto start = std::chrono::steady_clock::now();
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
}

/// Waits a tenth as long as it has waited already, so an idle rank leaves its core to others.
class Backoff {
 public:
  void wait() const {
    const double waited = seconds_now() - since_;
    if (waited < 1e-4) return;
    std::this_thread::sleep_for(std::chrono::duration<double>(std::min(waited / 10, 0.02)));
  }

 private:
  double since_ = seconds_now();
};

}  // namespace ufv
