// A run's state as one HDF5 file, with the datasets of docs/formats.md.
#pragma once

#include "store/hdf5/hdf5_file.hpp"
#include "store/run_state.hpp"

namespace ufv {

/// The newest format that this program reads.
constexpr int kFormat = 4;

/// Returns the oldest format that can hold this state, so that older programs read what they can.
int format_of(const RunState& state);

/// Writes to an empty file. Tasks that are done are left out.
void write_state(const Descriptor& file, const RunState& state,
                 const Cancellation& cancellation = kNeverCancelled);

/// Reads and verifies one file. Throws DamagedFile, or InputError if it cannot be read or has a
/// format that is newer than this program.
RunState load_file(const Path& path);
/// Is the part of load_file() that follows the opening. It may throw any std::exception.
RunState load_state(const Datasets& datasets);

/// Does the same, but adds the file's rows to `total` and returns a state with an empty table. So
/// two large tables are never in memory at once. The rows are checked only against their checksum.
RunState load_file_into(const Path& path, Table& total);

/// A file above this size takes too long to check for a mere look at its overview.
constexpr std::uintmax_t kLargeFileBytes = std::uintmax_t{32} << 20;

/// Verifies a small file in full, and takes a large one's word for it. Throws as load_file() does.
RunOverview load_overview(const Path& path, std::uintmax_t large = kLargeFileBytes);

}  // namespace ufv
