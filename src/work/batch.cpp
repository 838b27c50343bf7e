// Computes the units of a batch, one after the other.
#include "work/batch.hpp"

#include "base/clock.hpp"

namespace ufv {

BatchResult compute_batch(const TaskSolver& solver, const Batch& batch,
                          const Cancellation& cancellation) {
  BatchResult result;
  const double start = seconds_now();
  const double core_start = core_seconds_now();
  for (const WorkUnit& unit : batch) {
    if (unit.terms) {
      RangeResult sums = solver.compute(unit.task, *unit.terms, cancellation);
      result.partial_sums.emplace_back(unit.index,
                                       PartialSum::of(unit.task, *unit.terms, std::move(sums)));
    } else {
      solver.solve(unit.task, result.table, cancellation);
      result.solved.push_back(unit.index);
    }
    result.cost += unit.cost();
  }
  result.seconds = seconds_now() - start;
  result.core_seconds = core_seconds_now() - core_start;
  return result;
}

}  // namespace ufv
