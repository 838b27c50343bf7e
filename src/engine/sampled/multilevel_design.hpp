// Which graphs of one order the multilevel design computes to which depth. It chooses the levels of
// each stratum and their λ in equation (27) of docs/method.md, for the least error at target_A that
// the hours allow.
//
// EVERYTHING HERE IS FROZEN, since it decides the sample. It uses only operations that IEEE 754
// rounds correctly, so it is the same on every machine.
#pragma once

#include <vector>

#include "engine/sampled/inclusion.hpp"
#include "engine/sampled/pilot.hpp"

namespace ufv {

/// Below this order the floating engine computes every graph in full, in some milliseconds.
constexpr int kFirstMultilevelOrder = 7;

/// Returns the seconds of a nominal core that order l is given.
double multilevel_seconds(const Problem& problem, int l);
/// Returns the number of families in which its graphs are listed.
std::uint32_t multilevel_families(const Problem& problem, int l);
/// Returns the seconds in which a nominal core computes the low powers of one graph.
double low_power_seconds(int edges, int depth, SubsetMode mode);

/// What one λ means for a stratum, by its pilot sample.
struct SampleSize {
  double lambda;
  double draws = 0;            ///< The expected number of graphs that are drawn.
  double draws_by_chance = 0;  ///< Those of them that are not certain.
  /// The variance that a level will state, if each graph's change is as large as its priority.
  double variance = 0;
};

struct Level {
  int depth;
  SubsetMode mode;
  SampleSize size;
};

/// The first level takes every graph, and each further one a part of the graphs before. The last is
/// computed in double-double arithmetic, so that the estimator corrects the rounding errors of the
/// others as well.
struct StratumDesign {
  Pilot pilot;
  std::vector<Level> levels;

  /// The levels that one graph is computed to.
  struct Reach {
    int certain;  ///< The last level that it reaches with any seed.
    int drawn;    ///< The last that it reaches with this one.
  };
  Reach reach(double priority, UniformNumber number) const;
  Reach reach_of(const Graph& graph, std::int64_t seed) const;

  int last_level() const { return static_cast<int>(levels.size()) - 1; }
  /// Tells whether some powers of A are extrapolated even in the last level.
  bool is_truncated() const { return levels.back().depth < pilot.edges; }
  /// Returns the seconds of a nominal core for one graph, with its listing.
  double seconds_of(Reach reach) const;
  double expected_seconds() const;
};

class MultilevelDesign {
 public:
  /// It takes up to two seconds, for the pilot samples. The kernel makes no difference to it.
  MultilevelDesign(const Problem& problem, int l, const KernelKind& kernel,
                   const Cancellation& cancellation);

  /// There is one for each number of edges from l on.
  const std::vector<StratumDesign>& strata() const { return strata_; }
  const StratumDesign& stratum(int edges) const { return strata_.at(edges - l_); }
  double expected_seconds() const;

 private:
  int l_;
  std::vector<StratumDesign> strata_;
};

/// Returns the greatest depth, from 7 on, to which a graph can be computed in this time.
int affordable_depth(int edges, double seconds);

/// A stratum's parts in the terms of equation (28), as these sizes predict them. The first two are
/// squares, and the first is without its factor 3.
struct PredictedError {
  double variance = 0;
  double remainder = 0;
  double margin = 0;
};
PredictedError predicted_parts(const StratumDesign& stratum, const ChangeSizes& sizes);

}  // namespace ufv
