// A pool joins finished runs of the sampled engine for one fluid, and proven values. It keeps its
// parts whole and takes their mean only when it is read. So pools can be pooled again, and the
// order in which that is done makes no difference.
#pragma once

#include <vector>

#include "store/summary/summary.hpp"

namespace ufv {

struct Pool {
  struct Part {
    ShardSummary run;
    /// The run counts from this order on. Of a shipped run only the highest order does.
    int lowest_order = 2;
  };

  std::vector<Part> parts;
  /// These have only decimals, and win over the estimates.
  StoredOrders proven;
  std::vector<Origin> proven_runs;

  /// Takes in a whole sampled run, or all of another pool. Throws InputError if it is of another
  /// fluid, or repeats a seed.
  void add(const ShardSummary& run);
  void add(const Pool& other);
  void add_part(const Part& part);
  /// Throws CheckError if two parts, or a part and a proven value, differ by more than chance
  /// allows.
  void require_agreement() const;

  /// Returns the mean of the parts in one order, which at least one of them must have.
  VirialOrder estimates(int l) const;
  StoredOrders orders() const;
  std::vector<Origin> origins() const;
  /// Returns the pool as a result, with the config of its first part. That is the largest run of
  /// the highest order.
  ShardSummary as_result() const;
};

}  // namespace ufv
