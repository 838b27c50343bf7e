#include "base/error.hpp"
#include "support.hpp"

namespace ufv {
namespace {

TEST(Numbers, ReadsRationalsExactly) {
  EXPECT_EQ(parse_rational("0.1"), ratio(1, 10));
  EXPECT_EQ(parse_rational(" 3 / 2 "), ratio(3, 2));
  EXPECT_EQ(parse_rational("-2.50e-1"), ratio(-1, 4));
  EXPECT_EQ(parse_rational("010"), Rational(10));
  for (const char* bad : {"", ".", "1/0", "nan", "inf", "1e", "0x10", "1,5"}) {
    EXPECT_FALSE(parse_rational(bad)) << bad;
  }
  EXPECT_TRUE(says(message_of<InputError>([] { parse_rational("1e999999999999"); }), "exponent"));
  EXPECT_TRUE(says(message_of<InputError>([] { parse_rational("0." + std::string(1000, '3')); }),
                   "1002 characters"));
}

TEST(Numbers, KrawtchoukPolynomialsAreOrthogonalAtTheLargestSize) {
  constexpr int m = 45;
  for (int j = 0; j <= m; j += 5) {
    for (int k = 0; k <= m; k += 5) {
      Integer sum;
      for (int w = 0; w <= m; ++w)
        sum += Integer(binomial(m, w)) * krawtchouk(m, j, w) * krawtchouk(m, k, w);
      EXPECT_EQ(sum, j == k ? Integer(Integer(binomial(m, k)) << m) : Integer(0));
    }
  }
  EXPECT_THROW(krawtchouk(46, 0, 0), CheckError);
  EXPECT_THROW(binomial(65, 1), CheckError);
}

TEST(Numbers, Interpolates) {
  EXPECT_EQ(interpolate({-3, 5, 7, 15, 41}, -1), (Integers{5, 3, -3, 2, 0}));
  EXPECT_THROW(interpolate({0, 0, 1}, 0), CheckError);
}

TEST(Numbers, ConvertsWideIntegers) {
  EXPECT_EQ(to_integer(-(Int128{1} << 100) + 5), 5 - (Integer(1) << 100));
}

}  // namespace
}  // namespace ufv
