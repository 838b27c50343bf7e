// Undoes what editors do to a text file: line ends, curly quotes and comments.
#include "config/text.hpp"

#include <nlohmann/json.hpp>

#include <algorithm>
#include <array>

#include "base/error.hpp"
#include "base/json.hpp"
#include "base/words.hpp"

namespace ufv {
namespace {

using namespace std::string_view_literals;

constexpr std::array kCurlyQuotes{"\u201C"sv, "\u201D"sv, "\u201E"sv};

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

std::string decode_text(const std::string& bytes) {
  // nlohmann_json checks the UTF-8 of each string that it writes.
  const auto written = [&](Json::error_handler_t handler) {
    return Json(bytes).dump(-1, ' ', false, handler);
  };
  if (bytes.find('\0') != std::string::npos ||
      written(Json::error_handler_t::ignore) != written(Json::error_handler_t::replace)) {
    throw InputError(
        "it is not text in UTF-8. Choose that encoding when you save it, or convert it, as with "
        "`iconv -f UTF-16 -t UTF-8`");
  }
  std::string_view rest = bytes;
  while (rest.starts_with("\uFEFF")) rest.remove_prefix(3);
  if (rest.ends_with('\x1A')) rest.remove_suffix(1);  // This is DOS's mark for the end of a file.
  std::string text;
  for (std::size_t i = 0; i < rest.size(); ++i) {
    if (rest.substr(i, 2) != "\r\n") text += rest[i] == '\r' ? '\n' : rest[i];
  }
  return text;
}

std::string plain_json(std::string_view text) {
  std::string json;
  while (!text.empty()) {
    const std::size_t curly = mark_length(text, kCurlyQuotes);
    const std::size_t blank = comment_length(text);
    if (text[0] == '"' || curly > 0) {
      text.remove_prefix(std::max<std::size_t>(curly, 1));
      copy_string(text, curly > 0, json);
    } else if (const auto [length, sign] = typographic_sign(text); length > 0) {
      json += sign;
      text.remove_prefix(length);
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
