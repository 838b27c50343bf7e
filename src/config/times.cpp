// Reads lengths of time.
#include "config/times.hpp"

#include <array>
#include <optional>

#include "base/error.hpp"
#include "base/numbers.hpp"
#include "base/words.hpp"

namespace ufv {
namespace {

std::optional<Rational> parse_field(const std::string& text) {
  if (text.find_first_not_of("0123456789. ") != std::string::npos) return std::nullopt;
  return parse_rational(text);
}

std::optional<Rational> parse_slurm_time(const std::string& text) {
  const std::size_t dash = text.find('-');
  const bool has_days = dash != std::string::npos;
  std::optional<Rational> total = has_days ? parse_field(text.substr(0, dash)) : Rational(0);
  const std::vector<std::string> fields = split(has_days ? text.substr(dash + 1) : text, ':');
  if (!total || fields.size() > 3) return std::nullopt;
  *total *= 86400;
  // After days the fields begin with hours. Without days they end with seconds.
  constexpr std::array kSeconds{3600, 60, 1};
  std::size_t unit = has_days ? 0 : kSeconds.size() - fields.size();
  for (const std::string& field : fields) {
    const auto value = parse_field(field);
    if (!value) return std::nullopt;
    *total += *value * kSeconds[unit++];
  }
  return total;
}

}  // namespace

double parse_seconds(const std::string& name, const std::string& text) {
  std::optional<Rational> value = parse_rational(text);
  if (!value) value = parse_slurm_time(with_plain_signs(text));
  if (!value || *value < ratio(1, 1000) || *value > 1'000'000'000) {
    throw InputError(
        name +
        " must be a number of seconds from 0.001 to 1e9, or a time such as 01:30:00 or 2-12, not " +
        in_quotes(text));
  }
  return value->get_d();
}

bool means_no_limit(const std::string& text) {
  const std::string word = plain_word(text, '-');
  return word == "none" || word == "unlimited" || word == "infinite";
}

}  // namespace ufv
