// Hands the work to std::regex.
#include "base/pattern.hpp"

#include <regex>

namespace ufv {

struct Pattern::Compiled : std::regex {
  using std::regex::regex;
};

Pattern::Pattern(const char* expression) : compiled_(std::make_shared<Compiled>(expression)) {}

bool Pattern::matches(const std::string& text) const { return std::regex_match(text, *compiled_); }

std::string Pattern::replace(const std::string& text, const char* replacement) const {
  return std::regex_replace(text, *compiled_, replacement);
}

}  // namespace ufv
