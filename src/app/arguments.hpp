// The flags that were given, read as the numbers and lists of a request.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "questions/number.hpp"

namespace ufv {

/// The readers return nothing for a flag that was not given, and throw InputError for one that has
/// the wrong form. The questions check the ranges.
struct Arguments {
  std::map<std::string, std::vector<std::string>> values;

  bool has(const std::string& name) const { return values.contains(name); }
  const std::string& text(const std::string& name) const { return values.at(name).at(0); }

  std::optional<std::string> word(const std::string& name) const;
  std::optional<int> whole(const std::string& name) const;
  std::optional<Number> number(const std::string& name) const;
  /// Reads a list, written as "0.3", "0.1,0.2,0.5" or "first:last:step".
  std::optional<Numbers> numbers(const std::string& name) const;
};

}  // namespace ufv
