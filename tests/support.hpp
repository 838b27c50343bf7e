// What several test files need.
#pragma once

#include <gtest/gtest.h>

#include <random>
#include <string>
#include <vector>

#include "config/config.hpp"
#include "engine/engine.hpp"
#include "run/coordinator.hpp"
#include "run/shards.hpp"

namespace ufv {

inline Problem problem_of(const std::string& config) { return parse_config(config).problem; }

/// Always the same numbers, on every platform.
class Random {
 public:
  explicit Random(std::uint64_t seed) : engine_(seed) {}
  std::uint64_t bits() { return engine_(); }
  int between(int least, int most) { return least + static_cast<int>(bits() % (most - least + 1)); }
  /// Half of the time, one of the two ends.
  int leaning(int least, int most) {
    if (bits() % 2 == 0) return between(least, most);
    return bits() % 2 == 0 ? least : most;
  }

  Graph biconnected_graph(int l, int most_edges) {
    for (;;) {
      Graph graph(l);
      const int density = between(2, 8);
      for (const Edge edge : Graph::complete(l).edges()) {
        if (between(1, 8) <= density) graph.connect(edge.low, edge.high);
      }
      if (graph.is_biconnected() && graph.edge_count() <= most_edges) return graph;
    }
  }

 private:
  std::mt19937_64 engine_;
};

/// A whole run on this rank alone, verified.
inline RunState computed(const std::string& config, const std::string& kernel = "auto") {
  RunState state = plan_run(problem_of(config));
  Workers nobody;
  coordinate(state, kernel, nobody, 1, [] { return true; });
  state.verify();
  return state;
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
