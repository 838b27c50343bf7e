// The answers of the uf-virial library, and the options that its questions take.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#define UFVIRIAL_API __attribute__((visibility("default")))

namespace ufvirial {

/// An answer, with the names that `uf-virial ... --json` uses. A number that is not known is NaN.
struct UFVIRIAL_API Table {
  using Value = std::variant<double, long, bool, std::string>;
  using Column = std::variant<std::vector<double>, std::vector<long>, std::vector<bool>,
                              std::vector<std::string>>;

  /// What holds for all rows.
  std::map<std::string, Value> facts;
  /// The names of the columns, in order.
  std::vector<std::string> names;
  std::map<std::string, Column> columns;
  std::vector<std::string> notes;
  std::vector<std::string> warnings;

  /// Returns a column of real numbers, such as "Z". Throws std::invalid_argument for any other
  /// name.
  const std::vector<double>& numbers(const std::string& name) const;
};

/// Each stands for the flag of its name. A question ignores those that it does not have.
struct Options {
  std::optional<int> order = std::nullopt;
  /// "series" or "resummed".
  std::optional<std::string> method = std::nullopt;
  bool pade = false;
  std::optional<double> a = std::nullopt;
  std::optional<double> sigma = std::nullopt;
  std::optional<double> kT = std::nullopt;
  std::optional<double> cutoff = std::nullopt;
  std::optional<int> points = std::nullopt;
  std::optional<std::string> units = std::nullopt;
};

}  // namespace ufvirial
