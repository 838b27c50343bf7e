// The root's view of the other ranks.
#pragma once

#include <optional>
#include <string>
#include <utility>

#include "run/batch.hpp"

namespace ufv {

/// As it stands, a crew of none: the root works alone.
class Crew {
 public:
  virtual ~Crew() = default;

  /// The ranks besides the root. They are numbered from zero.
  virtual int size() const { return 0; }
  virtual void start(const Problem& /*problem*/, const std::string& /*kernel*/) {}
  /// Neither of these waits. Each batch is answered by one report.
  virtual void send(int /*worker*/, const Batch& /*batch*/) {}
  virtual std::optional<std::pair<int, Report>> receive() { return std::nullopt; }
};

}  // namespace ufv
