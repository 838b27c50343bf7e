// Shows what the errors of estimated coefficients can do to the critical points of a series. Linear
// error propagation cannot tell that a point appears or vanishes, so the search is repeated with
// the coefficients moved by their errors.
#pragma once

#include "phases/series_phases.hpp"

namespace ufv {

struct PerturbedPoints {
  /// The A of the credible critical points, for each way to move the three highest orders up or
  /// down by their errors at every A, or to leave them. The first way leaves them all.
  std::vector<std::vector<double>> attractions;
  /// Whether some value of the highest order within its error gives a credible critical point. A
  /// wide error may hold such a value although neither its ends nor its middle is one.
  bool is_one_possible = false;
};

PerturbedPoints perturbed_points(const VirialSeries& series);

}  // namespace ufv
