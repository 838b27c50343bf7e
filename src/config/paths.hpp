// Paths as a shell would read them, but without ever running anything.
#pragma once

#include <string>

#include "base/files.hpp"

namespace ufv {

/// Expands a leading ~ or ~user, and $NAME or ${NAME}. A backslash keeps the next $, ~ or ` as it
/// is. Throws InputError, naming it, for a user or variable that is unknown, and for any other
/// expansion.
Path expand_path(const std::string& text);

/// Expands only a leading ~, and only if nothing has the literal name. It is for the command line,
/// where the shell has done the rest, but leaves the ~ in --output=~/runs.
Path with_home(const Path& path);

}  // namespace ufv
