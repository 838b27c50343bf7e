// Requests to save and stop.
#pragma once

#include <string>

namespace ufv {

/// From now on USR1, TERM and INT only leave a note. Call this before MPI_Init.
void catch_stop_signals();

/// The signal that has arrived, or zero.
int stop_signal();
/// As if it had arrived here; for a signal that reached another rank.
void note_stop_signal(int signal);

std::string signal_name(int signal);

}  // namespace ufv
