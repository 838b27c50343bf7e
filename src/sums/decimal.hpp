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

/// A number as it is printed.
struct Decimal {
  std::string text;
  /// If it is there, the digits are not proven, and the true value lies within this of `text`.
  std::optional<std::string> error = std::nullopt;

  /// Tells whether the error is so large that not even the sign is known.
  bool has_no_digit() const { return error && text == "0"; }
};

/// Writes an estimate to one place below the first digit of its error, and to at most `digits`
/// digits. The error includes that rounding, and is itself rounded up. An estimate that is smaller
/// than its error is written as 0.
Decimal to_estimate(const Enclosure& value, int digits);

/// Writes an estimate with all of these digits, known or not, for a file whose values may be added
/// up later. The error is as above.
Decimal to_unrounded_estimate(const Enclosure& value, int digits);

/// Reads what one of these functions wrote. Rounded digits are within half a last place.
Enclosure from_decimal(const Decimal& decimal);
/// Counts the digits of a text that to_decimal() wrote.
int significant_digits(const std::string& text);

/// Returns nothing if the decimal is too large or too small for a double.
std::optional<double> nearest_double(const std::string& decimal);

}  // namespace ufv
