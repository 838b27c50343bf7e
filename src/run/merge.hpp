// Joins finished shards, and saves the result.
#pragma once

#include <functional>
#include <vector>

#include "base/files.hpp"
#include "store/summary/pool.hpp"

namespace ufv {

struct Merged {
  RunOverview run;
  /// It is false if a summary took part, so that the result has only decimals.
  bool has_integers;
  long shards;
  std::vector<std::string> warnings;
  /// It is above 1 for a pool.
  long runs = 1;
};

/// Each place is a shard's folder, a summary, or a folder that holds such shards. Nothing is
/// written unless they make one whole, verified run, or several of the sampled engine, which are
/// pooled. `shipped` may give the shipped values for the d and the orders of a problem, as one more
/// part of the pool.
Merged merge_into(const Path& output, const std::vector<Path>& places,
                  const std::function<Pool(const Problem&)>& shipped = nullptr);

}  // namespace ufv
