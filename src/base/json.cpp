// Turns JSON values into text, with nlohmann_json.
#include "base/json.hpp"

#include <nlohmann/json.hpp>

namespace ufv {

std::string json_line(const Json& value) {
  return value.dump(-1, ' ', false, Json::error_handler_t::replace);
}

std::string json_page(const Json& value) {
  return value.dump(2, ' ', false, Json::error_handler_t::replace) + "\n";
}

}  // namespace ufv
