// All that is known of a run: the contents of checkpoint.h5, shard.h5 and result.h5.
#pragma once

#include <cstdint>
#include <string>

#include "store/provenance.hpp"
#include "sums/stored_order.hpp"
#include "work/shard_plan.hpp"

namespace ufv {

/// What can be said of a run without its tasks and its table.
struct RunOverview {
  Problem problem;
  Shard shard;
  Provenance provenance;
  double fraction_done = 0;
  std::size_t tasks_left = 0;
  Checksum table_checksum;

  bool is_finished() const { return tasks_left == 0; }
  /// Returns "" if this is the run or shard that is wanted, and otherwise how it differs.
  std::string difference_from(const Problem& wanted, const Shard& wanted_shard) const;

  /// These convert to and from one line of JSON.
  std::string text() const;
  static RunOverview from_text(const std::string& text);
};

struct RunState {
  Problem problem;
  int digits = 30;
  Shard shard;
  Provenance provenance;
  Progress progress;

  bool is_finished() const { return progress.pending_count() == 0; }
  /// Tells whether this is the whole answer to the problem.
  bool is_result() const { return shard.count == 1 && is_finished(); }
  RunOverview overview() const;
  /// Tells whether it has last changes of format 3, whose printed errors had another remainder.
  bool keeps_two_changes() const;
  Origin origin(int lowest_order = 2) const;
  /// Makes all the checks that apply. Throws CheckError.
  void verify() const;
};

/// Reads the fields "config" and "provenance", and lays them out as RunState::origin() does.
Origin origin_from(const Json& run, int lowest_order);

}  // namespace ufv
