#include "support.hpp"

namespace ufv {
namespace {

TEST(LoadBalancer, DealsTheHeaviestFirstInSmallUnits) {
  RunState state = plan_run(problem_of(R"({"l": 8})"));
  const TaskSolver solver(state.problem, kPortableKernel);
  LoadBalancer balancer(solver, state.progress, 256, 1);
  double last = 1e99;
  for (Batch batch = balancer.next(); !batch.empty(); batch = balancer.next()) {
    EXPECT_LE(batch[0].task.cost, last);
    last = batch[0].task.cost;
    for (const WorkUnit& unit : batch) EXPECT_LT(unit.cost(), state.progress.total_cost / 256);
  }
  EXPECT_FALSE(state.progress.open.empty());
}

TEST(LoadBalancer, KeepsUnitsShortForEveryProblem) {
  for (const char* config : {R"({"l": 13, "k_max": 0})", R"({"l": 10, "k_max": 9})",
                             R"({"l": 6, "engine": "direct"})", R"({"l": 8, "d": "symbolic"})",
                             R"({"l": 9, "d": 100})", R"({"l": 4, "model": "scaled", "p": 50})"}) {
    RunState state = plan_run(problem_of(config));
    const TaskSolver solver(state.problem, kPortableKernel);
    LoadBalancer balancer(solver, state.progress, 1, 0.1);
    balancer.calibrate(10, 10);
    for (int round = 0; round < 300; ++round) {
      for (const WorkUnit& unit : balancer.next()) ASSERT_LT(unit.cost(), 0.25) << config;
    }
  }
}

TEST(LoadBalancer, StartsSmallAndLearnsTheSpeed) {
  RunState state = plan_run(problem_of(R"({"l": 6, "model": "scaled", "p": 4})"));
  const TaskSolver solver(state.problem, kPortableKernel);
  LoadBalancer balancer(solver, state.progress, 1, 300);
  const auto next_cost = [&] {
    double cost = 0;
    for (const WorkUnit& unit : balancer.next()) cost += unit.cost();
    return cost;
  };
  EXPECT_LT(next_cost(), 0.01);
  balancer.calibrate(1, 20);
  EXPECT_NEAR(next_cost(), 0.05, 0.02);
}

}  // namespace
}  // namespace ufv
