// Which graphs of one order the two-level design computes in full.
//
// EVERYTHING HERE IS FROZEN, since it decides the sample and the division into shards. It uses only
// operations that IEEE 754 rounds correctly, so it is the same on every machine.
#pragma once

#include <cstdint>
#include <vector>

#include "engine/sampled/inclusion.hpp"
#include "model/problem.hpp"

namespace ufv {

class TwoLevelDesign {
 public:
  /// Takes up to 0.1 s, for the pilot sample of graphs that turns the effort into λ.
  TwoLevelDesign(const Problem& problem, int l);

  /// `symmetry` is the graph's |Aut G|.
  Inclusion inclusion(const Graph& graph, double symmetry) const;

  /// Tells whether so few graphs with this many edges are expected in the sample that their scatter
  /// says too little about the others.
  bool is_undersampled(int edges) const { return strata_.at(edges).is_undersampled; }
  /// Tells whether so many are expected that their rounding errors can be treated statistically.
  bool has_many_draws(int edges) const { return strata_.at(edges).has_many_draws; }
  /// Returns how many are expected in the sample without being certain.
  double draws_by_chance(int edges) const { return strata_.at(edges).draws_by_chance; }

 private:
  struct Stratum {
    /// All its graphs are drawn. This stays so if none of them is in the pilot sample.
    bool is_certain = true;
    bool is_undersampled = false;
    bool has_many_draws = false;
    double lambda = 0;
    double draws_by_chance = 0;
    double mean_spread = 0;  ///< The pilot sample's mean of the s of equation (27).
  };

  int d_;
  std::int64_t seed_;
  std::vector<Stratum> strata_;
};

}  // namespace ufv
