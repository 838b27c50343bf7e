#include "sums/expression.hpp"
#include "support.hpp"

namespace ufv {
namespace {

TEST(Expression, IsWrittenInEachNotation) {
  const RunState state = computed(R"({"l": 3})");
  const auto written = [&](Notation notation) {
    return expression(state.problem, state.progress.table, 3, 1, notation);
  };
  EXPECT_EQ(written(Notation::text), "-8/9*sqrt(3)");
  EXPECT_EQ(written(Notation::latex), R"(-\frac{8}{9} \sqrt{3})");
  EXPECT_EQ(written(Notation::sympy), "-Rational(8, 9)*sqrt(3)");
}

}  // namespace
}  // namespace ufv
