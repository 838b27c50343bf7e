// Reads the shipped decimals of the orders above the shipped table. docs/formats.md describes them.
#pragma once

#include "base/files.hpp"
#include "sums/stored_order.hpp"

namespace ufv {

/// Throws std::runtime_error, naming the file, if it is damaged.
StoredOrders read_stored_decimals(const Path& file);

}  // namespace ufv
