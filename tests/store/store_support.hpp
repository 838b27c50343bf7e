// What the tests of this folder share.
#pragma once

#include "store/folder/run_folder.hpp"
#include "support.hpp"

namespace ufv {

class Store : public testing::Test {
 protected:
  RunFolder open_folder() const { return {path, state.problem, {}}; }

  /// Saves checkpoints that can be told apart by their number of starts.
  void save(RunFolder& folder, long starts) {
    state.provenance.starts = starts;
    folder.save_checkpoint(state);
  }
  long starts_in(const char* name) const { return load_file(path / name).provenance.starts; }

  const ScratchFolder scratch;
  const Path path = scratch.path;
  RunState state = plan_run(problem_of(R"({"l": 5})"));
};

}  // namespace ufv
