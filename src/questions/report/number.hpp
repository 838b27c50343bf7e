// A number in a request, and the checks of its range. Every complaint names the argument.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "base/numbers.hpp"

namespace ufv {

struct Number {
  Number(Rational exact) : value(std::move(exact)) {}
  Number(double number);
  /// Reads "3", "-1.5", "2e-3" or "3/2" exactly.
  static Number from_text(const std::string& text);

  /// It is missing for NaN, and for a text that is no number.
  std::optional<Rational> value;
  /// The number as the caller wrote it, where that was text.
  std::optional<std::string> text;
};
using Numbers = std::vector<Number>;

/// A few roundings of a double stay below this share of it.
constexpr double kForgivenRounding = 1e-14;

struct Limits {
  Rational least;
  Rational most;
  /// This leaves `least` itself out.
  bool open = false;
  /// This is added to the complaint about a number below `least`.
  const char* why_not_less = "";
};

/// These throw InputError, naming the argument and its range.
Rational within(std::string_view name, const Number& number, const Limits& limits);
Rationals within(std::string_view name, const Numbers& numbers, const Limits& limits);
int within(std::string_view name, int number, int least, int most);

/// Returns first, first + step, and so on up to last.
Numbers evenly(const Rational& first, const Rational& last, const Rational& step);

/// A caller's own units of length and energy.
struct Units {
  std::optional<Number> a;
  /// LAMMPS's σ = √2 a, in place of a.
  std::optional<Number> sigma;
  std::optional<Number> kT;

  /// Returns the range a, if it is given either way.
  std::optional<double> length() const;
  /// Returns kT, which is 1 by default.
  double energy() const;
};

}  // namespace ufv
