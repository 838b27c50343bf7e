// A shard's summary as the JSON file of docs/formats.md.
#pragma once

#include <optional>
#include <string>

#include "base/files.hpp"
#include "store/summary.hpp"

namespace ufv {

std::string summary_text(const ShardSummary& summary);

/// Reads and verifies a summary, in any encoding and layout. Throws DamagedFile, or InputError for
/// a format that is newer than this program. `name` is what the messages call it.
ShardSummary parse_summary(std::string bytes, const std::string& name);
ShardSummary read_summary(const Path& file);

/// Writes the file whole or not at all. Throws InputError if it would replace a file of a run, or
/// the summary of another shard.
void save_summary(const Path& file, const ShardSummary& summary);

/// Returns the summary that a user means by this file or folder. A folder means its summary.json
/// only if it has no finished integers. Returns nothing for anything else.
std::optional<Path> find_summary(const Path& place);

/// Reads a summary, or makes that of a finished shard's folder.
ShardSummary summary_of(const Path& place);

/// Returns a name such as "summary-3-of-128.json".
std::string summary_name(const Shard& shard);

}  // namespace ufv
