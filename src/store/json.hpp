// The little JSON that the project needs: flat objects in, quoted strings out.
#pragma once

#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace ufv {

using Fields = std::vector<std::pair<std::string, std::string>>;

/// The members of an object of strings, numbers and nulls, in order and with any repeats. Numbers
/// keep their spelling, and null becomes "". Throws InputError; a syntax error has its
/// position.
Fields parse_flat_object(std::string_view json);

/// A JSON string. Bytes that are not UTF-8 become U+FFFD.
std::string json_string(std::string_view text);

/// {"key": value, ...}, from values that are JSON already.
std::string json_object(const Fields& fields);
std::string json_array(const std::vector<std::string>& values);

}  // namespace ufv
