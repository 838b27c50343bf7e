// Shows what the errors of estimated coefficients can do to the critical points of a series. Linear
// error propagation cannot tell that a point appears or vanishes, so the search is repeated with
// the coefficients moved by their errors.
#pragma once

#include "phases/series_phases.hpp"

namespace ufv {

/// Moves each of the three highest orders up or down by its error at every A, or leaves it. Returns
/// the A of the credible critical points for each combination.
std::vector<std::vector<double>> perturbed_critical_attractions(const VirialSeries& series);

}  // namespace ufv
