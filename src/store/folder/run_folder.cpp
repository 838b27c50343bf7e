// Saves a run's files in an order that loses nothing, and removes only what they supersede.
#include "store/folder/run_folder.hpp"

#include "base/error.hpp"
#include "base/pattern.hpp"
#include "store/summary/summary_file.hpp"

namespace ufv {

namespace fs = std::filesystem;

RunFolder::RunFolder(const Path& path, const Problem& problem, const Shard& shard)
    : RunFolder(path) {
  for (const char* name : kStateFiles) {
    const Path file = path_ / name;
    if (!fs::exists(file)) continue;
    try {
      const RunOverview overview = load_overview(file);
      const std::string difference = overview.difference_from(problem, shard);
      if (difference.empty()) {
        own_.emplace(name, overview);
        continue;
      }
      others_[name] = file.string() + " belongs to another run: it has " + difference;
      if (!finished()) throw InputError(others_[name] + ". Use another output folder");
    } catch (const DamagedFile& error) {
      others_[name] = error.what();
    } catch (const InputError& error) {
      if (!finished()) throw;
      others_[name] = error.what();
    }
  }
  if (shard.count == 1) require_own_printed_files(path_, problem);
}

void RunFolder::save_pool(const Path& path, const ShardSummary& pool) {
  RunFolder folder(path);
  // Beside a summary, the printed files are its own, and save_decimals() sees that it is not lost.
  const bool is_printed = fs::exists(path / kJsonFile) || fs::exists(path / kCsvFile);
  require_input(!holds_run(path) && (!is_printed || fs::exists(path / kSummaryFile)),
                path.string() + " holds the files of a run. Give the pool a folder of its own");
  // The file rounds the errors, on which the weights depend. The printed values must be the file's.
  folder.save_decimals(parse_summary(summary_text(pool), "the pool"));
}

/// With this run's result.h5 there, they can be written anew at any time.
void require_own_printed_files(const Path& folder, const Problem& problem) {
  if (fs::exists(folder / kResultFile)) return;
  const bool has_json = fs::exists(folder / kJsonFile);
  if (has_json ? is_printed_result_of(read_printed(folder / kJsonFile), problem)
               : !fs::exists(folder / kCsvFile))
    return;
  throw InputError((folder / (has_json ? kJsonFile : kCsvFile)).string() +
                   " does not come from this run, which would write over it. Move it, or use "
                   "another output folder");
}

std::optional<RunOverview> RunFolder::finished() const {
  for (const char* name : {kResultFile, kShardFile}) {
    if (own_.contains(name)) return own_.at(name);
  }
  return std::nullopt;
}

std::optional<Loaded<RunState>> RunFolder::load() {
  std::optional<Loaded<RunState>> loaded = load_folder(path_);
  if (!loaded) return loaded;
  // A large file was only glanced at so far, and may have turned out to be damaged.
  for (const char* name : kStateFiles) {
    if (loaded->file.filename() == name) {
      if (!own_.contains(name)) throw InputError(others_[name] + ". Use another output folder");
      break;
    }
    if (own_.erase(name) > 0) others_[name] = (path_ / name).string() + " is damaged";
  }
  checkpoint_is_good_ = loaded->file.filename() == kCheckpointFile;
  return loaded;
}

/// What looks damaged may be a file of the user's, or one that can be mended.
void RunFolder::set_aside(const char* name) {
  Path kept = (path_ / name) += ".damaged";
  for (int copy = 2; fs::exists(kept); ++copy)
    kept = (path_ / name) += ".damaged-" + std::to_string(copy);
  fs::rename(path_ / name, kept);
}

void RunFolder::set_aside_if_damaged(const char* name) {
  if (others_.erase(name) > 0) set_aside(name);
}

/// A program that was killed leaves these. Only the holder of the lock writes them.
void RunFolder::remove_temporary_files() {
  static const auto* const kNames =
      new Pattern(R"((trial-\d+|\.uf-virial-\d+|result\.(h5|json|csv)|summary\.json)\.tmp)");
  std::error_code error;
  for (const fs::directory_entry& entry : fs::directory_iterator(path_)) {
    if (kNames->matches(entry.path().filename().string())) fs::remove(entry, error);
  }
}

void RunFolder::save_checkpoint(const RunState& state, const Cancellation& cancellation) {
  state.verify();
  lock_.confirm();
  const auto fill = [&](const Descriptor& file) {
    write_state(file, state, cancellation);
    lock_.confirm();
    set_aside_if_damaged(checkpoint_is_good_ ? kPreviousFile : kCheckpointFile);
  };
  replace_file(path_ / kCheckpointFile, fill, checkpoint_is_good_ ? path_ / kPreviousFile : Path());
  checkpoint_is_good_ = true;
}

void RunFolder::save_finished(const RunState& state) {
  check(state.is_finished(), "work remains");
  state.verify();
  lock_.confirm();
  const char* name = state.is_result() ? kResultFile : kShardFile;
  replace_file(path_ / name, [&](const Descriptor& file) {
    write_state(file, state);
    lock_.confirm();
    set_aside_if_damaged(name);
  });
  remove_checkpoints();
}

void RunFolder::write_printed(const RunState& state, const PrintedCoefficients& printed) {
  lock_.confirm();
  remove_temporary_files();
  if (has_contents(path_ / kJsonFile) && !is_printed_json(read_printed(path_ / kJsonFile)))
    set_aside(kJsonFile);
  if (has_contents(path_ / kCsvFile) && !is_printed_csv(read_printed(path_ / kCsvFile)))
    set_aside(kCsvFile);
  write_file(path_ / kJsonFile, result_json(state, printed));
  write_file(path_ / kCsvFile, result_csv(state, printed));
}

PrintedCoefficients RunFolder::save_printed(const RunState& state) {
  PrintedCoefficients printed = print_coefficients(state);
  write_printed(state, printed);
  return printed;
}

void RunFolder::save_decimals(const ShardSummary& summary) {
  require_input(!fs::exists(path_ / kResultFile),
                (path_ / kResultFile).string() +
                    " is there already, and holds more than summaries "
                    "give. Use another output folder");
  const Path file = path_ / kSummaryFile;
  require_replaceable(file, summary);
  lock_.confirm();
  write_file(file, summary_text(summary));
  write_printed(summary.bare_state(), print_coefficients(summary));
}

std::vector<std::string> RunFolder::remove_checkpoints() {
  std::vector<std::string> warnings;
  for (const char* name : {kPreviousFile, kCheckpointFile}) {
    fs::remove((path_ / name) += ".tmp");
    if (others_.contains(name)) {
      warnings.push_back(others_[name] + ". It is left as it is");
    } else {
      fs::remove(path_ / name);
    }
  }
  return warnings;
}

}  // namespace ufv
