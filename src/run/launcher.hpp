// Notices when the program was started by the launcher of another MPI library. Each process then
// has a world of its own, and would take itself for the whole run.
#pragma once

#include <optional>
#include <string>

namespace ufv {

/// Call this in a world of one rank. If a launcher has started more processes than that, it returns
/// a message with the cause and the cure.
std::optional<std::string> wrong_launcher();

}  // namespace ufv
