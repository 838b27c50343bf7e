// Pure repulsion, k = 0, by equation (18) of docs/method.md. All that it needs of a graph is its
// sign and its number of spanning trees.
#pragma once

#include <span>

#include "base/cancellation.hpp"
#include "graph/nauty.hpp"
#include "sums/table.hpp"

namespace ufv {

/// Adds the graphs on l >= 3 vertices that arise from these connected graphs on l - 1.
void add_extensions(const Problem& problem, int l, std::span<const Graph> parents, Table& table,
                    const Cancellation& cancellation);

}  // namespace ufv
