#include "base/error.hpp"
#include "questions/coefficients/coefficients.hpp"
#include "questions/fluid/eos.hpp"
#include "questions/fluid/lennard_jones.hpp"
#include "questions/fluid/phases.hpp"
#include "support.hpp"

namespace ufv {
namespace {

QueriedResult six() {
  static const SharedCoefficients set = computed_set(R"({"l": 6})");
  return QueriedResult(set);
}

EosRequest by_pressure(const Numbers& A, const Numbers& pressure, std::optional<int> order) {
  EosRequest request;
  request.A = A;
  request.pressure = pressure;
  request.approach.order = order;
  return request;
}

TEST(Questions, NameAnArgumentAsEachCallerWritesIt) {
  EosRequest request;
  request.A = {0.3};
  request.number_density = {-1.0};
  request.units.a = 2.0;
  const std::string message = message_of<InputError>([&] { eos(six(), request); });
  EXPECT_TRUE(spelled(message, Spelling::flags).starts_with("--number-density must be"));
  EXPECT_TRUE(spelled(message, Spelling::keywords).starts_with("number_density must be"));
  EXPECT_EQ(spelled(argument("k_max", "a_b") + " my_file", Spelling::flags), "--k-max a_b my_file");
  EXPECT_EQ(spelled(argument("order", "8"), Spelling::keywords), "order=8");
}

TEST(Questions, HoldTheLimitsInAnyUnits) {
  for (const bool is_pressure : {false, true}) {
    EosRequest request;
    request.A = {0.1};
    (is_pressure ? request.pressure : request.number_density) = {1e39};
    request.units.a = 1e29;
    request.units.kT = 1.0;
    request.pade = true;
    EXPECT_TRUE(
        says(message_of<InputError>([&] { eos(six(), request); }), "must be a number from 0 to"));
  }
}

// At order 3 and A = 0.45, Maxwell's pressure is 0.700841837378.
TEST(Questions, GiveTheStableBranchAtAPressure) {
  const EosAnswer answer = eos(six(), by_pressure({0.45}, {0.01, 0.70084, 0.70085, 1.0, 50.0}, 3));
  const std::array branches{"gas", "gas", "liquid", "liquid", "liquid"};
  for (std::size_t i = 0; i < branches.size(); ++i) EXPECT_EQ(answer.states[i].branch, branches[i]);
  EXPECT_NEAR(answer.states[1].density, 1.05089117689, 1e-4);
  EXPECT_NEAR(answer.states[2].density, 7.09224434571, 1e-4);
  EXPECT_TRUE(says(answer.states[1].finding, "7.092") && says(answer.states[2].finding, "1.05"));
  EXPECT_NEAR(answer.states[4].properties.pressure.value, 50, 1e-10);

  // Just beyond the critical point, the loop is narrower than a step of the search.
  const Binodal narrow =
      coexistence(six(), {Numbers{0.4364745}, {3, {}}}).isotherms[0].loop.binodal.value();
  const auto near =
      eos(six(), by_pressure({0.4364745}, {narrow.pressure - 1e-11, narrow.pressure + 1e-11}, 3))
          .states;
  EXPECT_EQ(near[0].branch + near[1].branch, "gasliquid");
}

TEST(Questions, KeepTheOtherRowsIfOnePressureHasNoDensity) {
  const EosAnswer answer = eos(six(), by_pressure({0.3, 0.4}, {2.0}, std::nullopt));
  EXPECT_NEAR(answer.states[0].density, 1.605, 0.003);
  EXPECT_TRUE(std::isnan(answer.states[1].density) && says(answer.states[1].finding, "no density"));
}

TEST(Questions, AColumnHasOneTypeWhateverTheData) {
  const auto types = [](const Report& report) {
    std::vector<std::pair<std::string, std::size_t>> list;
    list.reserve(report.columns.size());
    for (const Column& column : report.columns)
      list.emplace_back(column.name, column.values.index());
    return list;
  };
  EXPECT_EQ(types(report(critical(six(), 3))), types(report(critical(six(), 4))));
  EXPECT_EQ(types(report(lennard_jones(six(), {.n = 6.0, .T = Numbers{2.0}}))),
            types(report(lennard_jones(six(), {.n = 6.0, .T = Numbers{}}))));
  EXPECT_EQ(types(report(eos(six(), by_pressure({0.3, 0.4}, {2.0}, {})))),
            types(report(eos(six(), by_pressure({}, {}, {})))));
}

TEST(Questions, RefuseACoefficientThatNoDoubleHolds) {
  EXPECT_TRUE(
      says(message_of<InputError>([] { virial_coefficients(six(), 6, {1e30}); }), "1.8e308"));
  EXPECT_DOUBLE_EQ(virial_coefficients(six(), 2, {1e300})[0].value, -3e300);
}

}  // namespace
}  // namespace ufv
