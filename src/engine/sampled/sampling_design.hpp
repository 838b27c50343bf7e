// Which graphs of one order the sampled engine computes in full. It is Poisson sampling: each graph
// is drawn on its own, with the inclusion probability π of equation (27) of docs/method.md. The
// graphs with one number of edges form a stratum.
//
// EVERYTHING HERE IS FROZEN, since it decides the sample and the division into shards. It uses only
// operations that IEEE 754 rounds correctly, so it is the same on every machine.
#pragma once

#include <cstdint>
#include <vector>

#include "graph/graph.hpp"
#include "model/problem.hpp"

namespace ufv {

/// An inclusion probability is a whole number of steps of 2^-kProbabilityBits, and at least one.
constexpr int kProbabilityBits = 53;

struct Inclusion {
  std::uint64_t steps;
  bool is_drawn;

  bool is_certain() const { return steps == bit(kProbabilityBits); }
};

class SamplingDesign {
 public:
  /// Takes up to 0.1 s, for the pilot sample of graphs that turns the effort into λ.
  SamplingDesign(const Problem& problem, int l);

  /// `symmetry` is the graph's |Aut G|.
  Inclusion inclusion(const Graph& graph, double symmetry) const;

  /// Tells whether so few graphs with this many edges are expected in the sample that their scatter
  /// says too little about the others.
  bool is_undersampled(int edges) const { return strata_.at(edges).is_undersampled; }
  /// Tells whether so many are expected that their rounding errors can be treated statistically.
  bool has_many_draws(int edges) const { return strata_.at(edges).has_many_draws; }

 private:
  struct Stratum {
    /// All its graphs are drawn. This stays so if none of them is in the pilot sample.
    bool is_certain = true;
    bool is_undersampled = false;
    bool has_many_draws = false;
    double lambda = 0;
    double mean_spread = 0;  ///< The pilot sample's mean of the s of equation (27).
  };

  int d_;
  std::uint64_t seed_;
  std::vector<Stratum> strata_;
};

}  // namespace ufv
