// The stated errors of both designs, against the exact engine. bench/sampled_errors.cpp does the
// same with far more seeds and settings, and at higher orders.
#include <fmt/format.h>

#include <cmath>
#include <map>

#include "sums/pooling.hpp"
#include "support.hpp"

namespace ufv {
namespace {

const VirialOrder& exact_order_7(int d) {
  static std::map<int, SharedCoefficients> sets;
  if (!sets.contains(d)) sets[d] = computed_set(fmt::format(R"({{"l": 7, "d": {}}})", d));
  return sets[d]->order(7, d);
}

VirialOrder sampled_order(int l, int d, const std::string& settings, int seed) {
  return computed_set(fmt::format(R"({{"engine": "sampled", "l": {}, "d": {}, {}, "seed": {}}})", l,
                                  d, settings, seed))
      ->order(l, d);
}

/// Returns the miss over the stated error, for each k and for A from -0.5 to 1 in these steps.
std::vector<double> misses_of(const VirialOrder& found, const VirialOrder& truth, int steps) {
  std::vector<Rationals> combinations;
  for (int k = found.proven_count; k < truth.count(); ++k)
    combinations.push_back(weights_of_power(k));
  for (int step = -steps / 2; step <= steps; ++step)
    combinations.push_back(weights_of_value(ratio(2 * step + 1, 2 * steps), truth.count()));
  std::vector<double> misses;
  for (const Rationals& weights : combinations) {
    const Enclosure value = found.sum(weights);
    misses.push_back(Rational(abs(value.middle - truth.sum(weights).middle) / value.error).get_d());
  }
  return misses;
}

double worst_miss(const VirialOrder& found, const VirialOrder& truth, int steps = 20) {
  return std::ranges::max(misses_of(found, truth, steps));
}

TEST(SampledErrors, AreTheScatterOverSeedsAndHold) {
  for (const char* settings : {R"("depth": 7, "effort": 0.3)", R"("core_hours": 1e-6)"}) {
    std::vector<double> misses;
    double squares = 0;
    int ratios = 0;
    for (const int d : {1, 2, 3, 5}) {
      const VirialOrder& truth = exact_order_7(d);
      for (int seed = 0; seed < 10; ++seed) {
        const VirialOrder found = sampled_order(7, d, settings, seed);
        std::ranges::copy(misses_of(found, truth, 10), std::back_inserter(misses));
        for (const Rational& A : {ratio(-1, 2), ratio(3, 10), Rational(1)}) {
          const Rationals weights = weights_of_value(A, 22);
          const Rational miss = found.sum(weights).middle - truth.sum(weights).middle;
          squares +=
              std::pow(Rational(miss / found.uncertainty.standard_error_of(weights)).get_d(), 2);
          ++ratios;
        }
      }
    }
    // The allowance for a small sample raises a standard error by up to √2.
    EXPECT_NEAR(std::sqrt(squares / ratios), 0.9, 0.3) << settings;
    EXPECT_LE(std::ranges::max(misses), 2) << settings;
    EXPECT_LE(std::ranges::count_if(misses, [](double miss) { return miss > 1; }),
              std::ssize(misses) / 100)
        << settings;
  }
}

// In these two runs, both of the last two changes pass through zero at one A.
TEST(SampledErrors, HaveNoWindowOfAInWhichTheyDip) {
  EXPECT_LE(worst_miss(sampled_order(7, 3, R"("depth": 12)", 3), exact_order_7(3), 200), 1);
  EXPECT_LE(
      worst_miss(sampled_order(7, 20, R"("depth": 8, "effort": 1e-5)", 1), exact_order_7(20), 200),
      1);
}

// At this A the sample scatters by 6e-6, and a remainder that does not cancel between the strata
// would double the error.
TEST(SampledErrors, AreNotNeedlesslyWide) {
  const Uncertainty found = sampled_order(8, 3, R"("depth": 9, "effort": 0.03)", 5).uncertainty;
  const Rationals weights = weights_of_value(ratio(1, 4), 29);
  EXPECT_LE(found.error_of(weights), 6 * found.standard_error_of(weights));
}

// Most graphs of this design stop at the depth 7, in a mode that rounds six times as coarsely as
// that of the next level. Up to k = 7 there is no other error.
TEST(SampledErrors, CoverTheRoundingOfEveryLevel) {
  const Rationals weights = weights_of_power(7);
  int passed = 0;
  for (int seed = 1; seed <= 8; ++seed) {
    const Enclosure found =
        sampled_order(7, 3, R"("core_hours": 2e-5, "target_A": -2)", seed).sum(weights);
    passed += abs(found.middle - exact_order_7(3).values[7]) > found.error ? 1 : 0;
  }
  EXPECT_LE(passed, 1);
}

TEST(SampledErrors, ShrinkAndHoldInAPoolAndWithProvenPowers) {
  const Rationals weights = weights_of_value(ratio(3, 10), 22);
  for (const int d : {1, 3}) {
    const VirialOrder& truth = exact_order_7(d);
    std::vector<Enclosure> proven(6);
    for (int k = 0; k < 6; ++k) proven[k] = {truth.values[k], power_of_ten(-60)};
    std::vector<VirialOrder> parts;
    for (int seed = 1; seed <= 9; ++seed) {
      const VirialOrder& part =
          parts.emplace_back(sampled_order(7, d, R"("core_hours": 1e-6)", seed));
      const VirialOrder corrected = with_proven_powers(part, proven);
      EXPECT_LE(worst_miss(corrected, truth), 1) << d << ' ' << seed;
      EXPECT_LT(corrected.sum(weights).error, part.sum(weights).error) << d << ' ' << seed;
    }
    const VirialOrder pooled = pooled_mean({parts});
    EXPECT_LE(worst_miss(pooled, truth), 1) << d;
    EXPECT_LT(pooled.sum(weights).error, parts[0].sum(weights).error) << d;
    double mean = 0;
    for (const VirialOrder& part : parts)
      mean += part.uncertainty.standard_error_of(weights).get_d() / 9;
    EXPECT_NEAR(pooled.uncertainty.standard_error_of(weights).get_d() / mean, 1 / 3.0, 0.05) << d;
  }
}

// With one weight for all k, a pool is far worse than its better part at some A. With matrix
// weights but no taper, it misses by more than its error at d = 12.
TEST(SampledErrors, HoldInAPoolOfDesignsAndStayNearThoseOfTheBetterOne) {
  for (const int d : {3, 12}) {
    for (int seed = 1; seed <= 3; ++seed) {
      const VirialOrder first =
          sampled_order(7, d, R"("core_hours": 3e-6, "target_A": 0.6)", 200 + seed);
      const VirialOrder second = sampled_order(7, d, R"("depth": 9, "effort": 0.01)", 400 + seed);
      const VirialOrder pooled = pooled_mean({{first}, {second}});
      EXPECT_LE(worst_miss(pooled, exact_order_7(d)), 1) << d << ' ' << seed;
      for (int step = -10; step <= 20; ++step) {
        const Rationals weights = weights_of_value(ratio(2 * step + 1, 40), 22);
        EXPECT_LT(pooled.sum(weights).error,
                  3 * std::min(first.sum(weights).error, second.sum(weights).error))
            << d << ' ' << seed << ' ' << step;
      }
    }
  }
}

}  // namespace
}  // namespace ufv
