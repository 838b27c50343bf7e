// The sums S_kk and S_(k+2,k) of equation (10) of docs/method.md in doubles, and the estimate of
// their rounding error by equation (23).
#pragma once

#include <memory>
#include <unordered_map>

#include "base/cancellation.hpp"
#include "engine/term_range.hpp"
#include "engine/upper_levels.hpp"
#include "graph/series_classes.hpp"
#include "kernel/floating/floating.hpp"

namespace ufv {

/// The binary places of the partial sums. The smallest S_kk, that of the complete graph on 10
/// vertices at d = 1, is about 2^-57.
constexpr int kFloatingPlaces = 200;

/// At most this many blocks wait for their reuse. Each takes up to 60 kB.
constexpr std::size_t kMostKeptBlocks = 1024;

/// The sums over one outer subset are computed in an order that the graph alone fixes, and are then
/// rounded to integers. So the total does not depend on how the graph is shared between ranks.
///
/// Blocks that differ only by an exchange of edges in series have the same polynomials q(t). Such a
/// block is computed once and then reused, which changes no bit.
class FloatingSums {
 public:
  FloatingSums(const KernelKind& kernel, const Graph& graph, EdgeSet inner, int k_max, int d,
               std::size_t most_kept_blocks = kMostKeptBlocks);

  /// Adds the terms of one orbit of outer subsets, joined to every subset of the inner edges.
  void add(const SubsetOrbit& orbit, const Cancellation& cancellation);

  /// Returns S_kk as an EstimatedSum for each k, followed by S_(k+2,k) for each k.
  const Integers& sums() const { return sums_; }

 private:
  /// The rounding errors found in the sampled blocks, for one k.
  struct SampledErrors {
    double bias = 0;
    double variance = 0;
    double size = 0;
  };

  bool is_double_double_throughout() const;
  double sampling_rate(std::uint64_t rest, std::uint64_t orbit_size) const;
  void add_plain_block(std::uint64_t rest, LaneSums* totals);
  void add_sampled_block(std::uint64_t rest, double rate, LaneSums* totals);
  void round_to_integers(const SubsetOrbit& orbit);

  int m_;
  int missing_edges_;
  int terms_;
  std::uint64_t seed_;
  UpperLevels levels_;
  std::unique_ptr<FloatingKernel> kernel_;
  int lanes_;
  int middle_edges_;              ///< The inner edges that do not vary within a block.
  SeriesClasses series_classes_;  ///< Those of the edges that do not vary within a block.
  std::size_t most_kept_blocks_;
  /// The plain sums of blocks that may come again. The key is the last block with those sums.
  std::unordered_map<std::uint64_t, std::vector<LaneSums>> kept_blocks_;
  /// K_j(w) for each j up to k_max + 2, and each w.
  std::vector<std::vector<double>> krawtchouk_;
  /// The sums of the present outer subset, by the number of inner edges outside the lanes, and by
  /// k.
  std::vector<LaneSums> totals_;
  std::vector<SampledErrors> errors_;
  Integers sums_;
};

}  // namespace ufv
