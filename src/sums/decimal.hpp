// Correctly rounded decimals.
#pragma once

#include <optional>
#include <string>

#include "base/numbers.hpp"

namespace ufv {

/// A number that is known to lie within `error` of `middle`.
struct Enclosure {
  Rational middle;
  Rational error;
};

/// Returns text such as "-1.2346e-5" or "3.0000", rounded to the nearest, with ties away from zero.
/// Zero is "0".
std::string to_decimal(const Rational& value, int digits);

/// Returns the decimal to which the whole enclosure rounds, if there is one.
std::optional<std::string> to_decimal(const Enclosure& value, int digits);

/// Returns the longest such decimal of at most `digits` digits; "0 +- bound" if not even one is
/// known.
std::string known_digits(const Enclosure& value, int digits);

}  // namespace ufv
