// The expected values are those of exact runs, which tests/reference holds to the literature.
#include "base/error.hpp"
#include "load/packed_set.hpp"
#include "questions/coefficients/coefficients.hpp"
#include "support.hpp"

namespace ufv {
namespace {

/// Returns the integers up to order 5, then order 6 with three proven powers and sampled beyond,
/// and order 7 at k = 0. That is the shape of a shipped set with a sampled order.
SharedCoefficients mixed_set() {
  const SharedCoefficients exact = computed_set(R"({"l": 7})");
  StoredOrders orders;
  for (int k = 0; k < 3; ++k) orders[6].decimals.push_back(exact->values(6, 60, 3)[k].text);
  orders[6].estimates.emplace(
      computed_set(R"({"l": 6, "engine": "sampled", "depth": 9, "effort": 0.4})")->order(6, 3));
  orders[7].decimals.push_back(exact->values(7, 60, 3)[0].text);
  const RunState low = computed(R"({"l": 5})");
  return std::make_shared<const CoefficientSet>(
      low.problem, 30, std::make_shared<const Table>(low.progress.table), orders);
}

TEST(CoefficientSet, ASampledOrderBesideProvenOnesKeepsItsErrorsAndIsNoDefault) {
  const SharedCoefficients set = mixed_set();
  EXPECT_EQ(set->highest_complete_order(), 6);
  EXPECT_EQ(set->default_order(false), 5);
  EXPECT_EQ(set->default_order(true), 7);
  EXPECT_EQ(set->proven_count(5), 11);
  EXPECT_EQ(set->proven_count(6), 3);
  EXPECT_FALSE(set->has_estimates(5));
  EXPECT_FALSE(set->has_estimates(7, true));
  EXPECT_TRUE(set->has_estimates(6));

  const std::vector<Decimal> values = set->values(6, 30, 3);
  EXPECT_TRUE(!values[2].error && values[3].error);
  const std::vector<Decimal> at = set->values_at(6, {0, ratio(3, 10)}, 30, 3);
  EXPECT_EQ(at[0].text, values[0].text);
  EXPECT_FALSE(at[0].error);
  const Enclosure found = from_decimal(at[1]);
  const Decimal truth = computed_set(R"({"l": 6})")->values_at(6, {ratio(3, 10)}, 30, 3)[0];
  EXPECT_TRUE(at[1].error && abs(found.middle - from_decimal(truth).middle) < found.error);
  EXPECT_GT(VirialSeries(set, 6, 3).errors_at(ratio(3, 10))[6], 0);
  EXPECT_EQ(VirialSeries(set, 6, 3).errors_at(0)[6], 0);

  const QueriedResult queried(set);
  EXPECT_TRUE(table(queried, {}).remarks.warnings.empty());
  EXPECT_TRUE(says(table(queried, {}).remarks.caveats.at(0), "Higher orders"));
  EXPECT_TRUE(says(table(queried, {{}, 6, {}}).remarks.warnings.at(0), "three standard errors"));
}

TEST(CoefficientSet, UsesAnEstimateThatIsSmallerThanItsError) {
  const SharedCoefficients set =
      computed_set(R"({"l": 7, "engine": "sampled", "depth": 5, "effort": 0.01})");
  const std::vector<Decimal> printed = set->values(7, 30, 3);
  int unknown = 0;
  for (int k = 0; k <= 21; ++k) {
    unknown += printed[k].has_no_digit() ? 1 : 0;
    EXPECT_NE(set->order(7, 3).values[k], 0);
  }
  EXPECT_GT(unknown, 5);
}

TEST(CoefficientSet, ComesBackFromItsBytesWithAllOfItsUncertainty) {
  const SharedCoefficients set = mixed_set();
  std::string bytes = pack_set(*set);
  const SharedCoefficients copy = unpack_set(bytes);
  for (int l = 2; l <= 6; ++l) {
    for (const Rationals& weights : {weights_of_value(ratio(2, 5), 16), weights_of_power(9)}) {
      EXPECT_EQ(copy->order(l, 3).sum(weights).middle, set->order(l, 3).sum(weights).middle);
      EXPECT_EQ(copy->order(l, 3).sum(weights).error, set->order(l, 3).sum(weights).error);
    }
  }
  bytes.back() ^= 1;
  EXPECT_THROW(unpack_set(bytes), CheckError);
}

TEST(CoefficientSet, RefusesATruncatedOrderAtAnyAttractionButZero) {
  const SharedCoefficients set = computed_set(R"({"l": 5, "k_max": 3})");
  EXPECT_EQ(set->highest_complete_order(), 3);
  EXPECT_EQ(set->values_at(5, {0}, 10, 3)[0].text, "1.332565517e-2");
  EXPECT_TRUE(says(message_of<InputError>([&] { set->values_at(4, {1}, 10, 3); }), "k_max = 3"));
}

}  // namespace
}  // namespace ufv
