// `verify` repeats the checks on a run's stored files.
#include <algorithm>

#include "app/commands/commands.hpp"
#include "app/print.hpp"
#include "base/error.hpp"
#include "store/find_run.hpp"
#include "store/hdf5_file.hpp"
#include "store/printed_result.hpp"

namespace ufv {
namespace {

/// result.json says how many digits were printed last, which may not be the number in result.h5.
void check_printed(RunState state, const Path& folder, Output& output) {
  const Path json = folder / kJsonFile;
  const Path csv = folder / kCsvFile;
  if (std::filesystem::exists(json))
    state.digits = printed_digits(read_file(json)).value_or(state.digits);
  state.digits = std::clamp(state.digits, 1, state.problem.max_digits());
  const PrintedCoefficients printed = print_coefficients(state);
  for (const auto& [file, expected] :
       {std::pair{json, result_json(state, printed)}, std::pair{csv, result_csv(state, printed)}}) {
    if (!std::filesystem::exists(file)) continue;
    const bool good =
        file == json ? same_json(read_file(file), expected) : read_file(file) == expected;
    output.rows.push_back(
        {file.string(), good,
         good ? "it agrees with result.h5"
              : "it differs from result.h5; the run's own command writes it anew"});
  }
}

int run_verify(const Arguments& arguments) {
  const Path place = locate_run(arguments.text("folder"));
  const bool is_file = std::filesystem::is_regular_file(place);
  Output output;
  output.columns = {"file", "good", "finding"};
  for (const char* name : kStateFiles) {
    const Path file = is_file ? place : place / name;
    if (!std::filesystem::exists(file)) continue;
    try {
      const RunState state = load_file(file);
      output.rows.push_back({file.string(), true, "its checksums and identities hold"});
      output.approximate = state.problem.engine == EngineKind::approximate;
      if (!is_file && state.is_result()) check_printed(state, place, output);
    } catch (const DamagedFile& error) {
      output.rows.push_back({file.string(), false, error.what()});
    }
    if (is_file) break;
  }
  if (output.rows.empty())
    throw InputError("there is no result or checkpoint in " + place.string());
  print(output, arguments);
  const auto is_good = [](const std::vector<Cell>& row) { return row[1].text() == "true"; };
  return std::all_of(output.rows.begin(), output.rows.end(), is_good) ? 0 : 1;
}

}  // namespace

Command verify_command() {
  return {"verify", "Recheck the checksums and identities of stored files",
          "uf-virial verify results/l8",
          with_formats({{"folder", "An output folder, or one .h5 file", Option::Kind::required}}),
          run_verify};
}

}  // namespace ufv
