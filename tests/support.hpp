// What several test files need.
#pragma once

#include <fcntl.h>
#include <gtest/gtest.h>

#include <random>
#include <string>
#include <vector>

#include "config/config.hpp"
#include "engine/engine.hpp"
#include "load/sources.hpp"
#include "random.hpp"
#include "run/coordinator.hpp"
#include "run/plan.hpp"
#include "store/folder/merge_shards.hpp"
#include "store/hdf5/state_file.hpp"

namespace ufv {

inline Problem problem_of(const std::string& config) { return parse_config(config).problem; }

/// A whole run on this rank alone, verified.
inline RunState computed(const std::string& config, const std::string& kernel = "auto") {
  RunState state = plan_run(problem_of(config));
  Workers nobody;
  coordinate(state, kernel, nobody, 1, [] { return true; });
  state.verify();
  return state;
}

inline SharedCoefficients computed_set(const std::string& config) {
  return coefficients_of(computed(config));
}

/// A folder that is removed when this object ends.
struct ScratchFolder {
  ScratchFolder() { std::filesystem::create_directories(path); }
  ScratchFolder(const ScratchFolder&) = delete;
  ScratchFolder& operator=(const ScratchFolder&) = delete;
  ~ScratchFolder() { std::filesystem::remove_all(path); }

  const Path path =
      Path(testing::TempDir()) / ("ufv-test-" + std::to_string(std::random_device()()));
};

/// Returns the bytes of the state's file.
inline std::string encode(const RunState& state) {
  const ScratchFolder scratch;
  write_state(Descriptor(scratch.path / "state.h5", O_RDWR | O_CREAT), state);
  return read_file(scratch.path / "state.h5");
}

inline RunState decode(const std::string& bytes) {
  const ScratchFolder scratch;
  Descriptor(scratch.path / "state.h5", O_RDWR | O_CREAT).write_at(0, bytes);
  return load_file(scratch.path / "state.h5");
}

/// The message of the exception of this type that `step` throws, or a note that there was none.
template <class Error, class Step>
std::string message_of(const Step& step) {
  try {
    step();
  } catch (const Error& error) {
    return error.what();
  }
  return "(nothing was thrown)";
}

inline testing::AssertionResult says(const std::string& text, const std::string& part) {
  if (text.find(part) != std::string::npos) return testing::AssertionSuccess();
  return testing::AssertionFailure() << '"' << text << "\" lacks \"" << part << '"';
}

}  // namespace ufv
