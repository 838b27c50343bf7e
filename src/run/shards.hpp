// Dividing a problem between independent jobs, and putting it together again.
#pragma once

#include <string>
#include <vector>

#include "store/files.hpp"
#include "store/record.hpp"

namespace ufv {

/// Reads "I/N". I runs from 1 to N, and 0 is another name for N. Throws InputError.
Shard parse_shard(const std::string& text);

/// This shard's share of `tasks`; all shards' shares cost about the same. Sets shard.plan.
Ledger plan_shard(const Engine& engine, std::vector<Task> tasks, Shard& shard);

/// A run with all its work still to do.
Record plan_run(const Problem& problem, Shard shard = {});

/// The verified result. Throws InputError, naming the shards that are missing, repeated,
/// unfinished or from another run.
Record merge_shards(const std::vector<Path>& folders);

}  // namespace ufv
