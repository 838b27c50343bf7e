// The JSON type of the project. It keeps the keys of an object in the order of their insertion.
//
// A file that builds or reads JSON includes <nlohmann/json.hpp> as well. The others are spared the
// time that it takes to compile.
#pragma once

#include <nlohmann/json_fwd.hpp>

#include <string>

namespace ufv {

using Json = nlohmann::ordered_json;

/// Writes the value on one line. Bytes that are not UTF-8 become U+FFFD.
std::string json_line(const Json& value);

/// Writes the value with one member to a line, and a line end after the last.
std::string json_page(const Json& value);

}  // namespace ufv
