#include "sums/coefficients.hpp"
#include "support.hpp"

namespace ufv {
namespace {

TEST(Approximate, OrderNIsExactUpToPowerN) {
  const RunState exact = computed(R"({"l": 5})");
  const auto expected = Coefficients(exact.problem, exact.progress.table, 5).decimals(40);
  for (const int order : {0, 2, 4, 10}) {
    const RunState state = computed(R"({"l": 5, "engine": "approximate", "fluctuation_order": )" +
                                    std::to_string(order) + "}");
    const auto found = Coefficients(state.problem, state.progress.table, 5).decimals(40);
    // A single fluctuation averages out, so order 0 is as good as order 1.
    for (int k = 0; k <= std::min(10, std::max(order, 1) + 1); ++k) {
      EXPECT_EQ(found[k] == expected[k], k <= std::max(order, 1)) << order << " " << k;
    }
  }
}

}  // namespace
}  // namespace ufv
