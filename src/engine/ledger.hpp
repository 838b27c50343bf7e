// What is done and what is left: all that a checkpoint needs, and nothing about ranks.
#pragma once

#include <cstdint>
#include <map>
#include <vector>

#include "engine/engine.hpp"

namespace ufv {

/// The result of one unit.
struct PartialSum {
  Span span;
  double cost = 0;
  Integers sums;
  Checksum checksum;

  static PartialSum of(const Task& task, const Unit& unit, Integers sums);
};

/// A graph that is being done in parts.
struct OpenGraph {
  Layout layout;
  std::vector<Span> todo;
  /// The number of positions in `sums`. Those neither here nor in `todo` are another shard's.
  std::uint64_t covered = 0;
  Integers sums;
  Checksum checksum;
};

/// A unit that is corrupted, or that was not owed, is refused with a CheckError. The ledger is
/// still fit to be saved after that.
struct Ledger {
  std::vector<Task> tasks;  ///< their costs are what is left of them
  std::vector<bool> done;
  std::map<std::size_t, OpenGraph> open;  ///< by index in `tasks`
  Table table;
  double total_cost = 0;

  /// Returns the new task's index.
  std::size_t add_task(const Task& task);
  /// Whether any of this task is still to be computed here.
  bool is_pending(std::size_t index) const;
  std::size_t pending_count() const;
  /// The share of the work that is done, by cost.
  double progress() const;

  /// Takes whole tasks, and the table that they add up to.
  void accept(std::vector<std::size_t> solved, Table sums);
  /// Takes a part of an open graph. With its last part the graph is checked and enters the table.
  void accept(const Engine& engine, std::size_t index, const PartialSum& part);

  /// Checks all that can be checked while work remains.
  void verify(const Problem& problem) const;
};

}  // namespace ufv
