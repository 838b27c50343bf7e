// Extrapolates a graph's x_k = X_k / P^k from the low powers of A to all of them, by a truncated
// cumulant expansion: equation (25) of docs/method.md. It is the idea of the paper's appendix, that
// the edges' lengths fluctuate little, in a form that converges.
#pragma once

#include <span>
#include <vector>

#include "base/double_double.hpp"
#include "kernel/floating/floating.hpp"

namespace ufv {

/// Serves all graphs with one number of edges, m.
class CumulantExtrapolation {
 public:
  explicit CumulantExtrapolation(int edges);

  /// Takes x_0 = 1 to x_K with K <= m, and gives x_0 to x_m. The first K + 1 are unchanged.
  std::vector<DoubleDouble> extend(std::span<const DoubleDouble> x) const;
  /// Does the same for a graph in each lane, with the same bits. `x` has room for all powers.
  void extend_lanes(int K, std::span<LaneSums> x) const;

  /// Returns how the extrapolation changed with each of its last `count` orders, the latest first,
  /// as one list. These are the u of equation (29). The orders below 2 change nothing.
  std::vector<DoubleDouble> last_changes(std::span<const DoubleDouble> x, int count) const;

 private:
  template <int Lanes, class Numbers>
  void extend_in_place(int K, Numbers* x) const;

  std::vector<DoubleDouble> arrangements_;          ///< k! C(m,k)
  std::vector<DoubleDouble> inverse_arrangements_;  ///< Its reciprocal.
  std::vector<DoubleDouble> reciprocals_;           ///< 1/k
};

}  // namespace ufv
