// Sums over the labelled biconnected graphs of equation (3) of docs/method.md, from generating
// functions alone. No graph is listed, so they check the runs that do list them.
#pragma once

#include "base/numbers.hpp"

namespace ufv {

/// Returns the number of biconnected graphs on l labelled vertices.
Integer labelled_biconnected_count(int l);

/// Returns the sum of (-1)^m P over them.
Integer labelled_signed_trees(int l);

}  // namespace ufv
