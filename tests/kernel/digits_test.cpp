#include <bit>
#include <cmath>

#include "base/error.hpp"
#include "engine/upper_levels.hpp"
#include "graph/kirchhoff.hpp"
#include "graph/tree_polynomials.hpp"
#include "kernel/digits/digit_sums.hpp"
#include "kernel_support.hpp"

namespace ufv {
namespace {

/// Some blocks of a random graph, among them those of the empty and of the full subset.
struct DigitSample {
  DigitSample(Random& random, int l, int inner_edges)
      : graph(random.biconnected_graph(l, 45)),
        currents(graph),
        m(graph.edge_count()),
        inner(std::min(inner_edges, m - 1)),
        shape{currents.trees(), l - 1, random.leaning(0, m),
              random.leaning(1, 3) * random.leaning(1, 4)},
        weight(random.leaning(1, 2000)),
        rests{0, random.bits() % bit(m - inner), bit(m - inner) - 1} {}

  template <class Sums>
  Integers moments(const Sums& sums) const {
    Integers values;
    for (int k = 0; k <= shape.k_max; ++k) {
      std::vector<std::int64_t> weights;
      for (int w = 0; w <= m; ++w) weights.push_back(krawtchouk(m, k, w) + w);
      values.push_back(sums.combine(k, weights, power(Integer(4 * shape.P), k), 0));
    }
    return values;
  }

  Integers in_digits(const KernelKind& kind, std::int64_t e) const {
    UpperLevels levels(graph, bit(inner) - 1, shape.k_max, shape.d);
    DigitSums sums(kind, levels.plan(), plan_digits(shape, e, weight), m);
    for (const std::uint64_t rest : rests)
      sums.add(levels.tables_for(rest), weight, std::popcount(rest));
    sums.close();
    return moments(sums);
  }

  Integers modulo_primes() const {
    TreePolynomials polynomials(graph, bit(inner) - 1);
    SeriesSums sums(kPortableKernel, shape, shape.k_max * std::log2(4 * shape.P) + 200, m,
                    SeriesSums::LaneSizes::popcount);
    for (const std::uint64_t rest : rests) {
      const PolynomialBlock block = polynomials.block(rest);
      for (unsigned start = 0; start < block.size(); start += kLanes)
        sums.add(block.data + start, block.size(), weight,
                 std::popcount(rest) + std::popcount(start));
    }
    sums.close(kLanes);
    sums.symmetrise();
    return moments(sums);
  }

  Graph graph;
  TransferCurrents currents;
  int m;
  int inner;
  SeriesShape shape;
  std::uint32_t weight;
  std::vector<std::uint64_t> rests;
};

TEST(DigitKernels, AgreeWithTheModularTwin) {
  Random random(70);
  int compared = 0;
  for (int trial = 0; trial < 70; ++trial) {
    const DigitSample sample(random, random.leaning(4, 10), random.leaning(3, 7));
    const std::int64_t e = sample.currents.denominator();
    if (plan_digits(sample.shape, e, sample.weight).empty()) continue;
    ++compared;
    const Integers expected = sample.modulo_primes();
    for (const KernelKind* kind : kernels_with_eight_lanes()) {
      if (kind->doubles->make_digits == nullptr) continue;
      ASSERT_EQ(sample.in_digits(*kind, e), expected) << kind->name << ' ' << sample.graph.graph6();
    }
  }
  EXPECT_GT(compared, 35);
}

TEST(DigitKernels, NoticeAWrongDenominator) {
  Random random(71);
  DigitSample sample(random, 8, 7);
  sample.shape.k_max = sample.m;
  sample.shape.d = 3;
  EXPECT_THROW(sample.in_digits(*kernels_with_eight_lanes().back(), 2), CheckError);
}

TEST(DigitPlans, KeepEverySumBelowTwoToThe53) {
  Random random(72);
  for (int trial = 0; trial < 2000; ++trial) {
    const SeriesShape shape{random.between(1, 1 << random.leaning(0, 26)), random.leaning(1, 9),
                            random.leaning(0, 45), random.leaning(1, 100)};
    const int weight = random.leaning(1, 2 * 3628800);
    for (const DigitPlan& plan : plan_digits(shape, shape.P, weight)) {
      const double radix = *std::max_element(plan.radices.begin(), plan.radices.end());
      const double factor = 2 * shape.k_max + std::max(shape.d - 2, 0) * shape.degree;
      const double remainder = 2.001 * shape.k_max * static_cast<double>(shape.P);
      EXPECT_LE(factor * plan.largest_norm * plan.largest_digit + radix * remainder, 0x1p53);
      EXPECT_LE(weight * plan.one, plan.largest_digit);
      EXPECT_LE(plan.largest_digit, 0x1p30);
    }
  }
  // This prime is longer than any digit of so large a graph.
  EXPECT_TRUE(plan_digits({99'999'989, 9, 45, 3}, 99'999'989, 2).empty());
}

}  // namespace
}  // namespace ufv
