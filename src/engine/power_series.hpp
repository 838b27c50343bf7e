// Power series in t with integer coefficients, in plain GMP arithmetic.
#pragma once

#include "base/numbers.hpp"

namespace ufv {

/// Returns the first `length` coefficients of a b.
Integers multiply_series(const Integers& a, const Integers& b, std::size_t length);

/// Returns q(scale t) / divisor, which must be whole.
Integers rescale_series(Integers q, const Integer& scale, const Integer& divisor);

/// Returns the first `length` coefficients of a^(-d/2), for a_0 = 1. They are whole if 4^i divides
/// a_i. This is the plain twin of the kernels.
Integers inverse_half_power(const Integers& a, int d, std::size_t length);

}  // namespace ufv
