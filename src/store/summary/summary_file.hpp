// A shard's summary as the JSON file of docs/formats.md.
#pragma once

#include <optional>
#include <string>

#include "base/files.hpp"
#include "store/summary/summary.hpp"

namespace ufv {

std::string summary_text(const ShardSummary& summary);

/// Reads and verifies a summary, in any layout. Throws DamagedFile, or InputError for a format that
/// is newer than this program. `name` is what the messages call it.
ShardSummary parse_summary(const std::string& text, const std::string& name);
ShardSummary read_summary(const Path& file);
/// Does the same for a file that may hold several summaries, as a JSON array or one after another.
std::vector<ShardSummary> read_summaries(const Path& file);

constexpr std::string_view kUnpackHint =
    "If it is compressed or an archive, unpack it first, and if it is text, save it as UTF-8";

/// Throws InputError unless the file is missing, or holds one summary that this one supersedes:
/// that of the same shard of the same run, or for a pool, one whose runs it has all.
void require_replaceable(const Path& file, const ShardSummary& summary);
/// Checks that, and writes the file whole or not at all.
void save_summary(const Path& file, const ShardSummary& summary);

/// Returns the summary that a user means by this file or folder. A folder means its summary.json
/// only if it has no finished integers. A pipe cannot be looked at beforehand, and is taken for
/// a summary. Returns nothing for anything else.
std::optional<Path> find_summary(const Path& place);

/// Reads the summaries of a file, or makes that of a finished shard's folder.
std::vector<ShardSummary> summaries_of(const Path& place);
/// Returns the only one of these, or that of the shard with this index.
ShardSummary summary_of(const Path& place, std::optional<std::uint64_t> index = std::nullopt);

/// Returns a name such as "summary-3-of-128.json".
std::string summary_name(const Shard& shard);

}  // namespace ufv
