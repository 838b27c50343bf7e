// Words that users type, and amounts that they read.
#pragma once

#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace ufv {

/// Returns the text in lower case, without outer blanks, and with `joint` for each blank, hyphen or
/// underscore.
std::string plain_word(std::string_view text, char joint);

/// Returns the length of the typographic sign or blank with which the text starts, and the plain
/// one that it stands for. The length is 0 if there is none.
std::pair<std::size_t, char> typographic_sign(std::string_view text);
/// Replaces typographic minus signs, dashes and blanks by the plain ones.
std::string with_plain_signs(std::string_view text);

std::vector<std::string> split(std::string_view text, char separator);

/// One of the choices, and other words for it with blanks between them.
using Synonyms = std::pair<std::string_view, std::string_view>;

/// Ends a message about an unknown word. It names the choice that was probably meant, or lists them
/// all if none is near.
std::string suggestion(std::string_view word, std::span<const std::string_view> choices,
                       std::span<const Synonyms> synonyms);

/// Joins the words as in "a, b and c".
std::string list_words(std::span<const std::string_view> words);

/// Puts the text in double quotes for a message. It is cut if it is long, and loses its control
/// characters.
std::string in_quotes(std::string_view text);

/// Returns the text as one field of a CSV line. Text that a spreadsheet would run as a formula gets
/// a leading '.
std::string csv_field(std::string_view text);

/// Writes a time in a unit that suits it, such as "12 ms", "5.6 min" or "9.1 days".
std::string duration_text(double seconds);

}  // namespace ufv
