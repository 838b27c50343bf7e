#include "run/dealer.hpp"

#include <algorithm>
#include <utility>

namespace ufv {
namespace {

/// Below this, messages would take a noticeable share of a batch's time.
constexpr double kShortestSeconds = 2e-3;
/// A rank holds two batches, and estimates err; so a batch is this small a part of its fair share.
constexpr double kBatchesPerShare = 6;
/// A whole graph needs fewer primes than its parts do, so it may overrun a batch by this factor.
constexpr double kOverrun = 2;

}  // namespace

Dealer::Dealer(const Engine& engine, Ledger& ledger, int ranks, double longest)
    : engine_(engine), ledger_(ledger), ranks_(ranks), longest_(longest) {
  std::vector<std::pair<double, std::size_t>> by_cost;
  for (std::size_t index = 0; index < ledger.tasks.size(); ++index) {
    if (!ledger.is_pending(index)) continue;
    left_ += ledger.tasks[index].cost;
    if (const auto open = ledger.open.find(index); open != ledger.open.end()) {
      for (const Span span : open->second.todo) uncut_.emplace_back(index, span);
    } else {
      by_cost.emplace_back(-ledger.tasks[index].cost, index);
    }
  }
  std::sort(by_cost.begin(), by_cost.end());
  for (const auto& [cost, index] : by_cost) waiting_.push_back(index);
}

void Dealer::calibrate(double cost, double seconds) {
  measured_cost_ += cost;
  measured_seconds_ += seconds;
}

double Dealer::budget() const {
  const double speed = measured_cost_ / measured_seconds_;
  const double share = std::max(left_ / (kBatchesPerShare * ranks_), kShortestSeconds * speed);
  return std::min(share, longest_ * speed);
}

bool Dealer::prepare(double budget) {
  if (!ready_.empty()) return true;
  if (uncut_.empty()) {
    if (waiting_.empty()) return false;
    const std::size_t index = waiting_.front();
    waiting_.pop_front();
    const Task& task = ledger_.tasks[index];
    const std::optional<Layout> layout = engine_.split_above(task, kOverrun * budget);
    if (!layout) {
      ready_.push_back({index, task, std::nullopt});
      return true;
    }
    ledger_.open[index] = {*layout, {{0, layout->extent}}, 0, {}, Checksum()};
    uncut_.emplace_back(index, Span{0, layout->extent});
  }
  auto& [index, span] = uncut_.front();
  const Task& task = ledger_.tasks[index];
  for (Unit& unit : engine_.cut(task, ledger_.open.at(index).layout, span, budget)) {
    span.begin = unit.span.end;
    ready_.push_back({index, task, std::move(unit)});
  }
  if (span.size() == 0) uncut_.pop_front();
  return true;
}

Batch Dealer::next() {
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
    const Task& task = ledger_.tasks[waiting_.back()];
    if (cost + task.cost > full) break;
    cost += task.cost;
    batch.push_back({waiting_.back(), task, std::nullopt});
    waiting_.pop_back();
  }
  // The units of a graph need not add up to its estimate, so this is kept above what is certain.
  const double next = waiting_.empty() ? 0 : ledger_.tasks[waiting_.front()].cost;
  left_ = std::max(left_ - cost, next);
  return batch;
}

}  // namespace ufv
