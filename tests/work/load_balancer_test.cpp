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

}  // namespace
}  // namespace ufv
