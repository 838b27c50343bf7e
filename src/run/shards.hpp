// Begins a run or one of its shards, and joins finished shards into a result.
#pragma once

#include <vector>

#include "base/files.hpp"
#include "store/run_state.hpp"

namespace ufv {

/// Returns a run with all its work still to do.
RunState plan_run(const Problem& problem, Shard shard = {},
                  const Cancellation& cancellation = kNeverCancelled);

/// Returns the verified result. Throws InputError, naming the shards that are missing, repeated,
/// unfinished or from another run.
RunState merge_shards(const std::vector<Path>& folders);

}  // namespace ufv
