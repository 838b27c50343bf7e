// What the tests of this folder share.
#pragma once

#include "store/run_folder.hpp"
#include "support.hpp"

namespace ufv {

class Store : public testing::Test {
 protected:
  void SetUp() override { std::filesystem::create_directories(path); }
  void TearDown() override { std::filesystem::remove_all(path); }

  /// Saves checkpoints that can be told apart by their number of starts.
  void save(RunFolder& folder, long starts) {
    state.provenance.starts = starts;
    folder.save_checkpoint(state);
  }
  long starts_in(const char* name) const { return load_file(path / name).provenance.starts; }

  const Path path =
      Path(testing::TempDir()) / ("ufv-test-" + std::to_string(std::random_device()()));
  RunState state = plan_run(problem_of(R"({"l": 5})"));
};

}  // namespace ufv
