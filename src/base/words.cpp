// Tidies the words that users type, and words the amounts that they read.
#include "base/words.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include <numeric>
#include <utility>
#include <vector>

namespace ufv {
namespace {

/// Word processors and web pages put these in place of the minus, the plus and the blank.
constexpr std::array<std::pair<std::string_view, char>, 14> kTypographicSigns{{{"\u2212", '-'},
                                                                               {"\u2010", '-'},
                                                                               {"\u2011", '-'},
                                                                               {"\u2012", '-'},
                                                                               {"\u2013", '-'},
                                                                               {"\uFF0D", '-'},
                                                                               {"\uFF0B", '+'},
                                                                               {"\u00A0", ' '},
                                                                               {"\u2007", ' '},
                                                                               {"\u2009", ' '},
                                                                               {"\u200B", ' '},
                                                                               {"\u202F", ' '},
                                                                               {"\u3000", ' '},
                                                                               {"\uFEFF", ' '}}};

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
  const std::string plain = with_plain_signs(text);
  text = plain;
  const std::size_t first = text.find_first_not_of(" \t");
  if (first == std::string_view::npos) return "";
  std::string word(text.substr(first, text.find_last_not_of(" \t") + 1 - first));
  for (char& letter : word) {
    if ('A' <= letter && letter <= 'Z') letter = static_cast<char>(letter - 'A' + 'a');
    if (letter == ' ' || letter == '-' || letter == '_') letter = joint;
  }
  return word;
}

std::pair<std::size_t, char> typographic_sign(std::string_view text) {
  for (const auto& [sign, plain] : kTypographicSigns) {
    if (text.starts_with(sign)) return {sign.size(), plain};
  }
  return {0, 0};
}

std::string with_plain_signs(std::string_view text) {
  std::string plain;
  while (!text.empty()) {
    const auto [length, sign] = typographic_sign(text);
    const bool is_blank = text[0] == '\t' || text[0] == '\r' || text[0] == '\n';
    plain += length > 0 ? sign : is_blank ? ' ' : text[0];
    text.remove_prefix(std::max<std::size_t>(length, 1));
  }
  return plain;
}

std::vector<std::string> split(std::string_view text, char separator) {
  std::vector<std::string> parts(1);
  for (const char letter : text) {
    if (letter == separator) {
      parts.emplace_back();
    } else {
      parts.back() += letter;
    }
  }
  return parts;
}

std::string suggestion(std::string_view word, std::span<const std::string_view> choices,
                       std::span<const Synonyms> synonyms) {
  word = word.substr(0, 60);
  std::string_view best;
  double least = 0.41;  // A word is unrelated if more than two in five of its letters differ.
  const auto consider = [&](std::string_view spelling, std::string_view meaning) {
    const auto [shorter, longer] = std::minmax({word.size(), spelling.size()});
    double distance =
        static_cast<double>(edit_distance(word, spelling)) / static_cast<double>(longer);
    if (shorter >= 4 && (spelling.starts_with(word) || word.starts_with(spelling)))
      distance = std::min(distance, 0.35);
    if (distance >= least) return;
    least = distance;
    best = meaning;
  };
  for (const std::string_view choice : choices) consider(choice, choice);
  for (const auto& [meaning, others] : synonyms) {
    for (const std::string& other : split(others, ' ')) consider(other, meaning);
  }
  return best.empty() ? "the known ones are " + list_words(choices)
                      : "the nearest known one is " + in_quotes(best);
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
  return fmt::format("{:.3g} {}", seconds / unit->first, unit->second);
}

}  // namespace ufv
