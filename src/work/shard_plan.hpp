// Divides the tasks of a problem between independent jobs, called shards, of about equal cost.
#pragma once

#include <string>
#include <vector>

#include "work/progress.hpp"

namespace ufv {

constexpr int kMaxShards = 100'000;

struct Shard {
  std::uint64_t index = 1;  ///< It runs from 1 to count.
  std::uint64_t count = 1;
  /// A fingerprint of how the work was divided. Shards that fit together have the same one.
  std::uint64_t plan = 0;

  std::string name() const { return std::to_string(index) + "/" + std::to_string(count); }
};

/// Reads "I/N". I runs from 1 to N, and 0 is another name for N. Throws InputError.
Shard parse_shard(const std::string& text);

/// Returns this shard's share of `tasks`, and sets shard.plan.
Progress plan_shard(const TaskSolver& solver, std::vector<Task> tasks, Shard& shard);

}  // namespace ufv
