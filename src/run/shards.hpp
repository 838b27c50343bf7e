// Begins a run or one of its shards, and joins finished shards into a result.
#pragma once

#include <vector>

#include "base/files.hpp"
#include "store/summary.hpp"

namespace ufv {

/// Returns a run with all its work still to do. It can be interrupted; see base/interruption.hpp.
RunState plan_run(const Problem& problem, Shard shard = {});

/// Returns the verified result. Throws InputError, naming the shards that are missing, repeated,
/// unfinished or from another run.
RunState merge_shards(const std::vector<Path>& folders);

/// Does the same for summaries, alone or mixed with folders, and gives decimals.
ShardSummary merge_summaries(const std::vector<Path>& places);

}  // namespace ufv
