#include "series/coefficients.hpp"
#include "series/expression.hpp"
#include "support.hpp"

namespace ufv {
namespace {

std::vector<std::string> decimals(const Record& record, int l, int digits) {
  return Coefficients(record.problem, record.ledger.table, l).decimals(digits);
}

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

// The paper's eqs. c2 and c6.
TEST(Coefficients, SecondAndThirdHaveThePapersClosedForms) {
  for (const int d : {1, 2, 3, 4, 7, 100}) {
    const Record record = computed(R"({"l": 3, "d": )" + std::to_string(d) + "}");
    const Coefficients second(record.problem, record.ledger.table, 2);
    EXPECT_EQ(second.closed_form(0), (ClosedForm{{1, 1}}));
    EXPECT_EQ(second.closed_form(1), (ClosedForm{{1, -d}}));
    const Rationals bracket{1, -2 * d, ratio(2 * d * (2 * d + 1), 3),
                            ratio(-4 * d * (d + 2) * (2 * d - 1), 27)};
    for (int k = 0; k <= 3; ++k) {
      const Rational value = bracket[k] * ratio(4, power(Integer(3), 1 + (d + 1) / 2));
      EXPECT_EQ(Coefficients(record.problem, record.ledger.table, 3).closed_form(k),
                (ClosedForm{{d % 2 == 0 ? 1 : 3, value}}));
    }
  }
}

TEST(Coefficients, EveryLengthIsTheRoundedRationalAtEvenD) {
  for (const char* config : {R"({"l": 5, "d": 2})", R"({"l": 5, "d": 100})"}) {
    const Record record = computed(config);
    for (int l = 2; l <= 5; ++l) {
      const Coefficients coefficients(record.problem, record.ledger.table, l);
      for (const int digits : {1, 2, 3, 4, 5, 6, 7, 30, 1000}) {
        const std::vector<std::string> found = coefficients.decimals(digits);
        for (int k = 0; k < coefficients.count(); ++k) {
          EXPECT_EQ(found[k], to_decimal(coefficients.closed_form(k)[1], digits));
        }
      }
    }
  }
}

TEST(Coefficients, EnclosuresHoldTheTrueValue) {
  const Record record = computed(R"({"l": 6})");
  const Coefficients coefficients(record.problem, record.ledger.table, 6);
  for (const int bits : {1, 10, 60}) {
    for (int k = 0; k < coefficients.count(); ++k) {
      const Enclosure& rough = coefficients.enclose(bits)[k];
      EXPECT_LT(abs(rough.middle - coefficients.enclose(500)[k].middle), rough.error);
    }
  }
}

TEST(Coefficients, FindZerosAndTiesBehindSquareRoots) {
  // At d = 1, entry 0 of a row is divided by √P: 1/√2 - 2/√8 is zero, and -4/3 of -15/√64 is 2.5.
  const Problem problem = problem_of(R"({"l": 3, "d": 1, "k_max": 0})");
  Table table;
  table.add({3, 2}, {1});
  table.add({3, 8}, {-2});
  EXPECT_EQ(Coefficients(problem, table, 3).decimals(5)[0], "0");
  table.add({3, 64}, {-15});
  EXPECT_EQ(Coefficients(problem, table, 3).decimals(1)[0], "3");
}

TEST(Coefficients, RealDimensionFollowsTheClosedForm) {
  const Record record = computed(R"({"l": 3, "d": "symbolic"})");
  // B*(3,0) = 4 / 3^(1 + d/2), so its fourth power at d = 5/2 is 4^4 / 3^9.
  const Coefficients coefficients(record.problem, record.ledger.table, 3, ratio(5, 2));
  const Enclosure value = coefficients.enclose(200)[0];
  EXPECT_LT(power(Rational(value.middle - value.error), 4), ratio(256, 19683));
  EXPECT_GT(power(Rational(value.middle + value.error), 4), ratio(256, 19683));
  EXPECT_EQ(coefficients.decimals(12)[1], "-1.68852374589");
}

TEST(TwoGaussian, NearlyEqualRangesTendToTheAttractiveModel) {
  // With ratio 1 + ε, f is the attractive model's at εA, up to relative terms of order ε.
  const Record near = computed(
      R"({"l": 5, "model": "two-gaussian", "range_ratio": 1.0000000000000000000000000000000000000001})");
  const Record limit = computed(R"({"l": 5})");
  const auto found = decimals(near, 5, 60);
  const auto expected = decimals(limit, 5, 30);
  for (int k = 0; k <= 10; ++k) {
    EXPECT_GE(found[k].size(), 61U);
    EXPECT_EQ(
        to_decimal(Rational(parse_rational(found[k].substr(0, found[k].find('e'))).value()), 30),
        expected[k].substr(0, expected[k].find('e')));
  }
}

TEST(Mixtures, ReduceToPureRepulsion) {
  const std::string expected = decimals(computed(R"({"l": 5, "d": 7})"), 5, 60)[0];
  const auto equal =
      decimals(computed(R"({"l": 5, "d": 7, "model": "two-gaussian", "range_ratio": 1})"), 5, 60);
  EXPECT_EQ(equal[0], expected);
  EXPECT_EQ(equal[7], "0");
  EXPECT_EQ(decimals(computed(R"({"l": 5, "d": 7, "model": "scaled", "p": 1})"), 5, 60)[0],
            expected);
}

TEST(Expression, IsWrittenInEachNotation) {
  const Record record = computed(R"({"l": 3})");
  const auto written = [&](Notation notation) {
    return expression(record.problem, record.ledger.table, 3, 1, notation);
  };
  EXPECT_EQ(written(Notation::text), "-8/9*sqrt(3)");
  EXPECT_EQ(written(Notation::latex), R"(-\frac{8}{9} \sqrt{3})");
  EXPECT_EQ(written(Notation::sympy), "-Rational(8, 9)*sqrt(3)");
}

}  // namespace
}  // namespace ufv
