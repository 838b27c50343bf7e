#include "base/error.hpp"
#include "engine/engine_support.hpp"
#include "engine/floating/floating_sums.hpp"
#include "sums/coefficients.hpp"
#include "sums/estimate.hpp"

namespace ufv {
namespace {

Problem floating_problem(int l, int d) {
  Problem problem = at_dimension(l, d);
  problem.engine = problem_of(R"({"l": 2, "engine": "floating"})").engine;
  return problem;
}

/// Reads a decimal of any exponent.
Rational value_of(const std::string& text) {
  const std::size_t e = text.find('e');
  return parse_rational(text.substr(0, e)).value() *
         power_of_ten(e == std::string::npos ? 0 : std::stol(text.substr(e + 1)));
}

// The high dimensions matter most: there a few graphs make up the whole sum.
TEST(Floating, TheTruthLiesWithinTheStatedError) {
  for (const char* d : {"1", "2", "3", "5", "12", "40", "100"}) {
    const RunState exact = computed(R"({"l": 7, "d": )" + std::string(d) + "}");
    const RunState floating =
        computed(R"({"l": 7, "engine": "floating", "d": )" + std::string(d) + "}");
    const bool problem_is_d3 = exact.problem.d() == 3;
    for (int l = 2; l <= 7; ++l) {
      const Coefficients truth(exact.problem, exact.progress.table, l);
      const Coefficients estimate(floating.problem, floating.progress.table, l);
      for (int k = 0; k < truth.count(); ++k) {
        const Rational value = truth.enclose(600)[k].middle;
        const Enclosure found = estimate.enclose(0)[k];
        EXPECT_LE(abs(found.middle - value), found.error)
            << "d = " << d << ", l = " << l << ", k = " << k;
        for (const int digits : {3, 30}) {
          const Decimal printed = estimate.values(digits)[k];
          EXPECT_LE(abs(value_of(printed.text) - value), value_of(printed.error.value()));
        }
        if (value != 0) {
          EXPECT_LT(found.error, abs(value) * (problem_is_d3 ? 1e-7 : 1e-5))
              << "d = " << d << ", l = " << l << ", k = " << k;
        }
      }
    }
  }
}

TEST(Floating, GivesTheSameBitsHoweverAGraphIsCut) {
  Random random(52);
  const auto kernels = supported_kernels();
  for (int trial = 0; trial < 12; ++trial) {
    const Graph graph = random.biconnected_graph(random.between(7, 10), 23);
    Problem problem = floating_problem(graph.vertices(), random.leaning(1, 5));
    if (trial % 3 == 0) problem.k_max = random.leaning(0, 9);
    const auto whole = floating_engine(problem, *kernels.front());
    const auto cut =
        floating_engine(problem, *kernels[graph.edge_count() < 18 ? trial % kernels.size() : 0]);
    EXPECT_TRUE(in_pieces(*cut, graph, cut->number_terms(graph, 0), 7) ==
                whole->solve(graph, kNeverCancelled))
        << graph.graph6();
  }
}

TEST(Floating, ReusingBlocksChangesNoBit) {
  Random random(53);
  int with_reuse = 0;
  for (int trial = 0; trial < 16; ++trial) {
    const Graph graph = random.biconnected_graph(random.between(9, 10), 19);
    const int m = graph.edge_count();
    const int inner = std::min(m - 1, random.between(11, 15));
    const int d = random.leaning(1, 5);
    const auto sums = [&](std::size_t most_kept_blocks) {
      FloatingSums all(select_kernel("auto"), graph, bit(inner) - 1, m, d, most_kept_blocks);
      for (EdgeSet outer = 0; outer < bit(m - inner); ++outer) all.add({outer, 1}, kNeverCancelled);
      return all.sums();
    };
    const Integers plain = sums(0);
    EXPECT_TRUE(sums(kMostKeptBlocks) == plain) << graph.graph6();
    EXPECT_TRUE(sums(1) == plain) << graph.graph6();
    const std::vector<int> row = edge_row(graph, bit(inner) - 1);
    const SeriesClasses classes(graph, std::span(row).subspan(std::min(inner, 12)));
    for (int i = 0; i < m; ++i) with_reuse += classes.highest_equivalent(bit(i)) != bit(i) ? 1 : 0;
  }
  EXPECT_GE(with_reuse, 5);
}

TEST(Floating, NoticesALostDoubledOrMiscomputedUnit) {
  const Graph graph = Graph::complete(7);
  const auto engine = floating_engine(floating_problem(7, 3), select_kernel("auto"));
  const Numbering numbering = engine->number_terms(graph, kAnyCost);
  const std::vector<TermRange> ranges = engine->cut(graph, numbering, {0, numbering.count}, 0);
  ASSERT_GT(ranges.size(), 2U);
  Integers sums;
  for (const TermRange& terms : ranges)
    add_to(sums, engine->compute(graph, terms, kNeverCancelled));
  const auto failure = [&](const Integers& change) {
    Integers changed = sums;
    add_to(changed, change);
    return message_of<CheckError>([&] { engine->finish(graph, numbering, changed); });
  };
  EXPECT_TRUE(says(failure({}), "nothing was thrown"));
  Integers part = engine->compute(graph, ranges[1], kNeverCancelled);
  EXPECT_TRUE(says(failure(part), "orbit sizes"));
  // The wrong subsets, with the right weight.
  TermRange other = ranges[1];
  other.orbits[0].edges = ranges[0].orbits[0].edges;
  for (Integer& value : part) value = -value;
  EXPECT_TRUE(says(failure(part), "orbit sizes"));
  add_to(part, engine->compute(graph, other, kNeverCancelled));
  EXPECT_TRUE(says(failure(part), "X_1"));
  part[EstimatedSum::kLength] = 0;
  EXPECT_TRUE(says(failure(part), "must vanish"));
}

TEST(Floating, AnEstimateKeepsOnlyTheDigitsThatItsErrorAllows) {
  const Decimal good = to_estimate({ratio(123456789, 1000), ratio(2, 100)}, 30);
  EXPECT_EQ(good.text, "1.23456789e+5");
  EXPECT_EQ(good.error, "2.1e-2");
  EXPECT_EQ(to_estimate({ratio(123456789, 1000), 40}, 30).text, "1.23457e+5");
  EXPECT_EQ(to_estimate({ratio(123456789, 1000), 40}, 2).error, "5.1e+3");
  const Decimal lost = to_estimate({1, 3}, 30);
  EXPECT_TRUE(lost.has_no_digit());
  EXPECT_EQ(lost.error, "4.1");
}

}  // namespace
}  // namespace ufv
