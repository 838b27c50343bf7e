// The contents of checkpoint.h5, shard.h5 and result.h5, in the layout of docs/formats.md.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "engine/ledger.hpp"
#include "store/provenance.hpp"

namespace ufv {

constexpr int kFormat = 1;

struct Shard {
  std::uint64_t index = 1;  ///< from 1 to count
  std::uint64_t count = 1;
  /// A fingerprint of how the work was divided, the same for shards that fit together.
  std::uint64_t plan = 0;

  std::string name() const { return std::to_string(index) + "/" + std::to_string(count); }
};

struct Record {
  Problem problem;
  int digits = 30;
  Shard shard;
  Provenance provenance;
  Ledger ledger;

  bool is_finished() const { return ledger.pending_count() == 0; }
  /// Whether this is the whole answer to the problem.
  bool is_result() const { return shard.count == 1 && is_finished(); }
  /// All the checks that apply to it. Throws CheckError.
  void verify() const;
};

/// Tasks that are done are left out.
std::string encode(const Record& record);
/// Throws DamagedFile, or InputError for a format that is newer than this program.
Record decode(std::string_view bytes);

}  // namespace ufv
