#include "kernel/modular/modular.hpp"

#include "base/error.hpp"
#include "random.hpp"

namespace ufv {
namespace {

TEST(Reconstruction, TheSparePrimeNoticesTooFewPrimes) {
  const std::vector<Residue> primes = choose_primes(49, 90, 1);
  const auto residues = [&](const Integer& value) {
    std::vector<Residue> list;
    list.reserve(primes.size());
    for (const Residue p : primes) list.push_back(mpz_fdiv_ui(value.get_mpz_t(), p));
    return list;
  };
  const Reconstruction reconstruction(primes);
  const Integer fits = -(Integer(1) << 89);
  EXPECT_EQ(reconstruction.rebuild(residues(fits)), fits);
  EXPECT_THROW(reconstruction.rebuild(residues(fits << 20)), CheckError);
}

}  // namespace
}  // namespace ufv
