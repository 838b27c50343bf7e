// What must hold in any table, whichever engine made it.
#pragma once

#include "series/table.hpp"

namespace ufv {

/// The checksum, the shape of each row, and B*(l,1) = -d (l-1) B*(l,0) for each P.
/// These hold for any part of a run. Throws CheckError.
void check_rows(const Problem& problem, const Table& table);

/// Also the number of labelled graphs, the top coefficient's sign (and value at d = 1 and 2), and
/// the virial route from the pair correlation. Throws CheckError.
void check_complete(const Problem& problem, const Table& table);

/// X_M of the complete graph at d = 1 or 2, from Mehta's and Ginibre's integrals.
Integer top_term(int l, int d);

}  // namespace ufv
