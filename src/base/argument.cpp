// Marks the names of arguments with control characters, which in_quotes() takes out of users' text.
#include "base/argument.hpp"

#include <algorithm>

namespace ufv {
namespace {

constexpr char kNameStart = '\x02';
constexpr char kValueStart = '\x1f';
constexpr char kNameEnd = '\x03';

}  // namespace

std::string argument(std::string_view name) { return kNameStart + std::string(name) + kNameEnd; }

std::string argument(std::string_view name, std::string_view value) {
  return argument(std::string(name) + kValueStart + std::string(value));
}

std::string spelled(std::string_view text, Spelling spelling) {
  const bool as_flag = spelling == Spelling::flags;
  std::string result;
  for (;;) {
    const std::size_t start = text.find(kNameStart);
    const std::size_t end = text.find(kNameEnd, start);
    if (end == std::string_view::npos) return result.append(text);
    std::string name(text.substr(start + 1, end - start - 1));
    const auto value = std::find(name.begin(), name.end(), kValueStart);
    if (as_flag) std::replace(name.begin(), value, '_', '-');
    if (value != name.end()) *value = as_flag ? ' ' : '=';
    result.append(text.substr(0, start)).append(as_flag ? "--" : "").append(name);
    text.remove_prefix(end + 1);
  }
}

}  // namespace ufv
