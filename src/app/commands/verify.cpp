#include <algorithm>

#include "app/commands/commands.hpp"
#include "app/sheet.hpp"
#include "base/error.hpp"
#include "store/folder.hpp"
#include "store/image.hpp"

namespace ufv {
namespace {

/// result.json says how many digits were printed last, which may not be the number in result.h5.
void check_printed(Record record, const Path& folder, Sheet& sheet) {
  const Path json = folder / "result.json";
  const Path csv = folder / "result.csv";
  if (std::filesystem::exists(json))
    record.digits = printed_digits(read_file(json)).value_or(record.digits);
  record.digits = std::clamp(record.digits, 1, record.problem.max_digits());
  const Printed printed = print_coefficients(record);
  for (const auto& [file, expected] : {std::pair{json, result_json(record, printed)},
                                       std::pair{csv, result_csv(record, printed)}}) {
    if (!std::filesystem::exists(file)) continue;
    const bool good = read_file(file) == expected;
    sheet.rows.push_back({file.string(), good,
                          good
                              ? "it agrees with result.h5"
                              : "it differs from result.h5; the run's own command writes it anew"});
  }
}

int run(const Arguments& arguments) {
  const Path place = arguments.text("folder");
  const bool is_file = std::filesystem::is_regular_file(place);
  Sheet sheet;
  sheet.columns = {"file", "good", "finding"};
  for (const char* name : {kResultFile, kShardFile, kCheckpointFile, kPreviousFile}) {
    const Path file = is_file ? place : place / name;
    if (!std::filesystem::exists(file)) continue;
    try {
      const Record record = load_file(file);
      sheet.rows.push_back({file.string(), true, "its checksums and identities hold"});
      sheet.approximate = record.problem.engine == EngineKind::approximate;
      if (!is_file && record.is_result()) check_printed(record, place, sheet);
    } catch (const DamagedFile& error) {
      sheet.rows.push_back({file.string(), false, error.what()});
    }
    if (is_file) break;
  }
  if (sheet.rows.empty()) throw InputError("there is no result or checkpoint in " + place.string());
  sheet.print(arguments);
  const auto is_good = [](const std::vector<Cell>& row) { return row[1].text == "true"; };
  return std::all_of(sheet.rows.begin(), sheet.rows.end(), is_good) ? 0 : 1;
}

}  // namespace

Command verify_command() {
  return {"verify", "Recheck the checksums and identities of stored files",
          "uf-virial verify results/l8",
          with_formats({{"folder", "An output folder, or one .h5 file", Option::Kind::required}}),
          run};
}

}  // namespace ufv
