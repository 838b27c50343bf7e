#include "sums/coefficients.hpp"
#include "support.hpp"

namespace ufv {
namespace {

std::vector<std::string> decimals(const RunState& state, int l, int digits) {
  return Coefficients(state.problem, state.progress.table, l).decimals(digits);
}

TEST(TwoGaussian, NearlyEqualRangesTendToTheAttractiveModel) {
  // With ratio 1 + ε, f is the attractive model's at εA, up to relative terms of order ε.
  const RunState near = computed(
      R"({"l": 5, "model": "two-gaussian", "range_ratio": 1.0000000000000000000000000000000000000001})");
  const RunState limit = computed(R"({"l": 5})");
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

// At d = 2 every term is rational, so the true value is known, and the fixed point misses it.
TEST(Mixtures, TheRoundingErrorLiesWithinItsBound) {
  const RunState run = computed(R"({"l": 2, "d": 2, "model": "scaled", "p": 7})");
  const Enclosure found = Coefficients(run.problem, run.progress.table, 2).enclose(100)[0];
  const Rational miss = abs(found.middle - ratio(363, 140));  // B*_2 is the harmonic number H_7.
  EXPECT_GT(miss, 0);
  EXPECT_LT(miss, found.error);
}

}  // namespace
}  // namespace ufv
