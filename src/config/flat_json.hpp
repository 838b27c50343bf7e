// Reads a JSON object whose values do not nest, and keeps each number as it was spelled.
#pragma once

#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace ufv {

using Fields = std::vector<std::pair<std::string, std::string>>;

/// Returns the members of an object of strings, numbers and nulls, in order and with any repeats.
/// Numbers keep their spelling, and null becomes "". Throws InputError; a syntax error has its
/// number.
Fields parse_flat_object(std::string_view json);

}  // namespace ufv
