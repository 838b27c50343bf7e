// Batches and their results as bytes, for ranks that have the same build and byte order.
#pragma once

#include <string>
#include <string_view>

#include "work/batch.hpp"

namespace ufv {

std::string pack(const Batch& batch);
std::string pack(const BatchResult& result);

/// These throw CheckError if the message is cut short.
Batch unpack_batch(std::string_view bytes);
BatchResult unpack_result(std::string_view bytes);

}  // namespace ufv
