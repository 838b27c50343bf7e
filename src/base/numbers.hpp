// Exact integers and rationals, and the counting functions built on them.
#pragma once

#include <gmpxx.h>

#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

namespace ufv {

using Integer = mpz_class;
using Rational = mpq_class;
using Integers = std::vector<Integer>;
using Rationals = std::vector<Rational>;
__extension__ using Int128 = __int128;
__extension__ using UInt128 = unsigned __int128;

static_assert(sizeof(long) == 8 && sizeof(mp_limb_t) == 8, "GMP's long and limb must hold 64 bits");

Integer to_integer(Int128 value);
Integer power(const Integer& base, unsigned long exponent);
Rational power(const Rational& base, unsigned long exponent);
Rational power_of_ten(long exponent);
Integer factorial(int n);
/// Returns the least common multiple of 1 ... n.
Integer lcm_up_to(int n);
/// Returns the quotient in lowest terms.
Rational ratio(const Integer& numerator, const Integer& denominator);
/// Throws CheckError(what) if there is a remainder.
Integer divide_exactly(const Integer& numerator, const Integer& denominator, const char* what);
int bit_length(const Integer& value);
/// Returns floor(2^bits (numerator / denominator)^(d/2)).
Integer scaled_half_power(const Integer& numerator, const Integer& denominator, int d, int bits);
/// Adds `term` to `sum` entry by entry, and lengthens `sum` as needed.
void add_to(Integers& sum, const Integers& term);
/// Returns the coefficients, lowest first, of the polynomial with values[i] at first + i. Throws
/// CheckError unless they are whole.
Integers interpolate(Integers values, int first);
constexpr int alternating(int exponent) { return exponent % 2 == 0 ? 1 : -1; }

/// Returns C(n, k), which is zero outside 0 <= k <= n. It is below 2^63 because n <= 64 is checked.
std::int64_t binomial(int n, int k);
/// Returns the Krawtchouk polynomial K_k(w) of equation (10) for m edges. It is the coefficient of
/// t^k in (1-t)^w (1+t)^(m-w), and at most C(m, k) in size.
std::int64_t krawtchouk(int m, int k, int w);

/// Returns the number of pairs among l vertices: the edges of the complete graph.
constexpr int pair_count(int l) { return l * (l - 1) / 2; }

/// Reads "3", "-1.5", "2e-3" or "3/2" exactly. Exponents end at 400 and the text at 400 characters.
std::optional<Rational> parse_rational(std::string_view text);

}  // namespace ufv
