// Reads the shipped orders above the shipped table: their proven decimals, and the sampled runs
// that give any further powers of A. docs/formats.md describes the files.
#pragma once

#include "base/files.hpp"
#include "store/summary/pool.hpp"

namespace ufv {

/// Checking a sampled run takes longer than most questions do, so that waits until it is used. Any
/// function here throws std::runtime_error, naming the file, if it meets a damaged one.
class StoredDecimals {
 public:
  StoredDecimals() = default;
  StoredDecimals(const Path& file, int d);

  /// Tells whether the decimals begin at order 2, so that they need no table below them.
  bool has_low_orders() const { return proven_.proven.contains(2); }
  /// Returns a pool of the proven values and the sampled runs of these orders.
  Pool pool(int lowest_order, int highest_order) const;
  /// These do what a Pool with all runs does.
  StoredOrders orders() const;
  std::vector<Origin> origins() const;

 private:
  struct SampledRun {
    Origin origin;  ///< Only the highest order of the run counts, so that is its lowest_order.
    std::string name;
    std::string summary;
  };

  static SampledRun read_sampled_run(const Path& file, int d);

  Pool proven_;
  std::vector<SampledRun> sampled_;
};

}  // namespace ufv
