#include "engine/ledger.hpp"

#include <algorithm>
#include <utility>

#include "base/error.hpp"
#include "series/identities.hpp"

namespace ufv {
namespace {

Checksum checksum_of(const Task& task, const Integers& sums) {
  Checksum checksum;
  checksum.add(scramble(task.name * 16 + task.l), sums);
  return checksum;
}

void check_task(bool holds, const Task& task, const char* what) {
  if (!holds) throw CheckError(describe(task) + ": " + what);
}

/// False, with nothing changed, unless all of `span` was still to do.
bool strike(std::vector<Span>& todo, Span span) {
  const auto place = std::find_if(todo.begin(), todo.end(), [span](Span open) {
    return open.begin <= span.begin && span.end <= open.end;
  });
  if (place == todo.end() || span.begin >= span.end) return false;
  const Span after{span.end, place->end};
  place->end = span.begin;
  todo.insert(place + 1, after);
  std::erase_if(todo, [](Span open) { return open.size() == 0; });
  return true;
}

}  // namespace

PartialSum PartialSum::of(const Task& task, const Unit& unit, Integers sums) {
  const Checksum checksum = checksum_of(task, sums);
  return {unit.span, unit.cost, std::move(sums), checksum};
}

std::size_t Ledger::add_task(const Task& task) {
  tasks.push_back(task);
  done.push_back(false);
  return tasks.size() - 1;
}

bool Ledger::is_pending(std::size_t index) const {
  if (done[index]) return false;
  const auto graph = open.find(index);
  return graph == open.end() || !graph->second.todo.empty();
}

std::size_t Ledger::pending_count() const {
  std::size_t count = 0;
  for (std::size_t i = 0; i < tasks.size(); ++i) count += is_pending(i) ? 1 : 0;
  return count;
}

double Ledger::progress() const {
  double left = 0;
  for (std::size_t i = 0; i < tasks.size(); ++i) left += is_pending(i) ? tasks[i].cost : 0;
  return total_cost > 0 ? std::max(0.0, 1 - left / total_cost) : 1;
}

void Ledger::accept(std::vector<std::size_t> solved, Table sums) {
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

void Ledger::accept(const Engine& engine, std::size_t index, const PartialSum& part) {
  Task& task = tasks.at(index);
  check_task(checksum_of(task, part.sums) == part.checksum, task, "a unit was corrupted");
  const auto place = open.find(index);
  check_task(place != open.end() && strike(place->second.todo, part.span), task,
             "a unit was computed twice");
  OpenGraph& graph = place->second;
  graph.covered += part.span.size();
  add_to(graph.sums, part.sums);
  graph.checksum.add(part.checksum);
  task.cost = std::max(task.cost - part.cost, task.cost / 64);  // an estimate may have been low
  if (graph.covered < graph.layout.extent) return;
  try {
    engine.finish(task, graph.layout, graph.sums, table);
  } catch (const CheckError&) {
    open.erase(place);  // the fault may lie in a saved part, so a restart must begin the graph anew
    throw;
  }
  done[index] = true;
  open.erase(place);
}

void Ledger::verify(const Problem& problem) const {
  check_rows(problem, table);
  for (const auto& [index, graph] : open) {
    check_task(checksum_of(tasks[index], graph.sums) == graph.checksum, tasks[index],
               "its partial sums do not match their checksum");
  }
}

}  // namespace ufv
