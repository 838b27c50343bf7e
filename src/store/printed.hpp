// A result's coefficients as decimals: result.json and result.csv.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "store/record.hpp"

namespace ufv {

/// [l][k]: B*(l,k) to the record's digits; for a symbolic d, as input for SymPy.
using Printed = std::map<int, std::vector<std::string>>;

Printed print_coefficients(const Record& record);
std::string result_json(const Record& record, const Printed& printed);
std::string result_csv(const Record& record, const Printed& printed);

/// The "digits" in the text of a result.json.
std::optional<int> printed_digits(const std::string& json);

}  // namespace ufv
