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

TEST(Shards, HaveNames) {
  EXPECT_EQ(parse_shard("2/5").name(), "2/5");
  EXPECT_EQ(parse_shard("0/5").name(), "5/5");
  for (const char* bad : {"", "3", "6/5", "0/0", "-1/5", "1.5/3", "1/2/3", "a/b"}) {
    EXPECT_THROW(parse_shard(bad), InputError) << bad;
  }
}

}  // namespace
}  // namespace ufv
