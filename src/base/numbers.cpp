// Exact arithmetic over GMP, with the Krawtchouk polynomials of equation (10) of docs/method.md.
#include "base/numbers.hpp"

#include <fmt/format.h>

#include <array>
#include <string>

#include "base/error.hpp"
#include "base/words.hpp"

namespace ufv {
namespace {

constexpr int kMaxBinomial = 64;
constexpr int kMaxEdges = pair_count(10);
constexpr int kMaxNumberLength = 400;

std::string_view trim(std::string_view text) {
  while (!text.empty() && text.front() == ' ') text.remove_prefix(1);
  while (!text.empty() && text.back() == ' ') text.remove_suffix(1);
  return text;
}

bool take_sign(std::string_view& text) {
  const bool negative = text.starts_with('-');
  if (negative || text.starts_with('+')) text.remove_prefix(1);
  return negative;
}

std::string take_digits(std::string_view& text) {
  std::string digits;
  for (; !text.empty() && text.front() >= '0' && text.front() <= '9'; text.remove_prefix(1)) {
    digits += text.front();
  }
  return digits;
}

std::optional<Rational> parse_decimal(std::string_view text) {
  text = trim(text);
  const bool negative = take_sign(text);
  std::string digits = take_digits(text);
  long exponent = 0;
  if (text.starts_with('.')) {
    text.remove_prefix(1);
    const std::string fraction = take_digits(text);
    digits += fraction;
    exponent = -static_cast<long>(fraction.size());
  }
  if (text.starts_with('e') || text.starts_with('E')) {
    text.remove_prefix(1);
    const bool down = take_sign(text);
    const std::string size = take_digits(text);
    if (size.empty() || digits.empty() || !text.empty()) return std::nullopt;
    if (Integer(size, 10) > kMaxNumberLength) {
      throw InputError(fmt::format("a number's exponent may be at most {} in size, not {}",
                                   kMaxNumberLength, in_quotes(size)));
    }
    exponent += down ? -std::stol(size) : std::stol(size);
  }
  if (digits.empty() || !text.empty()) return std::nullopt;
  const Integer whole = Integer(digits, 10) * (negative ? -1 : 1);
  const Integer scale = power(Integer(10), std::labs(exponent));
  return exponent < 0 ? ratio(whole, scale) : Rational(whole * scale);
}

}  // namespace

Integer to_integer(Int128 value) {
  Integer result = static_cast<long>(value >> 64);
  result <<= 64;
  result += static_cast<unsigned long>(value);
  return result;
}

Integer power(const Integer& base, unsigned long exponent) {
  Integer result;
  mpz_pow_ui(result.get_mpz_t(), base.get_mpz_t(), exponent);
  return result;
}

Rational power(const Rational& base, unsigned long exponent) {
  return {power(base.get_num(), exponent), power(base.get_den(), exponent)};
}

Rational power_of_ten(long exponent) {
  const Integer scale = power(Integer(10), std::labs(exponent));
  return exponent < 0 ? Rational(1, scale) : Rational(scale);
}

Integer factorial(int n) { return Integer::factorial(n); }

Integer lcm_up_to(int n) {
  Integer result = 1;
  for (int i = 2; i <= n; ++i) result = lcm(result, Integer(i));
  return result;
}

Rational ratio(const Integer& numerator, const Integer& denominator) {
  check(denominator != 0, "division by zero");
  Rational result(numerator, denominator);
  result.canonicalize();
  return result;
}

Integer divide_exactly(const Integer& numerator, const Integer& denominator, const char* what) {
  check(denominator != 0, what);
  Integer quotient;
  Integer remainder;
  mpz_tdiv_qr(quotient.get_mpz_t(), remainder.get_mpz_t(), numerator.get_mpz_t(),
              denominator.get_mpz_t());
  check(remainder == 0, what);
  return quotient;
}

int bit_length(const Integer& value) {
  return static_cast<int>(mpz_sizeinbase(value.get_mpz_t(), 2));
}

Integer scaled_half_power(const Integer& numerator, const Integer& denominator, int d, int bits) {
  thread_local Integer square;  // spares millions of allocations
  thread_local Integer divisor;
  mpz_pow_ui(square.get_mpz_t(), numerator.get_mpz_t(), d);
  mpz_pow_ui(divisor.get_mpz_t(), denominator.get_mpz_t(), d);
  square <<= 2L * bits;
  square /= divisor;
  return sqrt(square);
}

void add_to(Integers& sum, const Integers& term) {
  if (sum.size() < term.size()) sum.resize(term.size());
  for (std::size_t i = 0; i < term.size(); ++i) sum[i] += term[i];
}

// Newton's divided differences, and then his nested form multiplied out.
Integers interpolate(Integers values, int first) {
  const int count = static_cast<int>(values.size());
  for (int order = 1; order < count; ++order) {
    for (int i = count - 1; i >= order; --i) {
      values[i] -= values[i - 1];
      check(mpz_tdiv_q_ui(values[i].get_mpz_t(), values[i].get_mpz_t(), order) == 0,
            "a polynomial's coefficients are not whole");
    }
  }
  for (int i = count - 2; i >= 0; --i) {
    for (int j = i; j + 1 < count; ++j) values[j] -= values[j + 1] * (first + i);
  }
  return values;
}

std::int64_t binomial(int n, int k) {
  static constexpr auto pascal = [] {
    std::array<std::array<std::int64_t, kMaxBinomial + 1>, kMaxBinomial + 1> rows{};
    for (int i = 0; i <= kMaxBinomial; ++i) {
      rows[i][0] = 1;
      for (int j = 1; j <= i; ++j) rows[i][j] = rows[i - 1][j - 1] + rows[i - 1][j];
    }
    return rows;
  }();
  check(n <= kMaxBinomial, "a binomial coefficient does not fit in 64 bits");
  return k < 0 || k > n ? 0 : pascal[n][k];
}

std::int64_t krawtchouk(int m, int k, int w) {
  check(0 <= k && k <= m && 0 <= w && w <= m && m <= kMaxEdges, "Krawtchouk index out of range");
  thread_local std::array<std::vector<std::int64_t>, kMaxEdges + 1> tables;
  auto& table = tables[m];
  if (table.empty()) {
    for (int degree = 0; degree <= m; ++degree) {
      for (int size = 0; size <= m; ++size) {
        std::int64_t sum = 0;
        for (int i = 0; i <= degree; ++i) {
          sum += alternating(i) * binomial(size, i) * binomial(m - size, degree - i);
        }
        table.push_back(sum);
      }
    }
  }
  return table[k * (m + 1) + w];
}

std::optional<Rational> parse_rational(std::string_view text) {
  if (text.size() > kMaxNumberLength) {
    throw InputError(fmt::format("{} has {} characters, and a number may have at most {}",
                                 in_quotes(text), text.size(), kMaxNumberLength));
  }
  const std::string plain = with_plain_signs(text);
  text = plain;
  const auto slash = text.find('/');
  if (slash == std::string_view::npos) return parse_decimal(text);
  const auto numerator = parse_decimal(text.substr(0, slash));
  const auto denominator = parse_decimal(text.substr(slash + 1));
  if (!numerator || !denominator || *denominator == 0) return std::nullopt;
  return Rational(*numerator / *denominator);
}

}  // namespace ufv
