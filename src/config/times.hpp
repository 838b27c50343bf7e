// Lengths of time, as seconds or in the ways that Slurm writes them.
#pragma once

#include <string>

namespace ufv {

/// Reads seconds, M:S, H:M:S, D-H, D-H:M or D-H:M:S, and returns seconds. Throws InputError unless
/// the time is from 0.001 to 1e9 seconds. `name` is the key or flag, for the message.
double parse_seconds(const std::string& name, const std::string& text);

/// Tells whether the text is a word for no limit, such as "none" or Slurm's "UNLIMITED".
bool means_no_limit(const std::string& text);

}  // namespace ufv
