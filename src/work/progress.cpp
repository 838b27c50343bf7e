// Takes in the results of units, and refuses any that is corrupted or comes twice.
#include "work/progress.hpp"

#include <algorithm>
#include <utility>

#include "base/error.hpp"
#include "sums/identities.hpp"

namespace ufv {
namespace {

Checksum checksum_of(const Task& task, const Integers& sums) {
  Checksum checksum;
  checksum.add(scramble(task.label()), sums);
  return checksum;
}

void check_task(bool holds, const Task& task, const char* what) {
  if (!holds) throw CheckError(task.describe() + ": " + what);
}

bool is_intact(const Table& table) {
  try {
    table.check_intact();
  } catch (const CheckError&) {
    return false;
  }
  return true;
}

/// Takes `range` off the list. Returns false, with nothing changed, unless all of it was on the
/// list.
bool remove_range(std::vector<Range>& todo, Range range) {
  const auto place = std::find_if(todo.begin(), todo.end(), [range](Range open) {
    return open.begin <= range.begin && range.end <= open.end;
  });
  if (place == todo.end() || range.begin >= range.end) return false;
  const Range after{range.end, place->end};
  place->end = range.begin;
  todo.insert(place + 1, after);
  std::erase_if(todo, [](Range open) { return open.size() == 0; });
  return true;
}

}  // namespace

PartialSum PartialSum::of(const Task& task, const TermRange& terms, RangeResult result) {
  const Checksum checksum = checksum_of(task, result.sums);
  return {terms.range, terms.cost, std::move(result), checksum};
}

std::size_t Progress::add_task(const Task& task) {
  tasks.push_back(task);
  done.push_back(false);
  return tasks.size() - 1;
}

bool Progress::is_pending(std::size_t index) const {
  if (done[index]) return false;
  const auto graph = open.find(index);
  return graph == open.end() || !graph->second.todo.empty();
}

std::size_t Progress::pending_count() const {
  auto count = static_cast<std::size_t>(std::count(done.begin(), done.end(), false));
  for (const auto& [index, split] : open) count -= split.todo.empty() ? 1 : 0;
  return count;
}

double Progress::fraction_done() const {
  double left = 0;
  auto split = open.begin();
  for (std::size_t i = 0; i < tasks.size(); ++i) {
    const bool is_split = split != open.end() && split->first == i;
    const bool is_another_shards = is_split && split->second.todo.empty();
    if (is_split) ++split;
    if (!done[i] && !is_another_shards) left += tasks[i].cost;
  }
  return total_cost > 0 ? std::max(0.0, 1 - left / total_cost) : 1;
}

void Progress::accept(std::vector<std::size_t> solved, Table sums) {
  std::sort(solved.begin(), solved.end());
  for (std::size_t i = 0; i < solved.size(); ++i) {
    const std::size_t index = solved[i];
    check_task(!done.at(index) && !open.contains(index) && (i == 0 || solved[i - 1] != index),
               tasks[index], "it was computed twice");
  }
  if (solved.empty()) {
    check(sums == Table(), "sums arrived that belong to no task");
    return;
  }
  check_task(is_intact(sums), tasks[solved[0]],
             "its sums, or those sent with them, were corrupted");
  for (const std::size_t index : solved) done[index] = true;
  table.add(std::move(sums));
}

void Progress::accept(const TaskSolver& solver, std::size_t index, PartialSum part) {
  Task& task = tasks.at(index);
  check_task(checksum_of(task, part.result.sums) == part.checksum &&
                 (!part.result.rows || is_intact(*part.result.rows)),
             task, "a unit was corrupted");
  const auto place = open.find(index);
  check_task(place != open.end() && remove_range(place->second.todo, part.range), task,
             "a unit was computed twice");
  SplitTask& graph = place->second;
  graph.covered += part.range.size();
  add_to(graph.sums, part.result.sums);
  if (part.result.rows) table.add(std::move(*part.result.rows));
  graph.checksum.add(part.checksum);
  task.cost = std::max(task.cost - part.cost, task.cost / 64);  // The estimate may have been low.
  if (graph.covered < graph.numbering.count) return;
  try {
    if (task.family() == nullptr) solver.finish(task, graph.numbering, graph.sums, table);
  } catch (const CheckError&) {
    // The fault may lie in a saved range, so a restart must begin the graph anew, at its full cost.
    open.erase(place);
    task.cost = solver.cost_of(task);
    throw;
  }
  done[index] = true;
  open.erase(place);
}

void Progress::verify(const Problem& problem) const {
  check_rows(problem, table);
  for (const auto& [index, graph] : open) {
    check_task(checksum_of(tasks[index], graph.sums) == graph.checksum, tasks[index],
               "its partial sums do not match their checksum");
  }
}

}  // namespace ufv
