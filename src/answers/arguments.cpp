// Reads the numbers, lists and ranges of the command line, and checks them against their limits.
#include "answers/arguments.hpp"

#include <fmt/format.h>

#include <cmath>

#include "base/error.hpp"
#include "base/words.hpp"

namespace ufv {
namespace {

constexpr int kMaxValues = 100'000;

/// `text` returns the number as the user gave it, for the message.
template <class Text>
Rational checked_number(const std::string& name, const std::optional<Rational>& value,
                        const Text& text, const Arguments::Range& range) {
  static const Rational kSmallest = power_of_ten(-30);
  if (!value || *value < range.least || *value > range.most ||
      (range.open && *value == range.least)) {
    throw InputError(fmt::format(
        "{} must be a number {} {:g} {} {:g}, not {}{}", name, range.open ? "above" : "from",
        range.least.get_d(), range.open ? "and at most" : "to", range.most.get_d(),
        in_quotes(text()), value && *value < range.least ? range.why_not_less : ""));
  }
  if (*value != 0 && abs(*value) < kSmallest) {
    throw InputError(name + " must be 0 or at least 1e-30 in size, not " + in_quotes(text()));
  }
  return *value;
}

Rational read_number(const std::string& name, const std::string& text,
                     const Arguments::Range& range) {
  return checked_number(
      name, parse_rational(text), [&] { return text; }, range);
}

Rational read_double(const std::string& name, double value, const Arguments::Range& range) {
  return checked_number(
      name, std::isfinite(value) ? std::optional<Rational>(value) : std::nullopt,
      [value] { return fmt::format("{}", value); }, range);
}

}  // namespace

int Arguments::whole(const std::string& name, int least, int most) const {
  const auto value = parse_rational(text(name));
  if (!value || value->get_den() != 1 || *value < least || *value > most) {
    throw InputError(fmt::format("{} must be a whole number from {} to {}, not {}", name, least,
                                 most, in_quotes(text(name))));
  }
  return static_cast<int>(value->get_num().get_si());
}

Rational Arguments::number(const std::string& name, const Range& range) const {
  return doubles.contains(name) ? read_double(name, doubles.at(name).at(0), range)
                                : read_number(name, text(name), range);
}

Rationals Arguments::numbers(const std::string& name, const Range& range,
                             const std::string& otherwise) const {
  Rationals list;
  if (const auto given = doubles.find(name); given != doubles.end()) {
    list.reserve(given->second.size());
    for (const double value : given->second) list.push_back(read_double(name, value, range));
    return list;
  }
  const std::string all = has(name) ? text(name) : otherwise;
  for (const std::string& item : split(all, ',')) {
    const std::vector<std::string> parts = split(item, ':');
    // "0,3" is far more often 0.3 with a decimal comma than a list.
    if (list.size() == 1 && (all == "0," + item || all == "-0," + item) &&
        item.find_first_not_of("0123456789") == std::string::npos) {
      throw InputError(fmt::format(
          "{0} {1} is ambiguous: write 0.{2} for one number, or 0.0,{2} for two", name, all, item));
    }
    if (parts.size() == 1) {
      list.push_back(read_number(name, item, range));
      continue;
    }
    const Rational first = read_number(name, parts[0], range);
    const Rational last = read_number(name, parts[1], range);
    const auto step = parse_rational(parts.size() == 3 ? parts[2] : "");
    if (!step || *step <= 0 || last < first ||
        last - first > *step * (kMaxValues - std::ssize(list))) {
      throw InputError(
          fmt::format("a range for {} is first:last:step, rising, with at most {} "
                      "steps, not {}",
                      name, kMaxValues, in_quotes(item)));
    }
    for (Rational value = first; value <= last; value += *step) list.push_back(value);
  }
  return list;
}

}  // namespace ufv
