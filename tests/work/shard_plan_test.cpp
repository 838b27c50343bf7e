#include "base/error.hpp"
#include "support.hpp"

namespace ufv {
namespace {

TEST(Shards, AreBalanced) {
  const Problem problem = problem_of(R"({"l": 8})");
  const TaskSolver solver(problem, kPortableKernel);
  double terms = 0;
  const std::vector<Task> tasks = solver.plan(terms);
  std::vector<double> costs;
  for (std::uint64_t index = 1; index <= 50; index += 7) {
    Shard shard{index, 50};
    costs.push_back(plan_shard(solver, tasks, shard).total_cost);
  }
  const auto [least, most] = std::minmax_element(costs.begin(), costs.end());
  EXPECT_LT(*most / *least, 1.01);
}

// These are the fingerprints of the released divisions. If one changes, shards and summaries that
// users have made no longer merge with new ones.
TEST(Shards, AreDividedAsTheyAlwaysWere) {
  const std::vector<std::tuple<const char*, std::uint64_t, std::uint64_t>> divisions{
      {R"({"l": 9})", 128, 0x21e61e2bc9c2c518U},
      {R"({"l": 8})", 400, 0xcb14a20db4aef6e5U},
      {R"({"l": 7, "d": 100})", 50, 0x6e808f46274aba8U},
      {R"({"l": 8, "engine": "floating"})", 300, 0xe17192e23163754U},
      {R"({"l": 8, "k_max": 13})", 200, 0xda5238a5e1a4788dU},
      {R"({"l": 6, "engine": "direct"})", 20, 0x4fa310cbee226ab6U},
      {R"({"l": 6, "engine": "recursive"})", 3, 0x1dd3f8bf8c03a3b0U},
      {R"({"l": 6, "engine": "approximate"})", 9, 0x2b91bf6bf7141a80U},
      {R"({"l": 7, "d": "symbolic"})", 30, 0x6b52c2a39907a8c0U},
      {R"({"l": 6, "quantity": "pair-correlation"})", 9, 0xb8f91c6cbbb9ad55U},
      {R"({"l": 5, "model": "scaled", "p": 4})", 7, 0x92f85d94d70d8514U},
      {R"({"l": 7, "model": "two-gaussian", "range_ratio": 2})", 40, 0xc31b069102b231eU},
  };
  for (const auto& [config, count, fingerprint] : divisions)
    EXPECT_EQ(plan_run(problem_of(config), {1, count}).shard.plan, fingerprint) << config;
}

TEST(Shards, DoNotDependOnTheKernel) {
  for (const char* config : {R"({"l": 7})", R"({"l": 7, "engine": "floating"})"}) {
    const Problem problem = problem_of(config);
    for (const KernelKind* kernel : supported_kernels()) {
      const TaskSolver solver(problem, *kernel);
      double terms = 0;
      Shard shard{1, 50};
      plan_shard(solver, solver.plan(terms), shard);
      EXPECT_EQ(shard.plan, plan_run(problem, {1, 50}).shard.plan) << kernel->name;
    }
  }
}

TEST(Shards, HaveNames) {
  EXPECT_EQ(parse_shard("2/5").name(), "2/5");
  EXPECT_EQ(parse_shard("0/5").name(), "5/5");
  for (const char* bad : {"", "3", "6/5", "0/0", "-1/5", "1.5/3", "1/2/3", "a/b"}) {
    EXPECT_THROW(parse_shard(bad), InputError) << bad;
  }
}

}  // namespace
}  // namespace ufv
