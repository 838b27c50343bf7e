// The coefficients of the scaled reference fluid's formula, which docs/reference-fluid.md explains.
// data/reference-fluid/formula.json is compiled into the library, so it needs no file.
#pragma once

#include <vector>

namespace ufv {

struct ReferenceFit {
  using Rows = std::vector<std::vector<double>>;

  double mean_field;
  double n0;
  double highest_simulated_density;
  /// Each row is a Chebyshev series in y = ln p / ln 10 - 1.
  Rows exact;
  Rows fitted;
  /// The errors divided by u⁴, with a row for each y and a column for each u, both evenly spaced.
  Rows free_energy_errors;
  Rows Z_errors;
  Rows slope_errors;
  Rows energy_errors;
};

ReferenceFit reference_fit();

}  // namespace ufv
