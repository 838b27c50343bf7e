// The low powers of A of one graph in floating point, x_k = X_k / P^k for k up to the depth. They
// come from the subsets of at most depth/2 edges, by equations (17) and (24) of docs/method.md.
#pragma once

#include <span>
#include <vector>

#include "base/double_double.hpp"
#include "graph/kirchhoff.hpp"
#include "kernel/subset_series/subset_series.hpp"

namespace ufv {

struct LowPowers {
  std::vector<DoubleDouble> x;
  /// A generous estimate of each x_k's rounding error: a fixed small share of the sizes of the
  /// terms that cancel in it.
  std::vector<double> rounding;
};

/// That share for plain doubles.
constexpr double kPlainRounding = 0x1p-50;
/// Returns it for double-double arithmetic. In few dimensions the series themselves cancel most.
constexpr double double_double_rounding(int d) {
  return d == 1 ? 0x1p-80 : d == 2 ? 0x1p-87 : 0x1p-94;
}

struct GraphWithCurrents {
  explicit GraphWithCurrents(const Graph& given) : graph(given), currents(given) {}

  Graph graph;
  TransferCurrents currents;
};

/// Serves all graphs with these numbers of vertices and edges. Needs depth <= edges. Like an
/// engine, it is used by one thread at a time.
class LowPowerSum {
 public:
  LowPowerSum(int vertices, int edges, int depth, int d, SubsetMode mode = SubsetMode::one_graph);

  /// Returns how many graphs compute() takes at once.
  std::size_t width() const { return plan_.mode == SubsetMode::graph_in_each_lane ? kLanes : 1; }

  /// Returns the low powers of up to width() graphs, which stay valid until the next call. The bits
  /// of one graph do not depend on the others.
  ///
  /// The cost is that of one series of `depth` terms for each subset. Throws CheckError if a subset
  /// is lost, or if the sum that must vanish does not.
  std::span<const LowPowers> compute(const KernelKind& kernel,
                                     std::span<const GraphWithCurrents> graphs,
                                     const Cancellation& cancellation);
  LowPowers compute(const KernelKind& kernel, const Graph& graph,
                    const Cancellation& cancellation = kNeverCancelled);

 private:
  /// One term of a linear function of the sums Σ_{|T|=w} γ_j(T). Its index is w (depth+1) + j.
  struct Weight {
    int index;
    DoubleDouble factor;
  };
  using Weights = std::vector<Weight>;

  Weights weights_for(int n, int k, int top) const;
  void write_matrix(const GraphWithCurrents& one, int lane);
  /// Turns `sums_` into the x_k.
  void apply_weights(LowPowers& low) const;

  SmallSubsetPlan plan_;
  std::vector<Weights> powers_;  ///< Entry k gives x_k.
  Weights vanishing_;            ///< Equation (17) with one size more than it needs.
  std::vector<double> subsets_;  ///< Entry w is the number of subsets of w edges.

  // These are kept between the calls only to spare their allocation.
  std::vector<double> M_;
  std::vector<LaneSums> lanes_;
  std::vector<DoubleDouble> sums_;
  std::vector<LowPowers> results_;
};

}  // namespace ufv
