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

PartialSum PartialSum::of(const Task& task, const TermRange& terms, Integers sums) {
  const Checksum checksum = checksum_of(task, sums);
  return {terms.range, terms.cost, std::move(sums), checksum};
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
  std::size_t count = 0;
  for (std::size_t i = 0; i < tasks.size(); ++i) count += is_pending(i) ? 1 : 0;
  return count;
}

double Progress::fraction_done() const {
  double left = 0;
  for (std::size_t i = 0; i < tasks.size(); ++i) left += is_pending(i) ? tasks[i].cost : 0;
  return total_cost > 0 ? std::max(0.0, 1 - left / total_cost) : 1;
}

void Progress::accept(std::vector<std::size_t> solved, Table sums) {
  std::sort(solved.begin(), solved.end());
  for (std::size_t i = 0; i < solved.size(); ++i) {
    const std::size_t index = solved[i];
    check_task(!done.at(index) && !open.contains(index) && (i == 0 || solved[i - 1] != index),
               tasks[index], "it was computed twice");
  }
  try {
    sums.check_intact();
  } catch (const CheckError&) {
    if (solved.empty()) throw;
    check_task(false, tasks[solved[0]], "its sums, or those sent with them, were corrupted");
  }
  for (const std::size_t index : solved) done[index] = true;
  table.add(std::move(sums));
}

void Progress::accept(const TaskSolver& solver, std::size_t index, const PartialSum& part) {
  Task& task = tasks.at(index);
  check_task(checksum_of(task, part.sums) == part.checksum, task, "a unit was corrupted");
  const auto place = open.find(index);
  check_task(place != open.end() && remove_range(place->second.todo, part.range), task,
             "a unit was computed twice");
  SplitTask& graph = place->second;
  graph.covered += part.range.size();
  add_to(graph.sums, part.sums);
  graph.checksum.add(part.checksum);
  task.cost = std::max(task.cost - part.cost, task.cost / 64);  // an estimate may have been low
  if (graph.covered < graph.numbering.count) return;
  try {
    solver.finish(task, graph.numbering, graph.sums, table);
  } catch (const CheckError&) {
    open.erase(place);  // the fault may lie in a saved part, so a restart must begin the graph anew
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
