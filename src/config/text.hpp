// From a config file as an editor saved it to plain JSON.
#pragma once

#include <string>
#include <string_view>

namespace ufv {

/// Returns the text without a byte-order mark, and with LF line ends. Throws InputError unless it
/// is UTF-8.
std::string decode_text(const std::string& bytes);

/// Blanks out the comments (//, /* */ and #), a last comma and invisible spaces, and straightens
/// typographic quotes and minus signs. Strings are left alone, and every character keeps its line
/// and column.
std::string plain_json(std::string_view text);

/// Returns text such as "line 3, column 7" for the character at this byte.
std::string text_position(std::string_view text, std::size_t offset);

}  // namespace ufv
