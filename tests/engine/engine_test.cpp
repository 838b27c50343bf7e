#include <bit>

#include "base/error.hpp"
#include "engine/power_series.hpp"
#include "engine/repulsion.hpp"
#include "graph/kirchhoff.hpp"
#include "series/coefficients.hpp"
#include "series/identities.hpp"
#include "support.hpp"

namespace ufv {
namespace {

Table table_of(const std::string& config, const std::string& kernel = "auto") {
  return computed(config, kernel).ledger.table;
}

Problem at_dimension(int l, int d) {
  Problem problem;
  problem.l = l;
  problem.d = d;
  return problem;
}

/// Cuts the graph into about `pieces` units under this layout, and adds them up.
std::vector<Row> in_pieces(const Method& method, const Graph& graph, Layout layout, int pieces) {
  Integers sums;
  const double budget = method.cut(graph, layout, {0, layout.extent}, 1e99).at(0).cost / pieces;
  for (Span left{0, layout.extent}; left.size() > 0;) {
    for (const Unit& unit : method.cut(graph, layout, left, budget)) {
      add_to(sums, method.compute(graph, unit, kNoPulse));
      left.begin = unit.span.end;
    }
  }
  return method.finish(graph, layout, sums);
}

TEST(Engines, AgreeToOrder5) {
  for (const std::string d : {"1", "2", "3", "100"}) {
    const Table expected = table_of(R"({"l": 5, "engine": "direct", "d": )" + d + "}");
    EXPECT_TRUE(table_of(R"({"l": 5, "engine": "recursive", "d": )" + d + "}") == expected);
    for (const KernelKind* kernel : supported_kernels()) {
      EXPECT_TRUE(table_of(R"({"l": 5, "d": )" + d + "}", std::string(kernel->name)) == expected);
    }
  }
}

TEST(Engines, RecursionAgreesAtOrder6) {
  EXPECT_TRUE(table_of(R"({"l": 6, "engine": "recursive"})") == table_of(R"({"l": 6})"));
}

TEST(Engines, KernelsAgreeAtOrder7) {
  const Table expected = table_of(R"({"l": 7})");
  for (const KernelKind* kernel : supported_kernels()) {
    EXPECT_TRUE(table_of(R"({"l": 7})", std::string(kernel->name)) == expected) << kernel->name;
  }
}

TEST(Partition, AgreesWithDirectOnRandomGraphsSplitsAndUnits) {
  Random random(20);
  const auto kernels = supported_kernels();
  for (int trial = 0; trial < 120; ++trial) {
    const int l = trial < 30 ? 6 : random.between(2, 10);
    const Graph graph = random.biconnected_graph(l, trial < 30 || l == 10 ? 12 : 11);
    const int m = graph.edge_count();
    const Problem problem = at_dimension(l, random.leaning(1, 100));
    const std::vector<Row> expected = direct_method(problem)->solve(graph, kNoPulse);
    const auto method = partition_method(problem, *kernels[trial % kernels.size()]);
    const EdgeSet inner = random.bits() % bit(m) & ~bit(random.between(0, m - 1));
    EXPECT_TRUE(method->solve(graph, kNoPulse) == expected) << graph.graph6();
    EXPECT_TRUE(in_pieces(*method, graph, {inner, bit(m - std::popcount(inner))},
                          random.leaning(1, 20)) == expected)
        << graph.graph6() << ", inner edges " << inner;
  }
}

TEST(Partition, NoticesALostDoubledOrWrongSubset) {
  const Graph graph = Graph::complete(5);
  const auto method = partition_method(at_dimension(5, 3), kPortableKernel);
  const Layout layout{7, bit(7)};
  const std::vector<Unit> units = method->cut(graph, layout, {0, layout.extent}, 0);
  Integers sums;
  for (const Unit& unit : units) add_to(sums, method->compute(graph, unit, kNoPulse));
  EXPECT_NO_THROW(method->finish(graph, layout, sums));
  for (const Unit& unit : units) {
    Integers part = method->compute(graph, unit, kNoPulse);
    Integers doubled = sums;
    add_to(doubled, part);
    EXPECT_THROW(method->finish(graph, layout, doubled), CheckError);
    for (Integer& value : part) value = -value;
    add_to(part, sums);
    EXPECT_THROW(method->finish(graph, layout, part), CheckError);
  }
  for (Integer& value : sums) {
    ++value;
    EXPECT_THROW(method->finish(graph, layout, sums), CheckError);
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
Integers unit_by_gmp(const Graph& graph, const Unit& unit, int d) {
  const int m = graph.edge_count();
  const int inner = std::popcount(unit.layout.inner);
  const TransferCurrents currents(graph);
  std::vector<Integers> by_size(m + 1, Integers(m + 1));
  for (const Subset& outer : unit.subsets) {
    for (std::uint64_t bits = 0; bits < bit(inner); ++bits) {
      const EdgeSet subset = pick(unit.layout.inner, bits) | pick(~unit.layout.inner, outer.edges);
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
      problem.d = d;
      const Layout layout{bit(10) - 1, bit(graph.edge_count() - 10)};
      const Unit unit{layout,
                      {0, layout.extent / 2},
                      {{0, 2}, {random.bits() % layout.extent, 2 * 3628800}},
                      0};
      const Integers expected = unit_by_gmp(graph, unit, d);
      for (const KernelKind* kernel : supported_kernels()) {
        EXPECT_EQ(partition_method(problem, *kernel)->compute(graph, unit, kNoPulse), expected);
      }
    }
  }
}

// GMP needs about a minute for this one.
TEST(Partition, DISABLED_AFullUnitOfTheHeaviestGraphAgreesWithGmp) {
  const Graph graph = Graph::from_graph6(kHeaviest);
  const Problem problem = at_dimension(10, 3);
  const auto method = partition_method(problem, kPortableKernel);
  const Layout layout = method->lay_out(graph);
  const std::vector<Unit> units = method->cut(graph, layout, {0, layout.extent}, 0.4);
  const Unit& unit = units[units.size() / 2];
  EXPECT_GE(unit.subsets.size() << std::popcount(layout.inner), bit(19));
  const Integers expected = unit_by_gmp(graph, unit, problem.d);
  for (const KernelKind* kernel : supported_kernels()) {
    EXPECT_EQ(partition_method(problem, *kernel)->compute(graph, unit, kNoPulse), expected);
  }
}

// The paper's own method needs some twenty seconds for this one.
TEST(Engines, DISABLED_DirectAgreesAtOrder6) {
  EXPECT_TRUE(table_of(R"({"l": 6, "engine": "direct"})") == table_of(R"({"l": 6})"));
}

TEST(Partition, TopCoefficientHasItsClosedForm) {
  for (const int d : {1, 2}) {
    for (int l = 2; l <= 9; ++l) {
      const Graph graph = Graph::complete(l);
      const auto rows =
          partition_method(at_dimension(l, d), select_kernel("auto"))->solve(graph, kNoPulse);
      // B*(l,M) = -(l-1) 2^(l-1) / l! P^(-d/2) (d/l)^M 1! 2! ... l!
      Rational expected = power(ratio(d, l), pair_count(l));
      for (int i = 1; i <= l; ++i) expected *= factorial(i);
      EXPECT_EQ(ratio(rows[0].values.back(), power(Integer(rows[0].key.P), pair_count(l))),
                expected);
    }
  }
}

TEST(Minors, AgreeWithThePartitionSum) {
  Random random(22);
  const auto kernels = supported_kernels();
  for (int trial = 0; trial < 80; ++trial) {
    const Graph graph = random.biconnected_graph(random.leaning(2, 10), 18);
    Problem problem = at_dimension(graph.vertices(), random.leaning(1, 100));
    std::vector<Row> expected =
        partition_method(problem, select_kernel("auto"))->solve(graph, kNoPulse);
    problem.k_max = random.leaning(0, 8);
    expected[0].values.resize(problem.top_power(graph.edge_count()) + 1);
    const KernelKind& kernel = *kernels[trial % kernels.size()];
    EXPECT_TRUE(minors_method(problem, kernel)->solve(graph, kNoPulse) == expected);
    EXPECT_TRUE(partition_method(problem, kernel)->solve(graph, kNoPulse) == expected);
  }
}

TEST(Repulsion, ExtensionsAgreeWithListedGraphs) {
  const Problem problem = problem_of(R"({"l": 9, "k_max": 0})");
  for (int l = 3; l <= 9; ++l) {
    Table expected;
    for (const Graph& graph : generate_graphs(l, Connectivity::biconnected)) {
      const Integer labellings = factorial(l) / symmetry_number(graph);
      expected.add({l, TransferCurrents(graph).trees()},
                   {alternating(graph.edge_count()) * labellings});
      expected.count_graphs(l, labellings);
    }
    Table found;
    for (std::uint64_t index = 0; index < 3; ++index)
      add_repulsive_family(problem, l, {index, 3}, found, kNoPulse);
    EXPECT_TRUE(found == expected) << l;
  }
}

TEST(Repulsion, FixedPointAgreesWithPlainDeterminantsAtOrder11) {
  const Problem problem = problem_of(R"({"l": 11, "k_max": 0})");
  const Family family{3011, 9000};
  Rational expected;
  for (const Graph& parent : generate_graphs(10, Connectivity::connected, family)) {
    const Integer labellings = factorial(11) / symmetry_number(parent);
    for (std::uint64_t joined = 1; joined < bit(10); ++joined) {
      const Graph graph = Graph::from_code(11, parent.code() | joined << pair_count(10));
      int ties = 0;
      bool highest = true;
      for (int v = 0; v < 11; ++v) {
        ties += std::popcount(graph.neighbours(v)) == std::popcount(joined) ? 1 : 0;
        highest = highest && std::popcount(graph.neighbours(v)) <= std::popcount(joined);
      }
      if (!highest || !graph.is_biconnected()) continue;
      const Integer P = kirchhoff_value(11, graph.edges(), Integers(graph.edge_count(), 1));
      expected += ratio(alternating(graph.edge_count()) * labellings, ties) *
                  scaled_half_power(1, P, 3, problem.fixed_point_bits(11));
    }
  }
  Table found;
  add_repulsive_family(problem, 11, family, found, kNoPulse);
  EXPECT_NE(expected, 0);
  EXPECT_EQ(found.rows.at({11, 0}).at(0), expected);
}

TEST(Approximate, OrderNIsExactUpToPowerN) {
  const Record exact = computed(R"({"l": 5})");
  const auto expected = Coefficients(exact.problem, exact.ledger.table, 5).decimals(40);
  for (const int order : {0, 2, 4, 10}) {
    const Record record = computed(R"({"l": 5, "engine": "approximate", "fluctuation_order": )" +
                                   std::to_string(order) + "}");
    const auto found = Coefficients(record.problem, record.ledger.table, 5).decimals(40);
    // A single fluctuation averages out, so order 0 is as good as order 1.
    for (int k = 0; k <= std::min(10, std::max(order, 1) + 1); ++k) {
      EXPECT_EQ(found[k] == expected[k], k <= std::max(order, 1)) << order << " " << k;
    }
  }
}

TEST(Methods, DoNotDependOnHowAGraphIsCut) {
  Random random(23);
  const KernelKind& kernel = select_kernel("auto");
  std::vector<std::unique_ptr<Method>> methods;
  methods.push_back(direct_method(at_dimension(5, 3)));
  methods.push_back(approximate_method(problem_of(R"({"l": 5, "engine": "approximate"})")));
  methods.push_back(symbolic_method(problem_of(R"({"l": 5, "d": "symbolic"})"), kernel));
  methods.push_back(pair_method(problem_of(R"({"l": 5, "quantity": "pair-correlation"})"), kernel));
  methods.push_back(mixture_method(problem_of(R"({"l": 5, "model": "scaled", "p": 3})")));
  methods.push_back(
      mixture_method(problem_of(R"({"l": 5, "model": "two-gaussian", "range_ratio": 1.5})")));
  for (const auto& method : methods) {
    for (int trial = 0; trial < 6; ++trial) {
      const Graph graph = random.biconnected_graph(5, 10);
      EXPECT_TRUE(in_pieces(*method, graph, method->lay_out(graph), random.between(2, 30)) ==
                  method->solve(graph, kNoPulse));
    }
  }
}

TEST(Symbolic, AgreesWithWholeDimensions) {
  const Record symbolic = computed(R"({"l": 6, "d": "symbolic"})");
  for (const int d : {1, 3, 40, 100}) {
    const Record plain = computed(R"({"l": 6, "d": )" + std::to_string(d) + "}");
    for (int l = 2; l <= 6; ++l) {
      EXPECT_EQ(Coefficients(symbolic.problem, symbolic.ledger.table, l, d).decimals(60),
                Coefficients(plain.problem, plain.ledger.table, l).decimals(60));
    }
  }
}

TEST(Identities, NoticeAWrongTable) {
  const Record good = computed(R"({"l": 4, "d": 2, "quantity": "pair-correlation"})");
  const auto fault = [&](const Key& key, std::size_t column) {
    Table table = good.ledger.table;
    Integers error(column + 1);
    error.back() = 1;
    table.add(key, error);
    return message_of<CheckError>([&] { check_complete(good.problem, table); });
  };
  EXPECT_TRUE(says(fault({4, 8}, 1), "B*(l,1)"));
  EXPECT_TRUE(says(fault({4, 16}, 6), "closed form"));
  EXPECT_TRUE(says(fault({4, 8}, 3), "virial route"));
  EXPECT_TRUE(says(fault({4, 8, 8}, 4), "virial route"));
  Table table = good.ledger.table;
  table.count_graphs(4, 1);
  EXPECT_TRUE(
      says(message_of<CheckError>([&] { check_complete(good.problem, table); }), "labelled"));
  ++table.rows.begin()->second.back();
  EXPECT_TRUE(says(message_of<CheckError>([&] { check_rows(good.problem, table); }), "checksum"));
}

}  // namespace
}  // namespace ufv
