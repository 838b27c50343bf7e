// Tidies the words that users type, and words the amounts that they read.
#include "base/words.hpp"

#include <algorithm>
#include <array>
#include <cstdio>
#include <numeric>
#include <utility>
#include <vector>

namespace ufv {
namespace {

std::size_t edit_distance(std::string_view a, std::string_view b) {
  std::vector<std::size_t> row(b.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (const char letter : a) {
    std::size_t diagonal = row[0]++;
    for (std::size_t j = 1; j <= b.size(); ++j) {
      const std::size_t best =
          std::min({row[j] + 1, row[j - 1] + 1, diagonal + (letter == b[j - 1] ? 0 : 1)});
      diagonal = std::exchange(row[j], best);
    }
  }
  return row.back();
}

}  // namespace

std::string plain_word(std::string_view text, char joint) {
  const std::size_t first = text.find_first_not_of(" \t");
  if (first == std::string_view::npos) return "";
  std::string word(text.substr(first, text.find_last_not_of(" \t") + 1 - first));
  for (char& letter : word) {
    if ('A' <= letter && letter <= 'Z') letter = static_cast<char>(letter - 'A' + 'a');
    if (letter == ' ' || letter == '-' || letter == '_') letter = joint;
  }
  return word;
}

std::string_view nearest_word(std::string_view word, std::span<const std::string_view> choices) {
  // Letters in common count for more than a like length, or "checkpoint" would be nearest to
  // "engine".
  const auto distance = [word](std::string_view choice) {
    const std::size_t longer = std::max(word.size(), choice.size());
    return static_cast<double>(edit_distance(word, choice)) / static_cast<double>(longer);
  };
  return *std::min_element(choices.begin(), choices.end(),
                           [&](auto a, auto b) { return distance(a) < distance(b); });
}

std::string list_words(std::span<const std::string_view> words) {
  std::string text;
  for (std::size_t i = 0; i < words.size(); ++i) {
    if (i > 0) text += i + 1 == words.size() ? " and " : ", ";
    text += words[i];
  }
  return text;
}

std::string in_quotes(std::string_view text) {
  std::size_t length = std::min<std::size_t>(text.size(), 60);
  while (length < text.size() && (text[length] & 0xC0) == 0x80) ++length;  // whole UTF-8 letters
  std::string shown(text.substr(0, length));
  std::replace_if(
      shown.begin(), shown.end(), [](unsigned char c) { return c < ' '; }, '?');
  return '"' + shown + (length < text.size() ? "...\"" : "\"");
}

std::string csv_field(std::string_view text) {
  const bool is_number = text.find_first_not_of("0123456789.e+-") == std::string_view::npos;
  std::string field = !is_number && text.find_first_of("=+-@\t\r") == 0 ? "'" : "";
  for (const char letter : text) field.append(letter == '"' ? 2 : 1, letter);
  return text.find_first_of(",\"\r\n") == std::string_view::npos ? field : '"' + field + '"';
}

std::string duration_text(double seconds) {
  constexpr std::array<std::pair<double, const char*>, 6> kUnits{
      {{31557600, "years"}, {86400, "days"}, {3600, "h"}, {60, "min"}, {1, "s"}, {1e-3, "ms"}}};
  const auto* unit = std::find_if(kUnits.begin(), kUnits.end() - 1, [seconds](const auto& choice) {
    return seconds >= (choice.first > 1 ? 2 * choice.first : 1);
  });
  std::array<char, 40> text{};
  std::snprintf(text.data(), text.size(), "%.3g %s", seconds / unit->first, unit->second);
  return text.data();
}

}  // namespace ufv
