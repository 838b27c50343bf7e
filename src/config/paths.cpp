// Expands home folders and environment variables in a path.
#include "config/paths.hpp"

#include <pwd.h>
#include <unistd.h>

#include <cstdlib>
#include <vector>

#include "base/error.hpp"
#include "base/words.hpp"

namespace ufv {
namespace {

constexpr std::string_view kNameLetters =
    "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz_0123456789";

/// Takes a leading ~ or ~user off `rest`, and returns that home folder.
std::string take_home(std::string_view& rest) {
  if (!rest.starts_with('~')) return "";
  const std::string word(rest.substr(0, rest.find('/')));
  rest.remove_prefix(word.size());
  const char* home = std::getenv("HOME");
  if (word == "~" && home != nullptr && *home != '\0') return home;
  passwd entry{};
  passwd* found = nullptr;
  std::vector<char> room(1 << 14);
  if (word == "~") {
    ::getpwuid_r(::getuid(), &entry, room.data(), room.size(), &found);
  } else {
    ::getpwnam_r(word.c_str() + 1, &entry, room.data(), room.size(), &found);
  }
  if (found == nullptr) throw InputError("there is no home folder for " + in_quotes(word));
  return found->pw_dir;
}

/// Takes $NAME or ${NAME} off `rest`, and returns its value. A $ before anything else is plain
/// text.
std::string take_variable(std::string_view& rest) {
  const std::string_view whole = rest;
  const bool braced = rest.starts_with("${");
  rest.remove_prefix(braced ? 2 : 1);
  const std::string name(rest.substr(0, rest.find_first_not_of(kNameLetters)));
  rest.remove_prefix(name.size());
  if (braced ? name.empty() || !rest.starts_with('}')
             : name.empty() && rest.find_first_of("($?!#*@") == 0) {
    throw InputError(in_quotes(whole) +
                     " cannot be resolved: only $NAME and ${NAME} are, and nothing is executed");
  }
  if (braced) rest.remove_prefix(1);
  if (name.empty()) return "$";
  const char* value = std::getenv(name.c_str());
  if (value == nullptr || *value == '\0')
    throw InputError("the variable $" + name + " is not set, or is empty");
  return value;
}

}  // namespace

Path expand_path(const std::string& text) {
  std::string_view rest = text;
  std::string path = take_home(rest);
  while (!rest.empty()) {
    if (rest[0] == '`')
      throw InputError(in_quotes(rest) + " cannot be resolved: nothing is executed");
    if (rest[0] == '$') {
      path += take_variable(rest);
      continue;
    }
    if (rest[0] == '\\' && rest.find_first_of("$~`", 1) == 1) rest.remove_prefix(1);
    path += rest[0];
    rest.remove_prefix(1);
  }
  return path;
}

Path with_home(const Path& path) {
  std::error_code error;
  std::string_view rest = path.native();
  if (!rest.starts_with('~') || std::filesystem::exists(path, error)) return path;
  const std::string home = take_home(rest);
  return home + std::string(rest);
}

}  // namespace ufv
