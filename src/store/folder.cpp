#include "store/folder.hpp"

#include <utility>

#include "base/error.hpp"
#include "store/image.hpp"

namespace ufv {

Record load_file(const Path& path) {
  const std::string bytes = read_file(path);
  try {
    Record record = decode(bytes);
    record.verify();
    return record;
  } catch (const InputError& error) {
    throw InputError(path.string() + ": " + error.what());
  } catch (const std::runtime_error& error) {
    throw DamagedFile(path.string() + " is damaged: " + error.what());
  }
}

std::optional<Loaded> load_folder(const Path& folder) {
  std::string faults;
  for (const char* name : {kResultFile, kShardFile, kCheckpointFile, kPreviousFile}) {
    const Path file = folder / name;
    if (!std::filesystem::exists(file)) continue;
    try {
      Loaded loaded{load_file(file), file, ""};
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

Loaded load_run(const Path& place) {
  if (std::filesystem::is_regular_file(place)) return {load_file(place), place, ""};
  std::optional<Loaded> loaded = load_folder(place);
  if (!loaded) throw InputError("there is no result or checkpoint in " + place.string());
  return std::move(*loaded);
}

std::optional<Loaded> Folder::load(const Problem& problem, const Shard& shard) {
  std::optional<Loaded> loaded = load_folder(path_);
  if (!loaded) return loaded;
  std::string difference = loaded->record.problem.difference_from(problem);
  if (difference.empty() && loaded->record.shard.name() != shard.name()) {
    difference = "shard " + loaded->record.shard.name() + ", not " + shard.name();
  }
  if (!difference.empty()) {
    throw InputError(loaded->file.string() + " belongs to another run: it has " + difference +
                     ". Use another output folder");
  }
  checkpoint_is_good_ = loaded->file.filename() == kCheckpointFile;
  return loaded;
}

void Folder::save_checkpoint(const Record& record) {
  record.verify();
  const std::string bytes = encode(record);
  lock_.confirm();
  write_file(path_ / kCheckpointFile, bytes, checkpoint_is_good_ ? path_ / kPreviousFile : Path());
  checkpoint_is_good_ = true;
}

void Folder::save_finished(const Record& record) {
  check(record.is_finished(), "work remains");
  record.verify();
  const std::string bytes = encode(record);
  lock_.confirm();
  write_file(path_ / (record.is_result() ? kResultFile : kShardFile), bytes);
  remove_checkpoints();
}

Printed Folder::save_printed(const Record& record) {
  Printed printed = print_coefficients(record);
  lock_.confirm();
  write_file(path_ / "result.csv", result_csv(record, printed));
  write_file(path_ / "result.json", result_json(record, printed));
  return printed;
}

void Folder::remove_checkpoints() {
  for (const char* name : {kPreviousFile, kCheckpointFile}) {
    std::filesystem::remove(path_ / name);
    std::filesystem::remove((path_ / name) += ".tmp");
  }
}

}  // namespace ufv
