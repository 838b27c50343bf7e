// Rounds rationals and intervals to decimals.
#include "sums/decimal.hpp"

#include <algorithm>
#include <charconv>
#include <cmath>

namespace ufv {
namespace {

/// A value of which no digit is proven is written as this, followed by a bound on its size.
constexpr std::string_view kNoDigit = "0 +- ";

/// Returns floor(log10(size)), for a size above zero.
long decimal_exponent(const Rational& size) {
  // Each length may be one too large, so this starts at or above the true exponent.
  long exponent = static_cast<long>(mpz_sizeinbase(size.get_num_mpz_t(), 10)) -
                  static_cast<long>(mpz_sizeinbase(size.get_den_mpz_t(), 10)) + 1;
  while (size < power_of_ten(exponent)) --exponent;
  return exponent;
}

/// Rounds a size above zero upwards, to two digits.
std::string upper_bound_text(const Rational& size) {
  const Rational unit = power_of_ten(decimal_exponent(size) - 1);
  return to_decimal(Rational((Integer(size / unit) + 1) * unit), 2);
}

}  // namespace

Decimal to_estimate(const Enclosure& value, int digits) {
  const Rational size = abs(value.middle);
  if (size <= value.error) return {"0", upper_bound_text(size + value.error)};
  const long known = decimal_exponent(size) - decimal_exponent(value.error) + 2;
  return to_unrounded_estimate(value, static_cast<int>(std::min<long>(digits, known)));
}

Decimal to_unrounded_estimate(const Enclosure& value, int digits) {
  if (value.middle == 0) return {"0", upper_bound_text(value.error)};
  const Rational last_place = power_of_ten(decimal_exponent(abs(value.middle)) + 1 - digits);
  return {to_decimal(value.middle, digits), upper_bound_text(value.error + last_place / 2)};
}

int significant_digits(const std::string& text) {
  const std::string mantissa = text.substr(0, text.find('e'));
  return static_cast<int>(
      std::count_if(mantissa.begin(), mantissa.end(), [](char c) { return '0' <= c && c <= '9'; }));
}

Enclosure from_decimal(const Decimal& decimal) {
  if (decimal.text.starts_with(kNoDigit))
    return {0, from_decimal({decimal.text.substr(kNoDigit.size())}).middle};
  const std::size_t e = decimal.text.find('e');
  std::string digits = decimal.text.substr(0, e);
  std::erase(digits, '.');
  const long exponent = e == std::string::npos ? 0 : std::stol(decimal.text.substr(e + 1));
  const Rational last_place = power_of_ten(exponent + 1 - significant_digits(decimal.text));
  const Rational middle = Integer(digits, 10) * last_place;
  if (decimal.error) return {middle, from_decimal({*decimal.error}).middle};
  return {middle, middle == 0 ? Rational(0) : last_place / 2};
}

std::string to_decimal(const Rational& value, int digits) {
  if (value == 0) return "0";
  const Rational size = abs(value);
  long exponent = decimal_exponent(size);
  std::string text = Integer(size * power_of_ten(digits - 1 - exponent) + Rational(1, 2)).get_str();
  if (static_cast<int>(text.size()) > digits) {  // 9.99... has become 10
    text.pop_back();
    ++exponent;
  }
  if (digits > 1) text.insert(1, ".");
  if (exponent != 0) text += (exponent > 0 ? "e+" : "e") + std::to_string(exponent);
  return value < 0 ? "-" + text : text;
}

std::optional<std::string> to_decimal(const Enclosure& value, int digits) {
  std::string low = to_decimal(Rational(value.middle - value.error), digits);
  if (low != to_decimal(Rational(value.middle + value.error), digits)) return std::nullopt;
  return low;
}

std::string known_digits(const Enclosure& value, int digits) {
  for (; digits > 0; --digits) {
    if (const auto text = to_decimal(value, digits)) return *text;
  }
  return std::string(kNoDigit) + to_decimal(Rational(2 * (abs(value.middle) + value.error)), 1);
}

std::optional<double> nearest_double(const std::string& decimal) {
  double value = 0;
  const auto read = std::from_chars(decimal.data(), decimal.data() + decimal.size(), value);
  return read.ec == std::errc() && (value == 0 || std::isnormal(value)) ? std::optional(value)
                                                                        : std::nullopt;
}

}  // namespace ufv
