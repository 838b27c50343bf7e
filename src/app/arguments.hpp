// The flags that were given, read as the numbers and lists of a request.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "questions/report/number.hpp"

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
  /// Where two values are known to be needed, "0,1" cannot be a number with a decimal comma.
  std::optional<Numbers> numbers(const std::string& name, bool needs_two = false,
                                 const std::string& usual_step = "") const;
  /// Reads such a list of whole numbers, in which a range needs no step.
  std::optional<std::vector<int>> wholes(const std::string& name) const;
  /// Tells whether the flag is written as a list or a range.
  bool has_list(const std::string& name) const {
    return has(name) && text(name).find_first_of(",:") != std::string::npos;
  }
};

}  // namespace ufv
