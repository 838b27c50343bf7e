// Reads JSON objects one after another from a stream of any length, in bounded memory.
#pragma once

#include <functional>
#include <streambuf>

#include "base/json.hpp"

namespace ufv {

/// No object may be longer than this, with the blanks before it.
constexpr std::size_t kMostObjectBytes = std::size_t{16} << 20;

/// Calls take() for each object. They may be an array, or merely follow one another, as `cat`
/// leaves them. Throws std::exception for anything else, and as soon as an object passes a limit.
void for_each_object(std::streambuf& bytes, const std::function<void(const Json&)>& take);

}  // namespace ufv
