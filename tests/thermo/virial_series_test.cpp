#include "thermo/virial_series.hpp"
#include "support.hpp"
#include "thermo/thermo_support.hpp"

namespace ufv {
namespace {

TEST(State, IsThermodynamicallyConsistent) {
  const Rationals B = series_to(6).at(ratio(3, 10));
  const Rational step = ratio(1, 100'000);
  const State state = state_at(B, 1);
  const State above = state_at(B, 1 + step);
  const State below = state_at(B, 1 - step);
  const double width = 2 * step.get_d();
  EXPECT_NEAR((above.excess_free_energy - below.excess_free_energy) / width, state.Z - 1, 1e-9);
  EXPECT_NEAR((above.pressure - below.pressure) / width, 1 / state.compressibility, 1e-9);
  EXPECT_NEAR(1 + (above.excess_chemical_potential - below.excess_chemical_potential) / width,
              1 / state.compressibility, 1e-9);
  EXPECT_TRUE(state.converging);
  EXPECT_FALSE(state_at(B, 6).converging);
}

TEST(Pade, RecoversARationalFunctionUpToItsPole) {
  const Pade pade({0, 1, 3, 6, 12}, 1);  // (1 + n) / (1 - 2n)
  EXPECT_EQ(pade.Z(ratio(1, 4)), 2.5);
  EXPECT_FALSE(pade.Z(ratio(3, 4)));
  EXPECT_FALSE(Pade({0, 1, 0, 0}, 1).Z(1));
}

}  // namespace
}  // namespace ufv
