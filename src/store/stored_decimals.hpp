// Reads the shipped orders above the shipped table: their proven decimals, and the estimates of any
// further powers of A. docs/formats.md describes the files.
#pragma once

#include "base/files.hpp"
#include "sums/stored_order.hpp"

namespace ufv {

struct StoredDecimals {
  /// A run that gave some of them, with its config and its provenance as JSON.
  struct Run {
    std::string config;
    std::string provenance;
    int lowest_order;
  };

  StoredOrders orders;
  std::vector<Run> runs;
};

/// Throws std::runtime_error, naming the file, if it is damaged.
StoredDecimals read_stored_decimals(const Path& file);

}  // namespace ufv
