// Regular expressions. <regex> takes seconds to compile, so only pattern.cpp includes it.
#pragma once

#include <memory>
#include <string>

namespace ufv {

class Pattern {
 public:
  explicit Pattern(const char* expression);

  /// Tells whether the whole text matches.
  bool matches(const std::string& text) const;
  /// Returns the text with every match replaced.
  std::string replace(const std::string& text, const char* replacement) const;

 private:
  struct Compiled;
  std::shared_ptr<const Compiled> compiled_;
};

}  // namespace ufv
