// Shows what the errors of estimated coefficients can do to the critical points of a series. Linear
// error propagation cannot tell that a point appears or vanishes, so the search is repeated with
// the coefficients moved by their errors.
#pragma once

#include "phases/series_phases.hpp"

namespace ufv {

struct PerturbedPoints {
  /// Each estimate among the three highest B*_l(A) is raised by its error, lowered by it, or left
  /// as it is. For each such combination, this lists the A of the critical points that are not
  /// spurious. The first combination leaves all coefficients as they are.
  std::vector<std::vector<double>> attractions;
  /// Whether any value within the error bar of the highest B*_l(A) gives such a critical point. The
  /// combinations above can miss that value, since they try only the bar's middle and ends.
  bool is_one_possible = false;
};

PerturbedPoints perturbed_points(const VirialSeries& series);

}  // namespace ufv
