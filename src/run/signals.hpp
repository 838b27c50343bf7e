// Requests to save and stop.
#pragma once

#include <optional>
#include <string>

namespace ufv {

/// From now on USR1, TERM and INT only leave a note. Call this before MPI_Init.
void catch_stop_signals();

/// Returns the signal that has arrived, if one has.
std::optional<int> stop_signal();
/// Notes a signal that reached another rank, as if it had arrived here.
void note_stop_signal(int signal);

std::string signal_name(int signal);

}  // namespace ufv
