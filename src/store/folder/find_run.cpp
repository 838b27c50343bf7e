// Decides which of a folder's files to load, and tells the files of a run from others.
#include "store/folder/find_run.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/error.hpp"
#include "config/config.hpp"
#include "config/paths.hpp"
#include "store/folder/campaign.hpp"
#include "store/graph_listing.hpp"
#include "store/summary/summary_file.hpp"

namespace ufv {
namespace {

namespace fs = std::filesystem;

Path folder_of(const Path& file) { return file.has_parent_path() ? file.parent_path() : "."; }

std::string what_it_is(const Path& file) {
  const std::string start = read_start(file, 1 << 16);
  if (start.empty()) return "is empty, or cannot be read";
  if (start.starts_with("\x89HDF")) return "is an HDF5 file of another program";
  if (start.find("\"uf-virial\"") != std::string::npos || start.starts_with("l,k,value")) {
    return "holds printed coefficients, but the integers of its run are not beside it in result.h5";
  }
  try {
    return "is a config; its run is in the folder " + read_config(file).output.string() +
           ", unless the command named another";
  } catch (const InputError&) {
    return fmt::format("is no file of a uf-virial run. {}", kUnpackHint);
  }
}

template <class Load>
auto load_best(const Path& folder, const Load& load)
    -> std::optional<Loaded<decltype(load(folder))>> {
  std::string faults;
  for (const char* name : kStateFiles) {
    const Path file = folder / name;
    if (!fs::exists(file)) continue;
    try {
      auto contents = load(file);
      if (faults.empty() && name == kPreviousFile)
        faults = std::string(kCheckpointFile) + " is missing; ";
      return {{std::move(contents), file,
               faults.empty() ? "" : faults + "falling back to " + file.string()}};
    } catch (const DamagedFile& error) {
      faults.append(error.what()).append("; ");
    }
  }
  if (faults.empty()) return std::nullopt;
  throw DamagedFile(faults + "nothing was overwritten. Restore a copy, or use another folder");
}

template <class Load>
auto load_named(const Path& place, const Load& load) -> Loaded<decltype(load(place))> {
  const Path found = locate_run(place);
  if (fs::is_regular_file(found)) return {load(found), found, ""};
  auto loaded = load_best(found, load);
  if (!loaded && !list_shards(found).empty())
    throw InputError(found.string() + " holds shards; `uf-virial merge` on it makes the result");
  if (!loaded) throw InputError("there is no result or checkpoint in " + found.string());
  return std::move(*loaded);
}

}  // namespace

bool is_run_file_name(const Path& name) {
  const Path plain = name.extension() == ".tmp" ? name.stem() : name;
  const std::array names{kResultFile, kShardFile, kCheckpointFile, kPreviousFile, kJsonFile,
                         kCsvFile,    kLockFile,  kSummaryFile,    kLogFile};
  return std::find(names.begin(), names.end(), plain) != names.end();
}

bool holds_run(const Path& folder) {
  std::error_code error;
  return std::any_of(kStateFiles.begin(), kStateFiles.end(),
                     [&](const char* name) { return fs::exists(folder / name, error); });
}

Path locate_run(const Path& place) {
  Path path = with_home(place);
  if (!fs::exists(path) || fs::is_directory(path) || has_our_header(path)) return path;
  for (const Path& file : {path, fs::weakly_canonical(path)}) {
    if (!is_run_file_name(file.filename()) || !holds_run(folder_of(file))) continue;
    // A state file without our header is damaged, and reading it will say so.
    return file.extension() == ".h5" ? file : folder_of(file);
  }
  throw InputError(path.string() + " " + what_it_is(path));
}

void require_no_run_file(const Path& target) {
  Path file = target;
  std::error_code error;
  for (int links = 0; links < 40 && fs::is_symlink(file, error); ++links)
    file = folder_of(file) / fs::read_symlink(file);
  const bool has_run_name =
      is_run_file_name(file.filename()) &&
      (holds_run(folder_of(file)) || fs::exists(folder_of(file) / kLockFile, error) ||
       fs::exists(folder_of(file) / kSummaryFile, error));
  if (has_run_name) {
    throw InputError(target.string() +
                     " belongs to a run, and is not written over. Choose another name");
  }
}

std::optional<Loaded<RunState>> load_folder(const Path& folder) {
  return load_best(folder, load_file);
}

Loaded<RunState> load_run(const Path& place) { return load_named(place, load_file); }

Loaded<RunOverview> load_run_overview(const Path& place) {
  if (const auto file = find_summary(place)) return {read_summary(*file).overview(), *file, ""};
  return load_named(place, [](const Path& file) { return load_overview(file); });
}

Loaded<RunOverview> load_latest_overview(const Path& place) {
  const Path path = with_home(place);
  const bool is_printed = path.filename() == kJsonFile || path.filename() == kCsvFile;
  if (!holds_run(is_printed ? folder_of(path) : path)) return load_run_overview(place);
  return load_named(place, [](const Path& file) { return load_overview(file); });
}

void require_same_run(const Loaded<RunOverview>& shard, const Loaded<RunOverview>& first) {
  const RunOverview& own = shard.contents;
  const RunOverview& other = first.contents;
  std::string difference = own.problem.difference_from(other.problem);
  if (difference.empty() && own.shard.count != other.shard.count)
    difference = fmt::format("{} shards, not {}", own.shard.count, other.shard.count);
  if (difference.empty() && own.shard.plan != other.shard.plan &&
      division_of(own) != division_of(other))
    difference = "its work divided by another version of uf-virial or nauty";
  if (!difference.empty()) {
    throw InputError(fmt::format("shard {} in {} does not go with {}: it has {}", own.shard.name(),
                                 shard.file.string(), first.file.string(), difference));
  }
}

}  // namespace ufv
