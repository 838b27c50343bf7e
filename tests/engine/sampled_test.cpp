#include <cmath>

#include "base/error.hpp"
#include "engine/engine_support.hpp"
#include "engine/sampled/extrapolation.hpp"
#include "engine/sampled/forecast.hpp"
#include "engine/sampled/low_powers.hpp"
#include "engine/sampled/two_level_design.hpp"
#include "sums/estimate.hpp"

namespace ufv {
namespace {

std::string sampled_config(int l, int d, int depth, double effort, int seed) {
  return R"({"engine": "sampled", "l": )" + std::to_string(l) + R"(, "d": )" + std::to_string(d) +
         R"(, "depth": )" + std::to_string(depth) + R"(, "effort": )" + std::to_string(effort) +
         R"(, "seed": )" + std::to_string(seed) + "}";
}

LowPowers low_powers_of(const Graph& graph, int depth, int d, const KernelKind& kernel,
                        SubsetMode mode = SubsetMode::one_graph) {
  return LowPowerSum(graph.vertices(), graph.edge_count(), depth, d, mode).compute(kernel, graph);
}

// The expected values are the exact engine's, whose subsets and arithmetic are its own.
TEST(LowPowers, AreTheExactOnesWithinTheirRoundingAndTheSameBitsOnEveryKernel) {
  Random random(271);
  for (int trial = 0; trial < 60; ++trial) {
    const auto mode = static_cast<SubsetMode>(trial % 3);
    const Graph graph = random.biconnected_graph(random.leaning(4, 10), 19);
    const int depth = random.leaning(3, std::min(17, graph.edge_count()));
    Problem problem = at_dimension(graph.vertices(), random.leaning(1, trial % 4 == 0 ? 100 : 5));
    problem.k_max = depth;
    const Integers X =
        partition_engine(problem, select_kernel("auto"))->solve(graph, kNeverCancelled)[0].values;
    const LowPowers plain = low_powers_of(graph, depth, problem.d(), kPortableKernel, mode);
    for (int k = 0; k <= depth; ++k) {
      const Rational exact = ratio(X[k], X[0] * power(Integer(TransferCurrents(graph).trees()), k));
      EXPECT_LE(abs(exact - plain.x[k].high - plain.x[k].low), 2 * plain.rounding[k])
          << graph.graph6() << ", d = " << problem.d() << ", k = " << k;
    }
    for (const KernelKind* kernel : supported_kernels()) {
      const LowPowers own = low_powers_of(graph, depth, problem.d(), *kernel, mode);
      for (int k = 0; k <= depth; ++k) {
        EXPECT_TRUE(own.x[k].high == plain.x[k].high && own.x[k].low == plain.x[k].low)
            << kernel->name << ' ' << graph.graph6();
      }
    }
  }
}

TEST(LowPowers, NoticeAMiscomputedSubset) {
  DoubleKernels faulty = kPortableDoubles;
  faulty.add_small_subsets = [](const SmallSubsetPlan& plan, const double* M, LaneSums* sums,
                                const Cancellation& cancellation) {
    kPortableDoubles.add_small_subsets(plan, M, sums, cancellation);
    sums[plan.largest_size() * (plan.depth + 1) + 4].high[0] += 1e-3;
  };
  KernelKind kernel = kPortableKernel;
  kernel.doubles = &faulty;
  EXPECT_TRUE(says(message_of<CheckError>([&] { low_powers_of(Graph::complete(6), 9, 3, kernel); }),
                   "must vanish"));
}

// The expected values are from a separate prototype of the method, and stand in docs/method.md.
TEST(CumulantExtrapolation, GivesTheWorkedExample) {
  const Graph graph = Graph::from_graph6("I[ccvX[iO");
  const Integers X =
      partition_engine(problem_of(R"({"l": 10, "k_max": 13})"), select_kernel("auto"))
          ->solve(graph, kNeverCancelled)[0]
          .values;
  std::vector<DoubleDouble> exact;
  for (int k = 0; k <= 13; ++k)
    exact.push_back(
        DoubleDouble::from(ratio(X[k], power(Integer(TransferCurrents(graph).trees()), k))));
  const std::vector<DoubleDouble> x = CumulantExtrapolation(22).extend(exact);
  EXPECT_NEAR(x.at(13).high, -88024207.2749, 1e-4);
  EXPECT_NEAR(x.at(14).high, 99035114.5551, 1e-4);
  EXPECT_NEAR(x.at(22).high, 42102.6519007, 1e-7);
  // The rounding of the low powers shows in x_22, but it cancels in the sum.
  const LowPowers rounded = low_powers_of(graph, 13, 3, select_kernel("auto"));
  for (const auto& powers : {x, CumulantExtrapolation(22).extend(rounded.x)}) {
    Rational sum;
    for (int k = 22; k >= 0; --k) sum = sum * ratio(3, 10) + powers[k].high + powers[k].low;
    EXPECT_NEAR(sum.get_d(), 4.85136083e-4, 2e-12);
  }
}

TEST(TwoLevelDesign, SpendsTheEffortThatWasAskedFor) {
  const std::vector<Graph> graphs = generate_graphs(8, Connectivity::biconnected);
  for (const auto& [d, effort] : {std::pair{1, 0.5}, {3, 0.01}, {5, 0.1}, {100, 0.1}}) {
    const TwoLevelDesign design(problem_of(sampled_config(8, d, 9, effort, 1)), 8);
    double expected = 0;
    double full = 0;
    for (const Graph& graph : graphs) {
      const auto symmetry = static_cast<double>(symmetry_number(graph));
      const double terms = std::ldexp(1, graph.edge_count() - 1) / symmetry + 0x1p14;
      full += terms;
      expected += terms * std::ldexp(design.inclusion(graph, symmetry).steps, -kProbabilityBits);
    }
    EXPECT_NEAR(std::log2(expected / full / effort), 0, 0.6) << "d = " << d;
  }
}

TEST(Sampled, GivesTheSameBitsHoweverAGraphIsCut) {
  Random random(27);
  int drawn_by_chance = 0;
  const Problem problem = problem_of(sampled_config(8, 3, 9, 0.7, 5));
  const auto whole = make_engine(problem, select_kernel("auto"));
  const auto cut = make_engine(problem, *supported_kernels().back());
  const TwoLevelDesign design(problem, 8);
  while (drawn_by_chance < 3) {
    const Graph graph = random.biconnected_graph(8, 20);
    const Inclusion own = design.inclusion(graph, static_cast<double>(symmetry_number(graph)));
    if (own.is_certain() || !own.is_drawn || cut->number_terms(graph, 0).count < 4) continue;
    ++drawn_by_chance;
    EXPECT_TRUE(in_pieces(*cut, graph, cut->number_terms(graph, 0), 3) ==
                whole->solve(graph, kNeverCancelled));
  }
}

// The rounding errors of similar graphs tend to have the same sign, and would add up to a bias. So
// the expectation value of a graph's contribution, over the two cases that it is drawn or not, must
// be the floating engine's value minus its estimated rounding error.
TEST(Sampled, TheExpectationValueIsCorrectedForRounding) {
  Random random(1027);
  const KernelKind& kernel = select_kernel("auto");
  // The two seeds give the same probabilities, but draw different graphs.
  const Problem one = problem_of(sampled_config(8, 3, 9, 0.2, 1));
  const Problem other = problem_of(sampled_config(8, 3, 9, 0.2, 2));
  const TwoLevelDesign design(one, 8);
  const TwoLevelDesign other_design(other, 8);
  for (int tested = 0; tested < 5;) {
    const Graph graph = random.biconnected_graph(8, 20);
    const auto symmetry = static_cast<double>(symmetry_number(graph));
    const Inclusion inclusion = design.inclusion(graph, symmetry);
    if (graph.edge_count() < 16 || !inclusion.is_drawn ||
        other_design.inclusion(graph, symmetry).is_drawn)
      continue;
    const auto row_of = [&](const std::unique_ptr<Engine>& engine) {
      return engine->solve(graph, kNeverCancelled).back().values;
    };
    const Integers full = row_of(floating_engine(one, kernel));
    if (EstimatedSum::at(full, 9).bias == 0) continue;  // Such a graph would test nothing.
    ++tested;
    const Integers drawn = row_of(make_engine(one, kernel));
    const Integers not_drawn = row_of(make_engine(other, kernel));
    const Rational probability = Rational(Integer(inclusion.steps)) >> kProbabilityBits;
    for (int k = 0; k <= graph.edge_count(); ++k) {
      const Rational mean = probability * EstimatedSum::at(drawn, k).value +
                            (1 - probability) * EstimatedSum::at(not_drawn, k).value;
      const EstimatedSum floating = EstimatedSum::at(full, k);
      // Each of two divisions by the probability cuts off less than 1.
      EXPECT_LT(abs(mean - (floating.value - floating.bias)), 2) << graph.graph6() << ", k = " << k;
    }
  }
}

TEST(Sampled, IsTheFloatingEngineAtEffort1) {
  EXPECT_TRUE(computed(sampled_config(7, 2, 5, 1, 3)).progress.table ==
              computed(R"({"l": 7, "d": 2, "engine": "floating"})").progress.table);
}

TEST(Sampled, TheForecastIsWithinAFactorOf2) {
  const std::vector<Graph> graphs = generate_graphs(8, Connectivity::biconnected);
  for (const std::string& config :
       {sampled_config(8, 3, 9, 0.1, 1), sampled_config(8, 2, 7, 0.01, 2)}) {
    const Problem problem = problem_of(config);
    const Rational A = ratio(3, 10);
    const double stated =
        computed_set(config)->order(8, problem.d()).sum(weights_of_value(A, 29)).error.get_d();
    const double predicted =
        predicted_error(problem, select_kernel("auto"), graphs, 1, A, kNeverCancelled);
    EXPECT_NEAR(std::log2(predicted / stated), 0, 1) << config;
  }
}

}  // namespace
}  // namespace ufv
