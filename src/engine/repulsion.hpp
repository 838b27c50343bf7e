// Pure repulsion, k = 0, where a graph is no more than its sign and its number of spanning trees.
#pragma once

#include "engine/work.hpp"
#include "graph/nauty.hpp"
#include "series/table.hpp"

namespace ufv {

/// Adds the graphs on l >= 3 vertices that arise from one family of connected graphs on l - 1.
void add_repulsive_family(const Problem& problem, int l, Family family, Table& table,
                          const Pulse& pulse);

}  // namespace ufv
