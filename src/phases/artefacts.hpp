// Tells which spinodals and critical points belong to the fluid, and which only to the truncation
// of the series in equation (2) of docs/method.md.
#pragma once

#include <string>

#include "phases/series_phases.hpp"
#include "thermo/equation_of_state.hpp"

namespace ufv {

/// Tells whether a density at which the series has dp/dn = 0 is due to its last terms. `best` is
/// the same isotherm by the best method.
bool is_truncation_artefact(const Isotherm& best, double density);

/// Says why a root of p' = p'' = 0 is spurious, and is empty if it is credible.
std::string flaw_of(const VirialSeries& series, const CriticalPoint& point);

}  // namespace ufv
