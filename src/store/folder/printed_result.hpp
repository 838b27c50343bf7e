// A result's coefficients as decimals: result.json and result.csv.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "base/files.hpp"
#include "store/summary/summary.hpp"
#include "sums/decimal.hpp"

namespace ufv {

struct PrintedCoefficients {
  /// Entry [l][k] is B*(l,k) to the run's digits. For a symbolic d it is a formula for SymPy.
  std::map<int, std::vector<Decimal>> orders;
  /// It is empty unless they are those of a pool.
  std::vector<Origin> pooled_runs;
};

/// The files keep all digits of an estimate, so that its values can be added up. A reader is shown
/// only those that its error allows, and so were the files of earlier releases.
enum class Estimates { unrounded, rounded };

PrintedCoefficients print_coefficients(const RunState& state,
                                       Estimates estimates = Estimates::unrounded);
PrintedCoefficients print_coefficients(const ShardSummary& summary,
                                       Estimates estimates = Estimates::unrounded);
std::string result_json(const RunState& state, const PrintedCoefficients& printed);
std::string result_csv(const RunState& state, const PrintedCoefficients& printed);

/// Returns the text of a result.json or a result.csv, or "" if it is larger than any of ours.
std::string read_printed(const Path& file);
/// These tell whether a text is such a file, whole and with nothing added.
bool is_printed_json(const std::string& json);
bool is_printed_csv(const std::string& csv);

/// Returns the "digits" in the text of a result.json.
std::optional<int> printed_digits(const std::string& json);

/// Tells whether this is the text of a result.json for this problem.
bool is_printed_result_of(const std::string& json, const Problem& problem);

/// Tells whether two texts hold the same JSON value, however they are laid out.
bool same_json(const std::string& first, const std::string& second);

}  // namespace ufv
