// Sorts the tasks by cost, splits the heavy ones, and fills batches.
#include "work/load_balancer.hpp"

#include <algorithm>
#include <utility>

namespace ufv {
namespace {

/// Below this, messages would take a noticeable share of a batch's time.
constexpr double kShortestSeconds = 2e-3;
/// A rank holds two batches, and estimates err. So its fair share of what is left is dealt in this
/// many batches.
constexpr double kBatchesPerShare = 6;
/// A whole graph needs fewer primes than its ranges do, so it may overrun a batch by this factor.
constexpr double kOverrun = 2;
/// A stop throws away one batch on each rank, so batches are kept this short. A family's are
/// longer, because each of its units lists the whole family again.
constexpr double kBatchSeconds = 1;
/// An estimate can be far too low. So a batch is at most this many times the work that has been
/// timed.
constexpr double kGrowth = 4;

}  // namespace

LoadBalancer::LoadBalancer(const TaskSolver& solver, Progress& progress, int ranks, double longest)
    : solver_(solver), progress_(progress), ranks_(ranks), longest_(longest) {
  std::vector<std::pair<double, std::size_t>> by_cost;
  by_cost.reserve(progress.tasks.size());
  for (std::size_t index = 0; index < progress.tasks.size(); ++index) {
    if (!progress.is_pending(index)) continue;
    left_ += progress.tasks[index].cost;
    if (const auto open = progress.open.find(index); open != progress.open.end()) {
      for (const Range range : open->second.todo) uncut_.emplace_back(index, range);
    } else {
      by_cost.emplace_back(-progress.tasks[index].cost, index);
    }
  }
  std::sort(by_cost.begin(), by_cost.end());
  for (const auto& [cost, index] : by_cost) waiting_.push_back(index);
}

void LoadBalancer::calibrate(double cost, double seconds) {
  measured_cost_ += cost;
  measured_seconds_ += seconds;
}

double LoadBalancer::budget() const {
  const double share = std::max(left_ / (kBatchesPerShare * ranks_), kShortestSeconds * speed());
  return std::min({share, std::min(kBatchSeconds, longest_) * speed(), kGrowth * measured_cost_});
}

double LoadBalancer::budget_for(const Task& task, double budget) const {
  return task.family() != nullptr ? std::min(solver_.longest_unit_seconds(task), longest_) * speed()
                                  : budget;
}

bool LoadBalancer::prepare(double budget) {
  if (!ready_.empty()) return true;
  if (uncut_.empty()) {
    if (waiting_.empty()) return false;
    const std::size_t index = waiting_.front();
    waiting_.pop_front();
    const Task& task = progress_.tasks[index];
    const std::optional<Numbering> numbering =
        solver_.split_above(task, kOverrun * budget_for(task, budget),
                            kOverrun * std::min(kBatchSeconds, longest_) * speed());
    if (!numbering) {
      ready_.push_back({index, task, std::nullopt});
      return true;
    }
    progress_.open[index] = {*numbering, {{0, numbering->count}}, 0, {}, Checksum()};
    uncut_.emplace_back(index, Range{0, numbering->count});
  }
  auto& [index, range] = uncut_.front();
  const Task& task = progress_.tasks[index];
  for (TermRange& terms :
       solver_.cut(task, progress_.open.at(index).numbering, range, budget_for(task, budget))) {
    range.begin = terms.range.end;
    ready_.push_back({index, task, std::move(terms)});
  }
  if (range.size() == 0) uncut_.pop_front();
  return true;
}

Batch LoadBalancer::next() {
  const double limit = budget();
  Batch batch;
  double cost = 0;
  while (prepare(limit) && (batch.empty() || cost + ready_.front().cost() <= limit)) {
    cost += ready_.front().cost();
    batch.push_back(std::move(ready_.front()));
    ready_.pop_front();
  }
  // The root pays the same for each graph, however light. Left to the end, the many light ones
  // would swamp it, so each batch takes its share of them.
  const double share = static_cast<double>(waiting_.size()) * cost / std::max(left_, limit);
  const double full = cost + limit / 4;
  for (std::size_t taken = 1; static_cast<double>(taken) <= share && !waiting_.empty(); ++taken) {
    const Task& task = progress_.tasks[waiting_.back()];
    if (cost + task.cost > full) break;
    cost += task.cost;
    batch.push_back({waiting_.back(), task, std::nullopt});
    waiting_.pop_back();
  }
  // The units of a graph need not add up to its estimate, so this is kept above what is certain.
  const double next = waiting_.empty() ? 0 : progress_.tasks[waiting_.front()].cost;
  left_ = std::max(left_ - cost, next);
  return batch;
}

}  // namespace ufv
