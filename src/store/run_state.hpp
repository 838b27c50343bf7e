// All that is known of a run: the contents of checkpoint.h5, shard.h5 and result.h5.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "store/provenance.hpp"
#include "work/shard_plan.hpp"

namespace ufv {

/// The newest format that this program reads.
constexpr int kFormat = 2;

struct RunState {
  Problem problem;
  int digits = 30;
  Shard shard;
  Provenance provenance;
  Progress progress;

  bool is_finished() const { return progress.pending_count() == 0; }
  /// Tells whether this is the whole answer to the problem.
  bool is_result() const { return shard.count == 1 && is_finished(); }
  /// Makes all the checks that apply. Throws CheckError.
  void verify() const;
};

/// Returns the oldest format that can hold this state, so that older programs read what they can.
int format_of(const RunState& state);

/// Tasks that are done are left out.
std::string encode(const RunState& state);
/// Throws DamagedFile, or InputError for a format that is newer than this program.
RunState decode(std::string_view bytes);

}  // namespace ufv
