// The root's view of the other ranks.
#pragma once

#include <optional>
#include <string>
#include <utility>

#include "work/batch.hpp"

namespace ufv {

/// This base class has no workers, so the root works alone. run/mpi.cpp has the real ones.
class Workers {
 public:
  virtual ~Workers() = default;

  /// Returns the number of ranks besides the root. Worker i is rank i + 1.
  virtual int size() const { return 0; }
  virtual void start(const Problem& /*problem*/, const std::string& /*kernel*/) {}

  // Neither of these waits. Each batch is answered by one result, which comes with its worker's
  // number.
  virtual void send(int /*worker*/, const Batch& /*batch*/) {}
  virtual std::optional<std::pair<int, BatchResult>> receive() { return std::nullopt; }

  /// Tells whether a long message is under way. It only advances while receive() is called.
  virtual bool is_transferring() { return false; }
};

}  // namespace ufv
