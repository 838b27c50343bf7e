// The low powers of A of one graph in floating point, x_k = X_k / P^k for k up to the depth. They
// come from the subsets of at most depth/2 edges, by equations (17) and (24) of docs/method.md.
#pragma once

#include <vector>

#include "base/double_double.hpp"
#include "graph/kirchhoff.hpp"
#include "kernel/subset_series/subset_series.hpp"

namespace ufv {

struct LowPowers {
  std::vector<DoubleDouble> x;
  /// A generous estimate of each x_k's rounding error: 2^-50 of the sizes of the terms that cancel
  /// in it.
  std::vector<double> rounding;
};

/// Serves all graphs with these numbers of vertices and edges. Needs depth < edges.
class LowPowerSum {
 public:
  LowPowerSum(int vertices, int edges, int depth, int d);

  /// The cost is that of one series of `depth` terms for each subset. Throws CheckError if a subset
  /// is lost, or if the sum that must vanish does not.
  LowPowers compute(const KernelKind& kernel, const Graph& graph,
                    const TransferCurrents& currents) const;

 private:
  /// The factors of the sums Σ_{|T|=w} γ_j(T) in some linear function of them, at w (depth+1) + j.
  using Weights = std::vector<DoubleDouble>;

  Weights weights_for(int n, int k, int top) const;

  SmallSubsetPlan plan_;
  std::vector<Weights> powers_;  ///< Entry k gives x_k.
  Weights vanishing_;            ///< Equation (17) with one size more than it needs.
};

}  // namespace ufv
