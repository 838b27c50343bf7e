// Joins the finished shards of a run into its result.
#pragma once

#include <variant>
#include <vector>

#include "base/files.hpp"
#include "store/summary/summary.hpp"

namespace ufv {

/// Returns the verified result. Throws InputError, naming the shards that are missing, repeated,
/// unfinished or from another run.
RunState merge_shards(const std::vector<Path>& folders);

/// Does the same for summaries, alone or mixed with folders, and gives decimals. Each file is read
/// once, so it may be a pipe. Several whole runs of the sampled engine give their pool.
ShardSummary merge_summaries(const std::vector<Path>& places);

/// Takes the first way if all are shards of one run and have their integers, and otherwise the
/// second.
std::variant<RunState, ShardSummary> merge_any(const std::vector<Path>& places);

}  // namespace ufv
