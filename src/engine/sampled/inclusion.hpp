// What the two designs of the sample have in common. Both use Poisson sampling: each graph is drawn
// on its own, with an inclusion probability π as in equation (27) of docs/method.md. The graphs
// with one number of edges form a stratum.
//
// EVERYTHING HERE IS FROZEN, since it decides the sample. It uses only operations that IEEE 754
// rounds correctly, so it is the same on every machine.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>

#include "graph/kirchhoff.hpp"

namespace ufv {

/// An inclusion probability is a whole number of steps of 2^-kProbabilityBits, and at least one.
constexpr int kProbabilityBits = 53;

struct Inclusion {
  std::uint64_t steps;
  bool is_drawn;

  bool is_certain() const { return steps == bit(kProbabilityBits); }
};

/// Returns π. A graph that would be drawn more often than not is always drawn. It may outweigh all
/// others, and a sample without it would not show that.
inline double probability(double lambda, double priority) {
  const double chance = lambda * priority;
  return chance > 0.5 ? 1 : std::max(chance, 0x1p-53);
}

/// The uniform random number of one graph, which a hash of the seed and the graph gives.
class UniformNumber {
 public:
  UniformNumber(const Graph& graph, std::int64_t seed);

  /// Draws the graph if its number is below `chance`. So a graph that is drawn with one chance is
  /// drawn with every larger one.
  Inclusion draw(double chance) const {
    const auto steps = static_cast<std::uint64_t>(std::ceil(chance * 0x1p53));
    return {steps, steps_ < steps};
  }

 private:
  std::uint64_t steps_;
};

/// Returns the s of equation (27): the variance of the edges' effective resistances Y_ee, over the
/// square of their mean.
double resistance_spread(const Graph& graph, const TransferCurrents& currents);

/// Returns the factor 1 + (s/s̄)³ of equation (27).
inline double unevenness_factor(double spread, double mean_spread) {
  const double unevenness = mean_spread > 0 ? spread / mean_spread : 0;
  return 1 + unevenness * unevenness * unevenness;
}

/// Returns a graph that is drawn evenly from the labelled ones with this many edges. `counter` is
/// the state of the random numbers.
Graph random_graph(int l, int edges, std::uint64_t& counter);

}  // namespace ufv
