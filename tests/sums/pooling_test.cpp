// The expected numbers are worked out by hand from equations (30) and (31) of docs/method.md.
#include "sums/pooling.hpp"

#include "support.hpp"

namespace ufv {
namespace {

TEST(Pooling, VariancesShrinkButRemaindersAndBoundsDoNot) {
  const auto mean_of = [](const Uncertainty& first, const Uncertainty& second) {
    return pooled_mean({{{{10}, first}}, {{{20}, second}}}).sum({1});
  };
  const Enclosure independent = mean_of({{0}, {1}}, {{0}, {4}});
  EXPECT_NEAR(independent.middle.get_d(), 12, 1e-9);
  EXPECT_NEAR(independent.error.get_d(), 3 * std::sqrt(0.8), 1e-9);
  EXPECT_NEAR(mean_of({{0}, {}, {1}}, {{0}, {}, {4}}).error.get_d(), 0.8 + 0.2 * 2, 1e-12);
  EXPECT_NEAR(mean_of({{1}}, {{2}}).error.get_d(), 0.8 + 0.2 * 2, 1e-12);
}

TEST(Pooling, RunsOfOneDesignHaveEqualWeights) {
  const VirialOrder first{{10}, {{1}, {1}, {4}}};
  const VirialOrder second{{20}, {{3}, {3}, {14}}};
  const Enclosure mean = pooled_mean({{first, second}}).sum({1});
  EXPECT_EQ(mean.middle, 15);
  EXPECT_NEAR(mean.error.get_d(), 3 * 1 + 3 + 2, 1e-9);
}

TEST(Pooling, EachPowerComesFromTheDesignThatKnowsIt) {
  const Rational huge = power_of_ten(12);
  const VirialOrder low{{1, 500}, {{0, 0}, {1, 0, huge}}};
  const VirialOrder high{{-700, 2}, {{0, 0}, {huge, 0, 4}}};
  const std::vector<Enclosure> values = pooled_mean({{low}, {high}}).enclosures();
  EXPECT_NEAR(values[0].middle.get_d(), 1, 1e-6);
  EXPECT_NEAR(values[0].error.get_d(), 3, 1e-6);
  EXPECT_NEAR(values[1].middle.get_d(), 2, 1e-6);
  EXPECT_NEAR(values[1].error.get_d(), 6, 1e-6);
}

TEST(Pooling, AProvenPowerCorrectsThoseWhoseErrorsGoWithIt) {
  // The errors are x, y - 2x and 3x, for independent x and y of variance 1. Here x = 0.5.
  const VirialOrder estimate{{ratio(3, 2), 7, 10}, {{0, 0, 0}, {1, -2, 5, 3, -6, 9}}};
  const VirialOrder corrected = with_proven_powers(estimate, {{1, 0}});
  EXPECT_EQ(corrected.proven_count, 1);
  const std::vector<Enclosure> values = corrected.enclosures();
  EXPECT_TRUE(values[0].middle == 1 && values[0].error == 0);
  EXPECT_NEAR(values[1].middle.get_d(), 8, 1e-9);
  EXPECT_NEAR(values[1].error.get_d(), 3, 1e-9);
  EXPECT_NEAR(values[2].middle.get_d(), 8.5, 1e-9);
  EXPECT_NEAR(values[2].error.get_d(), 0, 1e-9);
}

}  // namespace
}  // namespace ufv
