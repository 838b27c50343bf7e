#include "thermo/lennard_jones.hpp"
#include "sums/coefficients.hpp"
#include "support.hpp"
#include "thermo/thermo_support.hpp"
#include "thermo/virial_series.hpp"

namespace ufv {
namespace {

// J. K. Singh and D. A. Kofke, Phys. Rev. Lett. 92, 220601 (2004), within twice their errors.
TEST(LennardJones, HasThePublishedCoefficients) {
  const LennardJones fluid(6);
  EXPECT_NEAR(fluid.boyle_temperature(), 3.417928023, 1e-9);
  EXPECT_NEAR(fluid.B2(1), -2.5381, 4e-4);
  EXPECT_NEAR(fluid.B2(2), -0.6275, 2e-4);
  EXPECT_NEAR(fluid.B2(5), 0.24332, 8e-5);
  EXPECT_NEAR(fluid.B3(1), 0.4299, 4e-4);
  EXPECT_NEAR(fluid.B3(2), 0.43703, 16e-5);
  EXPECT_NEAR(fluid.B3(5), 0.31507, 18e-5);
}

TEST(LennardJones, QuadratureHasConvergedOverTheWholeRange) {
  for (const double n : {3.001, 3.5, 6.0, 30.0}) {
    const LennardJones fluid(n);
    for (const double T : {0.1, 0.4, 3.0, 100.0, 1e12}) {
      EXPECT_NEAR(fluid.B3(T) / fluid.B3(T, 2), 1, 1e-8) << "n = " << n << ", T = " << T;
    }
  }
}

TEST(LennardJones, MatchesInBothDirections) {
  const VirialSeries series = series_to(3);
  for (const double n : {3.2, 6.0, 12.5}) {
    const LennardJones fluid(n);
    for (const double factor : {0.5, 0.999, 1.0, 1.001, 2.0}) {
      const double T = factor * fluid.boyle_temperature();
      const LennardJones::Match there = fluid.match_T(series, T).at(0);
      const LennardJones::Match back = fluid.match_A(series, there.A).at(0);
      EXPECT_NEAR(back.T / T, 1, 1e-8);
      EXPECT_NEAR(back.a_over_sigma, there.a_over_sigma, 1e-8);
    }
  }
}

}  // namespace
}  // namespace ufv
