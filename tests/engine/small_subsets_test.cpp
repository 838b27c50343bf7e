#include "base/error.hpp"
#include "engine/engine_support.hpp"
#include "support.hpp"

namespace ufv {
namespace {

TEST(Minors, AgreeWithThePartitionSum) {
  Random random(22);
  const auto kernels = supported_kernels();
  for (int trial = 0; trial < 80; ++trial) {
    const Graph graph = random.biconnected_graph(random.leaning(2, 10), 18);
    Problem problem = at_dimension(graph.vertices(), random.leaning(1, 100));
    std::vector<Row> expected =
        partition_engine(problem, select_kernel("auto"))->solve(graph, kNeverCancelled);
    problem.k_max = random.leaning(0, 8);
    expected[0].values.resize(problem.top_power(graph.edge_count()) + 1);
    const KernelKind& kernel = *kernels[trial % kernels.size()];
    EXPECT_TRUE(small_subsets_engine(problem, kernel)->solve(graph, kNeverCancelled) == expected);
    EXPECT_TRUE(partition_engine(problem, kernel)->solve(graph, kNeverCancelled) == expected);
  }
}

TEST(Minors, GiveTheFullRunsIntegersForEveryKMax) {
  const Table full = computed(R"({"l": 6, "d": 2})").progress.table;
  for (int k_max = 0; k_max <= 15; ++k_max) {
    Problem problem = at_dimension(6, 2);
    problem.k_max = k_max;
    const auto engine = small_subsets_engine(problem, select_kernel("auto"));
    std::map<RowKey, Integers> found;
    for (const Graph& graph : generate_graphs(6, Connectivity::biconnected)) {
      Row row = engine->solve(graph, kNeverCancelled).at(0);
      for (Integer& value : row.values) value *= 720 / symmetry_number(graph);
      add_to(found[row.key], row.values);
    }
    for (const auto& [key, row] : found) {
      Integers expected = full.rows.at(key).unpack();
      expected.resize(std::min<std::size_t>(expected.size(), k_max + 1));
      EXPECT_EQ(row, expected) << "k_max = " << k_max;
    }
  }
}

// One subset of the spare size gets a wrong polynomial, which no other check can see.
TEST(Minors, NoticeAWrongPolynomial) {
  class Faulty final : public Kernel {
   public:
    explicit Faulty(const Recurrence& recurrence) : real_(portable_kernel(recurrence)) {}
    void add(const std::int64_t* Q, std::size_t stride, std::uint32_t weight,
             LaneIntegers* sums) override {
      std::vector<std::int64_t> wrong(Q, Q + 2 * stride + kLanes);
      if (wrong[2 * stride] != 0 && !std::exchange(has_struck_, true)) wrong[2 * stride] = 0;
      real_->add(wrong.data(), stride, weight, sums);
    }

   private:
    std::unique_ptr<Kernel> real_;
    bool has_struck_ = false;
  };
  KernelKind kind = kPortableKernel;
  kind.make = [](const Recurrence& recurrence) -> std::unique_ptr<Kernel> {
    return std::make_unique<Faulty>(recurrence);
  };
  Problem problem = at_dimension(4, 2);
  problem.k_max = 2;
  EXPECT_TRUE(
      says(message_of<CheckError>([&] {
             small_subsets_engine(problem, kind)->solve(Graph::from_graph6("C]"), kNeverCancelled);
           }),
           "must vanish"));
}

}  // namespace
}  // namespace ufv
