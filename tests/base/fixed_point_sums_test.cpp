#include "base/fixed_point_sums.hpp"

#include <cmath>

#include "support.hpp"

namespace ufv {
namespace {

TEST(FixedPointSums, AreTheSumsOfGmpsIntegers) {
  constexpr int kPlaces = 150;
  Random random(2015);
  FixedPointSums sums(3, kPlaces, 300);
  Integers expected(3);
  for (int term = 0; term < 3000; ++term) {
    const double value = std::ldexp(static_cast<double>(static_cast<std::int64_t>(random.bits())),
                                    random.leaning(-400, 100));
    const int exponent = random.leaning(-100, 100);
    sums.add(term % 3, value, exponent);
    const Rational exact(std::ldexp(value, exponent + kPlaces));
    Integer floor;
    mpz_fdiv_q(floor.get_mpz_t(), exact.get_num_mpz_t(), exact.get_den_mpz_t());
    expected[term % 3] += floor;
  }
  EXPECT_EQ(sums.first(3), expected);
}

TEST(FixedPointSums, RefuseATermThatIsTooLargeOrNotFinite) {
  for (const double value : {0x1p200, double{INFINITY}, double{NAN}})
    EXPECT_THROW(FixedPointSums(1, 10, 100).add(0, value, 0), CheckError) << value;
}

}  // namespace
}  // namespace ufv
