// The signal handler, which only leaves a note for the main loop.
#include "run/signals.hpp"

#include <atomic>
#include <csignal>

namespace ufv {
namespace {

std::atomic<int> arrived = 0;
static_assert(decltype(arrived)::is_always_lock_free);

}  // namespace

void catch_stop_signals() {
  struct sigaction action {};
  action.sa_handler = note_stop_signal;
  action.sa_flags = SA_RESTART;
  for (const int signal : {SIGUSR1, SIGTERM, SIGINT}) sigaction(signal, &action, nullptr);
  // A file-size limit or a closed pipe then shows as a failed write, and costs no work.
  for (const int signal : {SIGXFSZ, SIGPIPE}) std::signal(signal, SIG_IGN);
}

std::optional<int> stop_signal() {
  const int signal = arrived;
  return signal != 0 ? std::optional(signal) : std::nullopt;
}

void note_stop_signal(int signal) { arrived = signal; }

std::string signal_name(int signal) {
  if (signal == SIGUSR1) return "SIGUSR1";
  return signal == SIGTERM ? "SIGTERM" : "SIGINT";
}

}  // namespace ufv
