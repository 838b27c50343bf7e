// How a message names an argument. The library marks the name, and only the edge that faces the
// caller spells it: as the flag --k-max on the command line, and as k_max in C++ and Python.
#pragma once

#include <string>
#include <string_view>

namespace ufv {

/// Returns the marked name, which has underscores between its words.
std::string argument(std::string_view name);
/// Does the same for an argument with its value, which reads --order 8 or order=8.
std::string argument(std::string_view name, std::string_view value);

enum class Spelling { flags, keywords };

/// Spells all marked names in the text.
std::string spelled(std::string_view text, Spelling spelling);

}  // namespace ufv
