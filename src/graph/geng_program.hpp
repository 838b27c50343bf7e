// Runs nauty's program geng, for a build that lacks its source and so cannot call it as a function.
#pragma once

#include <functional>
#include <string>

#include "graph/graph.hpp"

namespace ufv {

using TakeGraph = std::function<void(const Graph&)>;

/// Takes each graph that the program lists for these arguments, of which the first is its name.
/// Throws std::runtime_error if it cannot be started, and CheckError unless its output is whole.
void list_by_program(const std::string& program, int vertices, char* const* arguments,
                     const TakeGraph& take);

}  // namespace ufv
