// Reads the numbers, lists and ranges of the command line.
#include "app/arguments.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/error.hpp"
#include "base/words.hpp"

namespace ufv {
namespace {

constexpr int kMaxValues = 100'000;

/// `usual_step` stands in for a step that is left out. Without one, the step is required.
void append_range(const std::string& name, const std::string& item, Numbers& list,
                  const std::string& usual_step) {
  const std::vector<std::string> parts = split(item, ':');
  const auto first = parse_rational(parts[0]);
  const auto last = parse_rational(parts[1]);
  const auto step = parse_rational(parts.size() == 3   ? parts[2]
                                   : parts.size() == 2 ? usual_step
                                                       : "");
  if (!first || !last || !step || *step <= 0 || *last < *first ||
      *last - *first > *step * (kMaxValues - std::ssize(list))) {
    throw InputError(
        fmt::format("a range for {} is first:last:step, rising, with at most {} steps, not {}",
                    name, kMaxValues, in_quotes(item)));
  }
  const Numbers range = evenly(*first, *last, *step);
  list.insert(list.end(), range.begin(), range.end());
}

}  // namespace

std::optional<std::string> Arguments::word(const std::string& name) const {
  return has(name) ? std::optional(text(name)) : std::nullopt;
}

std::optional<int> Arguments::whole(const std::string& name) const {
  if (!has(name)) return std::nullopt;
  const auto value = parse_rational(text(name));
  if (!value || value->get_den() != 1)
    throw InputError(name + " must be a whole number, not " + in_quotes(text(name)));
  if (!value->get_num().fits_sint_p())
    throw InputError(name + " is far beyond its limit: " + in_quotes(text(name)));
  return static_cast<int>(value->get_num().get_si());
}

std::optional<Number> Arguments::number(const std::string& name) const {
  const std::optional<Numbers> list = numbers(name);
  if (list && list->size() != 1) throw InputError(name + " takes a single value here");
  return list ? std::optional(list->front()) : std::nullopt;
}

std::optional<Numbers> Arguments::numbers(const std::string& name, bool needs_two,
                                          const std::string& usual_step) const {
  if (!has(name)) return std::nullopt;
  Numbers list;
  const std::string& all = text(name);
  for (const std::string& item : split(all, ',')) {
    // "0,3" is far more often 0.3 with a decimal comma than a list.
    if (!needs_two && list.size() == 1 && (all == "0," + item || all == "-0," + item) &&
        item.find_first_not_of("0123456789") == std::string::npos) {
      throw InputError(fmt::format(
          "{0} {1} is ambiguous: write 0.{2} for one number, or 0.0,{2} for two", name, all, item));
    }
    if (item.find(':') == std::string::npos) {
      list.push_back(Number::from_text(item));
    } else {
      append_range(name, item, list, usual_step);
    }
  }
  return list;
}

std::optional<std::vector<int>> Arguments::wholes(const std::string& name) const {
  if (!has(name)) return std::nullopt;
  Numbers list;
  for (const std::string& item : split(text(name), ',')) {
    const auto colons = std::count(item.begin(), item.end(), ':');
    if (colons == 0) list.push_back(Number::from_text(item));
    if (colons > 0) append_range(name, item, list, "1");
  }
  std::vector<int> integers;
  for (const Number& number : list) {
    if (!number.value || number.value->get_den() != 1 || !number.value->get_num().fits_sint_p()) {
      throw InputError(name + " must be whole numbers, as in 6, 3,6,9 or 3:9, not " +
                       in_quotes(text(name)));
    }
    integers.push_back(static_cast<int>(number.value->get_num().get_si()));
  }
  return integers;
}

}  // namespace ufv
