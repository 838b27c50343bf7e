#include "sums/coefficients.hpp"
#include "support.hpp"

namespace ufv {
namespace {

TEST(Symbolic, AgreesWithWholeDimensions) {
  const RunState symbolic = computed(R"({"l": 6, "d": "symbolic"})");
  for (const int d : {1, 3, 40, 100}) {
    const RunState plain = computed(R"({"l": 6, "d": )" + std::to_string(d) + "}");
    for (int l = 2; l <= 6; ++l) {
      EXPECT_EQ(Coefficients(symbolic.problem, symbolic.progress.table, l, d).decimals(60),
                Coefficients(plain.problem, plain.progress.table, l).decimals(60));
    }
  }
}

}  // namespace
}  // namespace ufv
