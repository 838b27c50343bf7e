// Products and powers of series. The power follows the recurrence of equation (13) of
// docs/method.md.
#include "engine/power_series.hpp"

#include <algorithm>

#include "base/error.hpp"

namespace ufv {

Integers multiply_series(const Integers& a, const Integers& b, std::size_t length) {
  Integers product(length);
  for (std::size_t i = 0; i < a.size(); ++i) {
    if (a[i] == 0) continue;
    for (std::size_t j = 0; j < b.size() && i + j < length; ++j) {
      mpz_addmul(product[i + j].get_mpz_t(), a[i].get_mpz_t(), b[j].get_mpz_t());
    }
  }
  return product;
}

Integers rescale_series(Integers q, const Integer& scale, const Integer& divisor) {
  Integer factor = 1;
  for (Integer& coefficient : q) {
    coefficient = divide_exactly(coefficient * factor, divisor, "a rescaled series is not whole");
    factor *= scale;
  }
  return q;
}

Integers inverse_half_power(const Integers& a, int d, std::size_t length) {
  check(a.at(0) == 1, "a series does not start with 1");
  Integers h{1};
  Integer term;
  for (std::size_t k = 1; k < length; ++k) {
    Integer sum;
    for (std::size_t i = 1; i <= std::min(k, a.size() - 1); ++i) {
      term = a[i] * (2 * (k - i) + d * i);
      mpz_submul(sum.get_mpz_t(), term.get_mpz_t(), h[k - i].get_mpz_t());
    }
    check(mpz_tdiv_q_ui(sum.get_mpz_t(), sum.get_mpz_t(), 2 * k) == 0, "a series is not whole");
    h.push_back(std::move(sum));
  }
  return h;
}

}  // namespace ufv
