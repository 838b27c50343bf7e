#include "engine/engine_support.hpp"
#include "support.hpp"

namespace ufv {
namespace {

Table table_of(const std::string& config, const std::string& kernel = "auto") {
  return computed(config, kernel).progress.table;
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

// The paper's own engine needs some twenty seconds for this one.
TEST(Engines, DISABLED_DirectAgreesAtOrder6) {
  EXPECT_TRUE(table_of(R"({"l": 6, "engine": "direct"})") == table_of(R"({"l": 6})"));
}

TEST(Engines, DoNotDependOnHowAGraphIsCut) {
  Random random(23);
  const KernelKind& kernel = select_kernel("auto");
  std::vector<std::unique_ptr<Engine>> engines;
  engines.push_back(direct_engine(at_dimension(5, 3)));
  engines.push_back(approximate_engine(problem_of(R"({"l": 5, "engine": "approximate"})")));
  engines.push_back(symbolic_engine(problem_of(R"({"l": 5, "d": "symbolic"})"), kernel));
  engines.push_back(
      pair_correlation_engine(problem_of(R"({"l": 5, "quantity": "pair-correlation"})"), kernel));
  engines.push_back(gaussian_sum_engine(problem_of(R"({"l": 5, "model": "scaled", "p": 3})")));
  engines.push_back(
      gaussian_sum_engine(problem_of(R"({"l": 5, "model": "two-gaussian", "range_ratio": 1.5})")));
  for (const auto& engine : engines) {
    for (int trial = 0; trial < 6; ++trial) {
      const Graph graph = random.biconnected_graph(5, 10);
      EXPECT_TRUE(in_pieces(*engine, graph, engine->number_terms(graph, kAnyCost),
                            random.between(2, 30)) == engine->solve(graph, kNeverCancelled));
    }
  }
}

TEST(Engines, TheDirectOneCanSliceASubset) {
  Random random(24);
  const auto engine = direct_engine(at_dimension(5, 3));
  for (int trial = 0; trial < 6; ++trial) {
    const Graph graph = random.biconnected_graph(5, 9);
    EXPECT_TRUE(in_pieces(*engine, graph, engine->number_terms(graph, 0), random.between(2, 60)) ==
                engine->solve(graph, kNeverCancelled));
  }
}

}  // namespace
}  // namespace ufv
