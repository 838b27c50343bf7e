// Words that users type, and amounts that they read.
#pragma once

#include <span>
#include <string>
#include <string_view>

namespace ufv {

/// Lower case, without outer blanks, and with `joint` for each blank, hyphen or underscore.
std::string plain_word(std::string_view text, char joint);

/// The choice that the fewest edits turn `word` into.
std::string_view nearest_word(std::string_view word, std::span<const std::string_view> choices);

/// "a, b and c".
std::string list_words(std::span<const std::string_view> words);

/// In double quotes, cut to a length that suits a message, and without control characters.
std::string in_quotes(std::string_view text);

/// One field of a CSV line. Text that a spreadsheet would run as a formula gets a leading '.
std::string csv_field(std::string_view text);

/// "12 ms", "3.4 s", "5.6 min", "7.8 h", "9.1 days" or "2.3 years".
std::string duration_text(double seconds);

}  // namespace ufv
