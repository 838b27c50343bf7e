// Chooses primes, and rebuilds an integer from its residues by the Chinese remainder theorem.
#include "kernel/modular/modular.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

#include "base/error.hpp"

namespace ufv {

Residue inverse_mod(Residue a, Residue p) {
  std::int64_t x = 0;  // Euclid keeps |x| <= p
  std::int64_t next_x = 1;
  Residue rest = p;
  for (a %= p; a != 0;) {
    x = std::exchange(next_x, x - static_cast<std::int64_t>(rest / a) * next_x);
    rest = std::exchange(a, rest % a);
  }
  check(rest == 1, "a number has no inverse modulo a prime");
  return x < 0 ? x + p : x;
}

std::vector<Residue> choose_primes(int prime_bits, double product_bits, std::uint64_t avoid) {
  check(14 <= prime_bits && prime_bits <= 52, "no primes of that size");
  thread_local std::array<std::vector<Residue>, 53> known_by_bits;
  std::vector<Residue>& known = known_by_bits[prime_bits];
  const Residue top = Residue{1} << prime_bits;

  std::vector<Residue> primes;
  double bits = 0;
  for (std::size_t i = 0;; ++i) {
    if (i == known.size()) {
      Residue candidate = known.empty() ? top - 1 : known.back() - 2;
      while (mpz_probab_prime_p(Integer(candidate).get_mpz_t(), 25) == 0) candidate -= 2;
      check(candidate > top / 2, "ran out of primes");
      known.push_back(candidate);
    }
    if (avoid % known[i] == 0) continue;
    primes.push_back(known[i]);
    if (primes.size() > 1 && bits > product_bits) return primes;
    bits += std::log2(static_cast<double>(known[i]));
  }
}

const std::vector<Residue>& RationalWeights::modulo(Residue p) const {
  std::vector<Residue>& residues = residues_[p];
  for (std::size_t i = residues.size(); i < values_.size(); ++i) {
    residues.push_back(multiply_mod(mpz_fdiv_ui(values_[i].get_num_mpz_t(), p),
                                    inverse_mod(mpz_fdiv_ui(values_[i].get_den_mpz_t(), p), p), p));
  }
  return residues;
}

Reconstruction::Reconstruction(std::vector<Residue> primes)
    : primes_(std::move(primes)), products_{1} {
  for (std::size_t i = 0; i + 1 < primes_.size(); ++i) {
    inverses_.push_back(inverse_mod(mpz_fdiv_ui(products_[i].get_mpz_t(), primes_[i]), primes_[i]));
    Integer next = products_[i] * primes_[i];
    products_.push_back(std::move(next));
  }
}

// Garner's algorithm, with each digit taken between -p/2 and p/2.
Integer Reconstruction::rebuild(const std::vector<Residue>& residues) const {
  Integer value;
  if (std::all_of(residues.begin(), residues.end(), [](Residue r) { return r == 0; })) return value;
  for (std::size_t i = 0; i < inverses_.size(); ++i) {
    const Residue p = primes_[i];
    const Residue gap = residues[i] + p - mpz_fdiv_ui(value.get_mpz_t(), p);
    const Residue digit = multiply_mod(gap, inverses_[i], p);
    if (digit <= p / 2) {
      mpz_addmul_ui(value.get_mpz_t(), products_[i].get_mpz_t(), digit);
    } else {
      mpz_submul_ui(value.get_mpz_t(), products_[i].get_mpz_t(), p - digit);
    }
  }
  check(mpz_fdiv_ui(value.get_mpz_t(), primes_.back()) == residues.back(),
        "the spare prime does not confirm the reconstruction");
  return value;
}

}  // namespace ufv
