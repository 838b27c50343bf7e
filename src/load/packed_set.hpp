// A set of coefficients as bytes, for another process of the same release, such as a worker of
// Python's multiprocessing. This is no file format.
#pragma once

#include <string>

#include "coefficients/coefficient_set.hpp"

namespace ufv {

std::string pack_set(const CoefficientSet& set);
/// Throws CheckError for bytes that are damaged.
SharedCoefficients unpack_set(const std::string& bytes);

}  // namespace ufv
