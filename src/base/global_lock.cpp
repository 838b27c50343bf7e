// Holds the global locks, and takes them all around a fork.
#include "base/global_lock.hpp"

#include <pthread.h>

#include <array>

namespace ufv {
namespace {

std::array<std::mutex, 4> global_mutexes;
thread_local unsigned locks_held = 0;  ///< It has a bit for each lock.

void lock_all() {
  for (std::mutex& mutex : global_mutexes) mutex.lock();
}

void unlock_all() {
  for (std::mutex& mutex : global_mutexes) mutex.unlock();
}

[[maybe_unused]] const int kForkHandlers = ::pthread_atfork(lock_all, unlock_all, unlock_all);

}  // namespace

HeldLock::HeldLock(GlobalLock lock) : bit_(1U << static_cast<int>(lock) & ~locks_held) {
  if (bit_ != 0) guard_ = std::unique_lock(global_mutexes.at(static_cast<std::size_t>(lock)));
  locks_held |= bit_;
}

HeldLock::~HeldLock() { locks_held &= ~bit_; }

bool HeldLock::any_in_this_thread() { return locks_held > 0; }

}  // namespace ufv
