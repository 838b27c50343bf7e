// Writes a checkpoint on a thread of its own, so that the root goes on serving the ranks.
#pragma once

#include <chrono>
#include <future>

#include "base/clock.hpp"
#include "store/folder/run_folder.hpp"

namespace ufv {

/// Nothing else may use the folder while this object lives.
class BackgroundSave {
 public:
  /// Copies the state. That is quick even for order 10, because the copy shares the table's
  /// integers.
  BackgroundSave(RunFolder& folder, const RunState& state)
      : seconds_(std::async(std::launch::async, [this, &folder, copy = state]() mutable {
          const double start = seconds_now();
          const RunState own = std::move(copy);  // It is then freed on this thread too.
          folder.save_checkpoint(own, cancellation_);
          return seconds_now() - start;
        })) {}
  BackgroundSave(const BackgroundSave&) = delete;
  BackgroundSave& operator=(const BackgroundSave&) = delete;

  /// A save that is not over is given up, and the checkpoint before it stays.
  ~BackgroundSave() {
    cancellation_.request();
    if (seconds_.valid()) seconds_.wait();
  }

  bool is_over() const {
    return seconds_.wait_for(std::chrono::seconds(0)) == std::future_status::ready;
  }

  /// Waits for the save, and returns how long it took or throws its failure. Call it once.
  double finish() { return seconds_.get(); }

 private:
  Cancellation cancellation_;
  std::future<double> seconds_;
};

}  // namespace ufv
