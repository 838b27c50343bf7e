// What must hold in any table, whichever engine made it.
#pragma once

#include "sums/table.hpp"

namespace ufv {

/// Checks the checksum, the shape of each row, and B*(l,1) = -d (l-1) B*(l,0) for each P. These
/// hold for any part of a run. Throws CheckError.
void check_rows(const Problem& problem, const Table& table);

/// Also checks the number of labelled graphs, the sum of their signed P, the top coefficient's sign
/// (and its value at d = 1 and 2), and the virial route from the pair correlation. Throws
/// CheckError.
void check_complete(const Problem& problem, const Table& table);

/// Returns X_M of the complete graph at d = 1 or 2, from Mehta's and Ginibre's integrals.
Integer top_term(int l, int d);

}  // namespace ufv
