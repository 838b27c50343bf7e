// Keeps each thread's innermost Interruptible.
#include "base/interruption.hpp"

#include <utility>

#include "base/clock.hpp"
#include "base/global_lock.hpp"

namespace ufv {
namespace {

constexpr double kSecondsBetweenAsks = 0.05;
thread_local Interruptible* innermost = nullptr;

}  // namespace

Interruptible::Interruptible(std::function<void()> ask, Waits waits)
    : ask_(std::move(ask)),
      waits_(waits),
      due_(seconds_now() + kSecondsBetweenAsks),
      outer_(std::exchange(innermost, this)) {}

Interruptible::~Interruptible() { innermost = outer_; }

void allow_interruption() {
  if (innermost == nullptr || seconds_now() < innermost->due_) return;
  if (innermost->waits_ == Interruptible::Waits::perhaps && HeldLock::any_in_this_thread()) return;
  innermost->ask_();
  innermost->due_ = seconds_now() + kSecondsBetweenAsks;
}

}  // namespace ufv
