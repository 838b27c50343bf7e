// Decides which of a folder's files to load, and in what order to replace them.
#include "store/run_folder.hpp"

#include <utility>

#include "base/error.hpp"
#include "store/hdf5_file.hpp"

namespace ufv {

RunState load_file(const Path& path) {
  const std::string bytes = read_file(path);
  try {
    RunState state = decode(bytes);
    state.verify();
    return state;
  } catch (const InputError& error) {
    throw InputError(path.string() + ": " + error.what());
  } catch (const std::runtime_error& error) {
    throw DamagedFile(path.string() + " is damaged: " + error.what());
  }
}

std::optional<LoadedRun> load_folder(const Path& folder) {
  std::string faults;
  for (const char* name : {kResultFile, kShardFile, kCheckpointFile, kPreviousFile}) {
    const Path file = folder / name;
    if (!std::filesystem::exists(file)) continue;
    try {
      LoadedRun loaded{load_file(file), file, ""};
      if (faults.empty() && name == kPreviousFile)
        faults = std::string(kCheckpointFile) + " is missing; ";
      if (!faults.empty()) loaded.warning = faults + "falling back to " + file.string();
      return loaded;
    } catch (const DamagedFile& error) {
      faults.append(error.what()).append("; ");
    }
  }
  if (faults.empty()) return std::nullopt;
  throw DamagedFile(faults + "nothing was overwritten. Restore a copy, or use another folder");
}

LoadedRun load_run(const Path& place) {
  if (std::filesystem::is_regular_file(place)) return {load_file(place), place, ""};
  std::optional<LoadedRun> loaded = load_folder(place);
  if (!loaded) throw InputError("there is no result or checkpoint in " + place.string());
  return std::move(*loaded);
}

std::optional<LoadedRun> RunFolder::load(const Problem& problem, const Shard& shard) {
  std::optional<LoadedRun> loaded = load_folder(path_);
  if (!loaded) return loaded;
  std::string difference = loaded->state.problem.difference_from(problem);
  if (difference.empty() && loaded->state.shard.name() != shard.name()) {
    difference = "shard " + loaded->state.shard.name() + ", not " + shard.name();
  }
  if (!difference.empty()) {
    throw InputError(loaded->file.string() + " belongs to another run: it has " + difference +
                     ". Use another output folder");
  }
  checkpoint_is_good_ = loaded->file.filename() == kCheckpointFile;
  return loaded;
}

void RunFolder::save_checkpoint(const RunState& state) {
  state.verify();
  const std::string bytes = encode(state);
  lock_.confirm();
  write_file(path_ / kCheckpointFile, bytes, checkpoint_is_good_ ? path_ / kPreviousFile : Path());
  checkpoint_is_good_ = true;
}

void RunFolder::save_finished(const RunState& state) {
  check(state.is_finished(), "work remains");
  state.verify();
  const std::string bytes = encode(state);
  lock_.confirm();
  write_file(path_ / (state.is_result() ? kResultFile : kShardFile), bytes);
  remove_checkpoints();
}

PrintedCoefficients RunFolder::save_printed(const RunState& state) {
  PrintedCoefficients printed = print_coefficients(state);
  lock_.confirm();
  write_file(path_ / "result.csv", result_csv(state, printed));
  write_file(path_ / "result.json", result_json(state, printed));
  return printed;
}

void RunFolder::remove_checkpoints() {
  for (const char* name : {kPreviousFile, kCheckpointFile}) {
    std::filesystem::remove(path_ / name);
    std::filesystem::remove((path_ / name) += ".tmp");
  }
}

}  // namespace ufv
