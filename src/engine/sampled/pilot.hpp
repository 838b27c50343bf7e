// What the multilevel design knows of one stratum before the run: a pilot sample of its graphs, and
// the sizes of the changes that the orders of the extrapolation make in them.
//
// It depends on no seed, and is the same bits on every machine. LIKE THE DESIGN, IT IS FROZEN.
#pragma once

#include <vector>

#include "engine/sampled/low_powers.hpp"
#include "model/problem.hpp"

namespace ufv {

/// Equation (27) of docs/method.md without λ and the cost, which are the same in a whole stratum.
struct Priority {
  int d = 0;
  /// P is measured against this, which keeps its powers within the range of a double.
  double typical_trees = 1;
  double mean_spread = 0;

  double operator()(const GraphWithCurrents& one, double symmetry) const;
};

struct Pilot {
  struct Member {
    Graph graph;
    double priority;
    double count;  ///< The number of the stratum's graphs that it stands for.
  };

  int edges = 0;
  Priority priority;
  /// It is empty if the stratum is so small and sparse that no random graph was biconnected.
  std::vector<Member> members;

  /// Returns the sum of the priorities over the stratum.
  double total_priority() const;
};

/// Returns one pilot for each number of edges, from 0 on. It takes up to half a second.
std::vector<Pilot> pilot_samples(int l, int d);

/// Mean squares of a graph's part in B*_l(A), each over the square of its priority.
struct ChangeSizes {
  /// Entry j is that of the change which the cumulant c_j makes.
  std::vector<double> of_order;
  /// That of the sum of its terms without their signs, to which the rounding errors are in
  /// proportion.
  double uncancelled = 0;
  /// That of the margin which is stated for double-double arithmetic.
  double margin = 0;
};

/// Computes `graphs` members of the pilot to this depth, at the problem's target_A. The sizes of
/// the higher orders follow from equation (29).
ChangeSizes change_sizes(const Pilot& pilot, const Problem& problem, const KernelKind& kernel,
                         int depth, int graphs, const Cancellation& cancellation);

}  // namespace ufv
