#include "sums/coefficients.hpp"
#include "support.hpp"

namespace ufv {
namespace {

TEST(Decimal, RoundsToTheNearest) {
  EXPECT_EQ(to_decimal(ratio(2, 3), 4), "6.667e-1");
  EXPECT_EQ(to_decimal(ratio(-9996, 1000), 3), "-1.00e+1");
  EXPECT_EQ(to_decimal(ratio(25, 10), 1), "3");
  EXPECT_EQ(to_decimal(ratio(1, 1000), 2), "1.0e-3");
  EXPECT_EQ(to_decimal(Rational(999), 3), "9.99e+2");
  EXPECT_EQ(to_decimal(Rational(0), 3), "0");
}

TEST(Decimal, PrintsOnlyWhatIsKnown) {
  const Enclosure value{ratio(123449, 100000), ratio(2, 100000)};
  EXPECT_FALSE(to_decimal(value, 4));
  EXPECT_EQ(known_digits(value, 30), "1.2345");
  EXPECT_EQ(known_digits({0, ratio(1, 1000)}, 30), "0 +- 2e-3");
}

}  // namespace
}  // namespace ufv
