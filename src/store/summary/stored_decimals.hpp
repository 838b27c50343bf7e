// Reads the shipped orders above the shipped table: their proven decimals, and the sampled runs
// that give any further powers of A. docs/formats.md describes the files.
#pragma once

#include "base/files.hpp"
#include "store/summary/pool.hpp"

namespace ufv {

/// Throws std::runtime_error, naming the file, if it is damaged.
Pool read_stored_decimals(const Path& file, int d);

}  // namespace ufv
