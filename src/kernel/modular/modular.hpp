// Arithmetic modulo primes below 2^52, and the way back to integers.
#pragma once

#include <cstdint>
#include <map>
#include <vector>

#include "base/numbers.hpp"

namespace ufv {

using Residue = std::uint64_t;

inline Residue multiply_mod(Residue a, Residue b, Residue p) {
  return static_cast<Residue>(static_cast<UInt128>(a) * b % p);
}

inline Residue reduce_mod(Int128 value, Residue p) {
  const auto rest = static_cast<std::int64_t>(value % static_cast<Int128>(p));
  return rest < 0 ? rest + p : rest;
}

Residue inverse_mod(Residue a, Residue p);

/// Returns the largest primes below 2^prime_bits that do not divide `avoid`: as many as make a
/// product above 2^product_bits, and then one spare. Needs 14 <= prime_bits <= 52.
std::vector<Residue> choose_primes(int prime_bits, double product_bits, std::uint64_t avoid);

/// Fractions whose denominators have only small prime factors, with their residues modulo any
/// larger prime. One thread uses an object at a time.
class RationalWeights {
 public:
  explicit RationalWeights(Rationals values) : values_(std::move(values)) {}

  const std::vector<Residue>& modulo(Residue p) const;

 private:
  Rationals values_;
  mutable std::map<Residue, std::vector<Residue>> residues_;
};

/// The Chinese remainder theorem, with the last prime kept as a witness.
class Reconstruction {
 public:
  explicit Reconstruction(std::vector<Residue> primes);

  /// Returns the integer of least size with these residues modulo all primes but the last. Throws
  /// CheckError unless it also has the last residue.
  Integer rebuild(const std::vector<Residue>& residues) const;

 private:
  std::vector<Residue> primes_;
  Integers products_;              ///< The product of the primes before each one.
  std::vector<Residue> inverses_;  ///< The inverses of those products.
};

}  // namespace ufv
