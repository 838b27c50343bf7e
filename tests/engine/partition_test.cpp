#include <bit>

#include "base/error.hpp"
#include "engine/engine_support.hpp"
#include "engine/power_series.hpp"
#include "graph/kirchhoff.hpp"
#include "support.hpp"

namespace ufv {
namespace {

TEST(Partition, AgreesWithDirectOnRandomGraphsSplitsAndUnits) {
  Random random(20);
  const auto kernels = supported_kernels();
  for (int trial = 0; trial < 120; ++trial) {
    const int l = trial < 30 ? 6 : random.between(2, 10);
    const Graph graph = random.biconnected_graph(l, trial < 30 || l == 10 ? 12 : 11);
    const int m = graph.edge_count();
    const Problem problem = at_dimension(l, random.leaning(1, 100));
    const std::vector<Row> expected = direct_engine(problem)->solve(graph, kNeverCancelled);
    const auto engine = partition_engine(problem, *kernels[trial % kernels.size()]);
    const EdgeSet inner = random.bits() % bit(m) & ~bit(random.between(0, m - 1));
    EXPECT_TRUE(engine->solve(graph, kNeverCancelled) == expected) << graph.graph6();
    EXPECT_TRUE(in_pieces(*engine, graph, {inner, bit(m - std::popcount(inner))},
                          random.leaning(1, 20)) == expected)
        << graph.graph6() << ", inner edges " << inner;
  }
}

TEST(Partition, NoticesALostDoubledOrWrongSubset) {
  const Graph graph = Graph::complete(5);
  const auto engine = partition_engine(at_dimension(5, 3), kPortableKernel);
  const Numbering numbering{7, bit(7)};
  const std::vector<TermRange> ranges = engine->cut(graph, numbering, {0, numbering.count}, 0);
  Integers sums;
  for (const TermRange& terms : ranges)
    add_to(sums, engine->compute(graph, terms, kNeverCancelled));
  EXPECT_NO_THROW(engine->finish(graph, numbering, sums));
  for (const TermRange& terms : ranges) {
    Integers part = engine->compute(graph, terms, kNeverCancelled);
    Integers doubled = sums;
    add_to(doubled, part);
    EXPECT_THROW(engine->finish(graph, numbering, doubled), CheckError);
    for (Integer& value : part) value = -value;
    add_to(part, sums);
    EXPECT_THROW(engine->finish(graph, numbering, part), CheckError);
  }
  for (Integer& value : sums) {
    ++value;
    EXPECT_THROW(engine->finish(graph, numbering, sums), CheckError);
    --value;
  }
}

/// q(t) of one subset, by determinants at whole t, where all weights are positive.
Integers polynomial_by_determinants(const Graph& graph, EdgeSet subset) {
  const int n = graph.vertices() - 1;
  Integers values;
  for (int u = 1; u <= n + 1; ++u) {
    Integers weights;
    for (int e = 0; e < graph.edge_count(); ++e) weights.emplace_back(contains(subset, e) ? u : 1);
    values.push_back(kirchhoff_value(n + 1, graph.edges(), weights));
  }
  const Integers counts = interpolate(values, 1);
  Integers q(n + 1);
  for (int i = 0; i <= n; ++i) {
    for (int j = 0; j <= n; ++j) q[i] += counts[j] * krawtchouk(n, i, j);
  }
  return q;
}

/// The edges of `among` that `bits` picks, from the lowest up.
EdgeSet pick(EdgeSet among, std::uint64_t bits) {
  EdgeSet picked = 0;
  for (; bits != 0; bits /= 2, among &= among - 1) picked |= bits % 2 * (among & -among);
  return picked;
}

/// The partial sums of a unit, all in GMP.
Integers unit_by_gmp(const Graph& graph, const TermRange& terms, int d) {
  const int m = graph.edge_count();
  const int inner = std::popcount(terms.numbering.inner);
  const TransferCurrents currents(graph);
  std::vector<Integers> by_size(m + 1, Integers(m + 1));
  for (const SubsetOrbit& outer : terms.orbits) {
    for (std::uint64_t bits = 0; bits < bit(inner); ++bits) {
      const EdgeSet subset =
          pick(terms.numbering.inner, bits) | pick(~terms.numbering.inner, outer.edges);
      const Integers q = rescale_series(polynomial_by_determinants(graph, subset),
                                        4 * currents.denominator(), currents.trees());
      add_to(by_size[std::popcount(subset)],
             multiply_series({outer.orbit_size}, inverse_half_power(q, d, m + 1), m + 1));
    }
  }
  Integers sums;
  for (int k = 0; k <= m; ++k) {
    for (int j = k; j <= m; j += 2) {
      Integer sum;
      for (int size = 0; size <= m; ++size) sum += by_size[size][k] * krawtchouk(m, j, size);
      sums.push_back(divide_exactly(sum << (m - inner), Integer(1) << (inner + k), "not whole"));
    }
  }
  return sums;
}

/// The graph that costs most at l = 10.
constexpr const char* kHeaviest = "IUzvvn~~w";

TEST(Partition, UnitsOfTheLargestGraphsAgreeWithGmp) {
  Random random(21);
  Problem problem = at_dimension(10, 3);
  const Graph heaviest = Graph::from_graph6(kHeaviest);
  for (const Graph& graph : {Graph::complete(9), Graph::complete(10), heaviest}) {
    for (const int d : {3, 100}) {
      problem.dimension = d;
      const Numbering numbering{bit(10) - 1, bit(graph.edge_count() - 10)};
      const TermRange terms{numbering,
                            {0, numbering.count / 2},
                            {{0, 2}, {random.bits() % numbering.count, 2 * 3628800}},
                            0};
      const Integers expected = unit_by_gmp(graph, terms, d);
      for (const KernelKind* kernel : supported_kernels()) {
        EXPECT_EQ(partition_engine(problem, *kernel)->compute(graph, terms, kNeverCancelled),
                  expected);
      }
    }
  }
}

// GMP needs about a minute for this one.
TEST(Partition, DISABLED_AFullUnitOfTheHeaviestGraphAgreesWithGmp) {
  const Graph graph = Graph::from_graph6(kHeaviest);
  const Problem problem = at_dimension(10, 3);
  const auto engine = partition_engine(problem, kPortableKernel);
  const Numbering numbering = engine->number_terms(graph, kAnyCost);
  const std::vector<TermRange> ranges = engine->cut(graph, numbering, {0, numbering.count}, 0.4);
  const TermRange& terms = ranges[ranges.size() / 2];
  EXPECT_GE(terms.orbits.size() << std::popcount(numbering.inner), bit(19));
  const Integers expected = unit_by_gmp(graph, terms, problem.d());
  for (const KernelKind* kernel : supported_kernels()) {
    EXPECT_EQ(partition_engine(problem, *kernel)->compute(graph, terms, kNeverCancelled), expected);
  }
}

TEST(Partition, TopCoefficientHasItsClosedForm) {
  for (const int d : {1, 2}) {
    for (int l = 2; l <= 9; ++l) {
      const Graph graph = Graph::complete(l);
      const auto rows = partition_engine(at_dimension(l, d), select_kernel("auto"))
                            ->solve(graph, kNeverCancelled);
      // B*(l,M) = -(l-1) 2^(l-1) / l! P^(-d/2) (d/l)^M 1! 2! ... l!
      Rational expected = power(ratio(d, l), pair_count(l));
      for (int i = 1; i <= l; ++i) expected *= factorial(i);
      EXPECT_EQ(ratio(rows[0].values.back(),
                      power(Integer(std::get<ExactKey>(rows[0].key).P), pair_count(l))),
                expected);
    }
  }
}

}  // namespace
}  // namespace ufv
