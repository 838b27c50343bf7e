// The two kinds of failure that the programs tell apart.
#pragma once

#include <stdexcept>
#include <string>

namespace ufv {

/// The user asked for something that cannot be done. The programs exit with code 2.
struct InputError : std::runtime_error {
  using std::runtime_error::runtime_error;
};

/// An identity or a bound that must hold does not, so no digit can be trusted. Exit code 1.
struct CheckError : std::runtime_error {
  using std::runtime_error::runtime_error;
};

/// Throws CheckError unless the condition holds. Unlike assert, it stays on in production builds.
inline void check(bool holds, const char* what) {
  if (!holds) throw CheckError(what);
}

}  // namespace ufv
