// From a config file as an editor saved it to plain JSON.
#pragma once

#include <string>
#include <string_view>

namespace ufv {

/// Returns the text in UTF-8 with LF line ends. It may come in UTF-8, UTF-16 or UTF-32 (with or
/// without a byte-order mark) or Windows-1252, with any line ends. Throws InputError for bytes that
/// are none of these.
std::string decode_text(std::string bytes);

/// Blanks out the comments (//, /* */ and #), a last comma and invisible spaces, and straightens
/// typographic quotes and minus signs. Strings are left alone, and every character keeps its line
/// and column.
std::string plain_json(std::string_view text);

/// Returns text such as "line 3, column 7" for the character at this byte.
std::string text_position(std::string_view text, std::size_t offset);

}  // namespace ufv
