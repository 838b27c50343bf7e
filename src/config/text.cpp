// Undoes what editors do to a text file: encodings, line ends, curly quotes and comments.
#include "config/text.hpp"

#include <iconv.h>

#include <algorithm>
#include <array>
#include <cstdint>
#include <optional>

#include "base/error.hpp"

namespace ufv {
namespace {

using namespace std::string_view_literals;

constexpr std::array kInvisible{"\u00A0"sv, "\u2007"sv, "\u2009"sv, "\u200B"sv,
                                "\u202F"sv, "\u3000"sv, "\uFEFF"sv};
constexpr std::array kMinusSigns{"\u2212"sv, "\u2010"sv, "\u2011"sv,
                                 "\u2012"sv, "\u2013"sv, "\uFF0D"sv};
constexpr std::array kCurlyQuotes{"\u201C"sv, "\u201D"sv, "\u201E"sv};

std::optional<std::string> convert(std::string bytes, const char* encoding) {
  iconv_t converter = iconv_open("UTF-8", encoding);
  if (reinterpret_cast<std::intptr_t>(converter) == -1) return std::nullopt;
  std::string text(3 * bytes.size(), '\0');
  char* from = bytes.data();
  char* to = text.data();
  std::size_t left = bytes.size();
  std::size_t room = text.size();
  iconv(converter, &from, &left, &to, &room);
  iconv_close(converter);
  if (left > 0) return std::nullopt;
  text.resize(text.size() - room);
  return text;
}

/// A config starts with an ASCII character, so its zero bytes give the encoding away.
const char* guess_encoding(std::string_view bytes) {
  const auto zero = [bytes](std::size_t at) { return at < bytes.size() && bytes[at] == '\0'; };
  if (zero(0) && zero(1)) return "UTF-32BE";
  if (zero(2) && zero(3)) return "UTF-32LE";
  if (zero(0) || bytes.starts_with("\xFE\xFF")) return "UTF-16BE";
  if (zero(1) || bytes.starts_with("\xFF\xFE")) return "UTF-16LE";
  return "UTF-8";
}

bool continues_letter(char byte) { return (byte & 0xC0) == 0x80; }

/// Returns the length of the one of `marks` with which `text` starts, or zero.
template <class Marks>
std::size_t mark_length(std::string_view text, const Marks& marks) {
  const auto* found = std::find_if(
      marks.begin(), marks.end(), [text](std::string_view mark) { return text.starts_with(mark); });
  return found == marks.end() ? 0 : found->size();
}

std::size_t comment_length(std::string_view text) {
  if (text.starts_with("//") || text.starts_with('#'))
    return std::min(text.find('\n'), text.size());
  const std::size_t end = text.starts_with("/*") ? text.find("*/", 2) : std::string_view::npos;
  return end == std::string_view::npos ? 0 : end + 2;
}

/// Moves a string, whose opening quote is already gone, from `text` to `json`.
void copy_string(std::string_view& text, bool curly, std::string& json) {
  json += '"';
  while (!text.empty()) {
    const std::size_t closing = text[0] == '"' ? 1 : curly ? mark_length(text, kCurlyQuotes) : 0;
    if (closing > 0) {
      json += '"';
      text.remove_prefix(closing);
      return;
    }
    const std::string_view letter = text.substr(0, text[0] == '\\' ? 2 : 1);
    json += letter;
    text.remove_prefix(letter.size());
  }
}

}  // namespace

std::string decode_text(std::string bytes) {
  const std::string encoding = guess_encoding(bytes);
  std::optional<std::string> decoded = convert(bytes, encoding.c_str());
  if (!decoded && encoding == "UTF-8") decoded = convert(std::move(bytes), "WINDOWS-1252");
  if (!decoded) throw InputError("it is not text in UTF-8, UTF-16, UTF-32 or Windows-1252");
  std::string_view rest = *decoded;
  while (rest.starts_with("\uFEFF")) rest.remove_prefix(3);
  while (rest.ends_with('\x1A') || rest.ends_with('\0'))
    rest.remove_suffix(1);  // end-of-file marks
  std::string text;
  for (std::size_t i = 0; i < rest.size(); ++i) {
    if (rest[i] == '\0') throw InputError(text_position(text, text.size()) + ": a zero byte");
    if (rest.substr(i, 2) != "\r\n") text += rest[i] == '\r' ? '\n' : rest[i];
  }
  return text;
}

std::string plain_json(std::string_view text) {
  std::string json;
  while (!text.empty()) {
    const std::size_t curly = mark_length(text, kCurlyQuotes);
    const std::size_t blank = std::max(comment_length(text), mark_length(text, kInvisible));
    if (text[0] == '"' || curly > 0) {
      text.remove_prefix(std::max<std::size_t>(curly, 1));
      copy_string(text, curly > 0, json);
    } else if (const std::size_t minus = mark_length(text, kMinusSigns); minus > 0) {
      json += '-';
      text.remove_prefix(minus);
    } else if (blank > 0) {
      for (const char byte : text.substr(0, blank)) {
        if (!continues_letter(byte)) json += byte == '\n' ? '\n' : ' ';
      }
      text.remove_prefix(blank);
    } else {
      const std::size_t last = text[0] == '}' ? json.find_last_not_of(" \t\n") : std::string::npos;
      if (last != std::string::npos && json[last] == ',') json[last] = ' ';
      json += text[0];
      text.remove_prefix(1);
    }
  }
  return json;
}

std::string text_position(std::string_view text, std::size_t offset) {
  const std::string_view before = text.substr(0, offset);
  const std::string_view line = before.substr(before.rfind('\n') + 1);
  const auto column = std::ssize(line) - std::count_if(line.begin(), line.end(), continues_letter);
  return "line " + std::to_string(1 + std::count(before.begin(), before.end(), '\n')) +
         ", column " + std::to_string(column + 1);
}

}  // namespace ufv
