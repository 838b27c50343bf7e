#include <cmath>

#include "base/error.hpp"
#include "support.hpp"
#include "thermo/discriminant.hpp"
#include "thermo/lennard_jones.hpp"
#include "thermo/pair_correlation.hpp"
#include "thermo/phases.hpp"
#include "thermo/potential.hpp"

namespace ufv {
namespace {

VirialSeries series_to(int order) {
  static const Record record = computed(R"({"l": 6})");
  return {record.problem, record.ledger.table, order, 3};
}

TEST(Discriminant, IsolatesCloseTinyLargeAndRationalRoots) {
  const Rationals roots{ratio(1, 1'000'000'000),
                        ratio(1, 3),
                        ratio(1'000'000'001, 3'000'000'000),
                        ratio(1, 2),
                        1,
                        2,
                        12345};
  Integers polynomial{0, 7, 1, 1};  // x (x² + x + 7) has no positive root
  for (const Rational& root : roots) {
    polynomial.emplace_back(0);
    for (std::size_t i = polynomial.size(); i-- > 0;) {
      polynomial[i] = (i > 0 ? polynomial[i - 1] * root.get_den() : Integer(0)) -
                      polynomial[i] * root.get_num();
    }
  }
  const Rationals found = isolate_positive_roots(polynomial);
  ASSERT_EQ(found.size(), roots.size());
  for (std::size_t i = 0; i < roots.size(); ++i) EXPECT_LT(abs(found[i] / roots[i] - 1), 1e-25);
}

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

TEST(Phases, CoexistAtEqualPressureAndChemicalPotentialUpToTheCriticalPoint) {
  const VirialSeries series = series_to(6);
  const CriticalPoint critical = critical_points(series).at(0);
  for (const double distance : {1e-2, 1e-4, 1e-8, 1e-16}) {
    const Rationals B = series.at(critical.A + Rational(distance));
    const Loop loop = find_loop(B);
    const Binodal phases = loop.binodal.value();
    const State gas = state_at(B, phases.gas);
    const State liquid = state_at(B, phases.liquid);
    EXPECT_NEAR(gas.pressure, liquid.pressure, 1e-13);
    EXPECT_NEAR(std::log(phases.gas) + gas.excess_chemical_potential,
                std::log(phases.liquid) + liquid.excess_chemical_potential, 1e-13);
    if (distance > 1e-6) continue;
    // Near a classical critical point the binodal is √3 times as wide as the spinodal.
    EXPECT_NEAR(
        (phases.liquid - phases.gas) / (loop.liquid_spinodal.value() - loop.gas_spinodal.value()),
        std::sqrt(3), 1e-5);
  }
  EXPECT_FALSE(find_loop(series.at(critical.A - Rational(1e-16))).binodal);
}

TEST(Potential, HasItsWellAndForceInEveryModel) {
  for (const char* config :
       {R"({"l": 2})", R"({"l": 2, "model": "two-gaussian", "range_ratio": 1.5})"}) {
    const Potential potential(problem_of(config), 0.7);
    const Potential::Well well = potential.well().value();
    EXPECT_NEAR(potential.energy(well.r0), 0, 1e-14);
    EXPECT_NEAR(potential.force(well.r_m), 0, 1e-14);
    EXPECT_NEAR(potential.energy(well.r_m), -well.depth, 1e-14);
    for (const double r : {0.01, 0.5, 2.0, 5.0}) {
      const double slope =
          (potential.energy(r * 1.00001) - potential.energy(r * 0.99999)) / (2e-5 * r);
      EXPECT_NEAR(-slope / potential.force(r), 1, 1e-7);
    }
  }
  const Potential scaled(problem_of(R"({"l": 2, "model": "scaled", "p": 3})"), 0);
  EXPECT_NEAR(1 + scaled.mayer(1), std::pow(1 - std::exp(-0.5), 3), 1e-15);
  EXPECT_NEAR(scaled.integral(2), 2 * 3 * std::riemann_zeta(2), 1e-12);
  EXPECT_THROW(Potential(problem_of(R"({"l": 2, "model": "two-gaussian", "range_ratio": 0.5})"), 1),
               InputError);
}

TEST(Potential, BecomesUnstableAtTheReferenceValues) {
  const Problem problem = problem_of(R"({"l": 2})");
  EXPECT_NEAR(stability_limit(problem, 1).value(), 2.0593277886, 1e-10);
  EXPECT_NEAR(stability_limit(problem, 2).value(), 0.6461955855, 1e-10);
  EXPECT_NEAR(stability_limit(problem, 3).value(), 0.3784307116, 1e-10);
}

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

// Two polynomials of degree 15 that agree at 16 values of A agree in every B*(l,k).
TEST(PairCorrelation, BothRoutesGiveBackEveryCoefficient) {
  for (const char* config : {R"({"l": 6, "quantity": "pair-correlation"})",
                             R"({"l": 5, "d": 2, "quantity": "pair-correlation"})"}) {
    const Record record = computed(config);
    const Problem& problem = record.problem;
    const VirialSeries series(problem, record.ledger.table, problem.l, problem.d);
    for (int step = 0; step <= 15; ++step) {
      const Rational A = ratio(step, 8);
      const PairCorrelation pair(problem, record.ledger.table, problem.l, A);
      const Rationals B = series.at(A);
      for (const Rationals& route : {pair.virial_route(), pair.compressibility_route()}) {
        for (int l = 2; l <= problem.l; ++l) EXPECT_LT(abs(route[l] - B[l]), 1e-60);
      }
    }
  }
}

TEST(PairCorrelation, StructureFactorIsTheTransformOfG) {
  const Record record = computed(R"({"l": 4, "quantity": "pair-correlation"})");
  const PairCorrelation pair(record.problem, record.ledger.table, 4, ratio(3, 10));
  for (const int k : {1, 3}) {
    double integral = 0;
    for (int i = 1; i < 200; ++i) {
      const double r = i / 10.0;
      integral += (pair.g(ratio(i, 10), 1).sum - 1) * 4 * M_PI * r * std::sin(k * r) / k / 10;
    }
    EXPECT_NEAR(pair.S(k, 1).sum, 1 + integral / molecular_volume(3), 1e-11);
  }
  EXPECT_EQ(pair.g(0, 1).sum, 0);
  EXPECT_NEAR(pair.g(2, 0).sum, 1 + Potential(record.problem, 0.3).mayer(2), 1e-15);
  EXPECT_EQ(pair.S(2, 0).sum, 1);
}

}  // namespace
}  // namespace ufv
