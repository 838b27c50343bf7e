// What the root sends to a rank, and what comes back.
#pragma once

#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "engine/ledger.hpp"

namespace ufv {

struct Job {
  std::size_t index = 0;  ///< in the ledger
  Task task;
  std::optional<Unit> unit;  ///< none for the whole task

  double cost() const { return unit ? unit->cost : task.cost; }
};

using Batch = std::vector<Job>;

struct Report {
  enum class Failure { none, input, check };

  std::vector<std::size_t> solved;
  Table table;  ///< of the tasks in `solved`
  std::vector<std::pair<std::size_t, PartialSum>> parts;
  double cost = 0;
  double seconds = 0;
  std::string kernel;
  Failure failure = Failure::none;
  std::string message;
};

/// What every rank does with a batch.
Report work_on(const Engine& engine, const Batch& batch, const Pulse& pulse);

/// As bytes, for ranks of one build and byte order.
std::string pack(const Batch& batch);
std::string pack(const Report& report);
Batch unpack_batch(std::string_view bytes);
Report unpack_report(std::string_view bytes);

}  // namespace ufv
