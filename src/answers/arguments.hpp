// The arguments of a question, under the names of the command line's flags. The library fills in
// the same, so both get the same limits and the same messages.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "base/numbers.hpp"

namespace ufv {

/// The options that were given. The readers throw InputError, naming the allowed range.
class Arguments {
 public:
  std::map<std::string, std::vector<std::string>> values;
  /// The library gives its numbers as they are.
  std::map<std::string, std::vector<double>> doubles = {};
  /// With this, `eos` takes its two lists entry by entry, in place of every combination of them.
  bool paired = false;

  bool has(const std::string& name) const {
    return values.contains(name) || doubles.contains(name);
  }
  const std::string& text(const std::string& name) const { return values.at(name).at(0); }
  int whole(const std::string& name, int least, int most) const;

  /// `open` leaves `least` itself out.
  struct Range {
    Rational least;
    Rational most;
    bool open = false;
    /// This is added to the complaint about a number below `least`.
    const char* why_not_less = "";
  };
  Rational number(const std::string& name, const Range& range) const;
  /// Reads a list, written as "0.3", "0.1,0.2,0.5" or "first:last:step".
  Rationals numbers(const std::string& name, const Range& range,
                    const std::string& otherwise = "") const;
};

}  // namespace ufv
