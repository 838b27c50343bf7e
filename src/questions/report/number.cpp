// Holds the numbers of a request against their limits.
#include "questions/report/number.hpp"

#include <fmt/format.h>

#include <cmath>
#include <numbers>

#include "base/argument.hpp"
#include "base/error.hpp"
#include "base/words.hpp"

namespace ufv {

Number::Number(double number) {
  if (std::isfinite(number)) {
    value = number;
  } else {
    text = fmt::format("{}", number);
  }
}

Number Number::from_text(const std::string& text) {
  Number number(0.0);
  number.value = parse_rational(text);
  number.text = text;
  return number;
}

Rational within(std::string_view name, const Number& number, const Limits& limits) {
  const std::optional<Rational>& value = number.value;
  const auto quoted = [&] {
    return in_quotes(number.text ? *number.text : fmt::format("{}", value->get_d()));
  };
  // A double that was computed, as the end of a grid is, may pass a limit by its rounding.
  if (value && !number.text && (*value < limits.least || *value > limits.most)) {
    const Rational& limit = *value > limits.most ? limits.most : limits.least;
    if (abs(*value - limit) <= abs(limit) * kForgivenRounding &&
        !(limits.open && limit == limits.least))
      return limit;
  }
  if (!value || *value < limits.least || *value > limits.most ||
      (limits.open && *value == limits.least)) {
    throw InputError(fmt::format("{} must be a number {} {:g} {} {:g}, not {}{}", argument(name),
                                 limits.open ? "above" : "from", limits.least.get_d(),
                                 limits.open ? "and at most" : "to", limits.most.get_d(), quoted(),
                                 value && *value < limits.least ? limits.why_not_less : ""));
  }
  if (*value != 0 && std::abs(value->get_d()) < 2e-30 && abs(*value) < power_of_ten(-30))
    throw InputError(argument(name) + " must be 0 or at least 1e-30 in size, not " + quoted());
  return *value;
}

Rationals within(std::string_view name, const Numbers& numbers, const Limits& limits) {
  Rationals values;
  values.reserve(numbers.size());
  for (const Number& number : numbers) values.push_back(within(name, number, limits));
  return values;
}

int within(std::string_view name, int number, int least, int most) {
  if (least <= number && number <= most) return number;
  throw InputError(fmt::format("{} must be a whole number from {} to {}, not \"{}\"",
                               argument(name), least, most, number));
}

Numbers evenly(const Rational& first, const Rational& last, const Rational& step) {
  Numbers values;
  for (Rational value = first; value <= last; value += step) values.emplace_back(value);
  return values;
}

std::optional<double> Units::length() const {
  const Limits limits{0, power_of_ten(30), true};
  if (a && sigma)
    throw InputError("give " + argument("a") + " or " + argument("sigma") + ", not both");
  if (a) return within("a", *a, limits).get_d();
  if (!sigma) return std::nullopt;
  return within("sigma", *sigma, limits).get_d() / std::numbers::sqrt2;
}

double Units::energy() const {
  return kT ? within("kT", *kT, {0, power_of_ten(30), true}).get_d() : 1;
}

}  // namespace ufv
