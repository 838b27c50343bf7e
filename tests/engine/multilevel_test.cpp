#include <fmt/format.h>

#include <cmath>

#include "engine/sampled/forecast.hpp"
#include "engine/sampled/multilevel_design.hpp"
#include "support.hpp"

namespace ufv {
namespace {

Problem multilevel_problem(int l, int d, double hours) {
  return problem_of(
      fmt::format(R"({{"engine": "sampled", "l": {}, "d": {}, "core_hours": {}}})", l, d, hours));
}

TEST(Multilevel, GivesTheSameBitsOnEveryKernelHoweverTheGraphsAreGrouped) {
  Random random(36);
  for (const int d : {1, 3, 100}) {
    const Problem problem = multilevel_problem(7, d, 1e-5);
    std::vector<Graph> graphs = generate_graphs(7, Connectivity::biconnected);
    Table whole;
    multilevel_sum(problem, select_kernel("auto"))->add(7, graphs, whole, kNeverCancelled);
    for (const KernelKind* kernel : supported_kernels()) {
      const auto sum = multilevel_sum(problem, *kernel);
      std::rotate(graphs.begin(), graphs.begin() + random.between(1, 400), graphs.end());
      Table parts;
      for (std::span<const Graph> left = graphs; !left.empty();) {
        const auto size = std::min<std::size_t>(left.size(), random.between(1, 100));
        sum->add(7, left.first(size), parts, kNeverCancelled);
        left = left.subspan(size);
      }
      EXPECT_TRUE(parts == whole) << kernel->name << ", d = " << d;
    }
  }
}

TEST(Multilevel, WithEnoughHoursIsTheFullSum) {
  const VirialOrder found =
      computed_set(R"({"l": 7, "d": 2, "engine": "sampled", "core_hours": 1})")->order(7, 2);
  const VirialOrder truth = computed_set(R"({"l": 7, "d": 2})")->order(7, 2);
  const Rationals weights = weights_of_value(ratio(3, 10), 22);
  EXPECT_LE(abs(found.sum(weights).middle - truth.sum(weights).middle), found.sum(weights).error);
  EXPECT_LT(found.sum(weights).error, 1e-17);
}

// The pilot sample of order 9 is random, so this holds it against the true list of graphs.
TEST(MultilevelDesign, SpendsItsHoursOnNestedSamples) {
  const std::vector<Graph> graphs = generate_graphs(9, Connectivity::biconnected);
  for (const int d : {1, 12}) {
    const Problem problem = multilevel_problem(9, d, 0.003);
    const MultilevelDesign design(problem, 9, select_kernel("auto"), kNeverCancelled);
    double seconds = 0;
    for (const Graph& graph : graphs) {
      const StratumDesign& stratum = design.stratum(graph.edge_count());
      seconds += stratum.seconds_of(stratum.reach_of(graph, 1));
    }
    EXPECT_NEAR(std::log2(seconds / multilevel_seconds(problem, 9)), 0, 0.5) << d;
    for (const StratumDesign& stratum : design.strata()) {
      for (int j = 1; j <= stratum.last_level(); ++j) {
        EXPECT_LE(stratum.levels[j].size.lambda, stratum.levels[j - 1].size.lambda);
        EXPECT_GE(stratum.levels[j].depth, stratum.levels[j - 1].depth);
      }
    }
  }
}

TEST(Multilevel, TheForecastOfItsErrorIsWithinAFactorOf2) {
  for (const int d : {2, 3}) {
    const Problem problem = multilevel_problem(8, d, 1e-4);
    const Enclosure stated =
        computed_set(config_text(problem, 30))->order(8, d).sum(weights_of_value(ratio(3, 10), 29));
    const double predicted =
        multilevel_forecast(problem, select_kernel("auto"), kNeverCancelled).error;
    EXPECT_NEAR(std::log2(predicted / stated.error.get_d()), 0, 1) << d;
  }
}

}  // namespace
}  // namespace ufv
