// A task is one graph of the sum in equation (6) of docs/method.md, or one family of graphs.
#pragma once

#include <cstdint>
#include <string>
#include <variant>

#include "graph/nauty.hpp"

namespace ufv {

/// A graph, by Graph::code().
struct GraphCode {
  std::uint64_t bits;
};

struct Task {
  int l = 0;
  /// A family takes the place of single graphs where these are too many and too light to list.
  std::variant<GraphCode, Family> graphs;
  /// The estimated seconds on a nominal core.
  double cost = 0;

  /// Returns null if the task is one graph.
  const Family* family() const { return std::get_if<Family>(&graphs); }
  /// Needs a task that is one graph.
  Graph graph() const { return Graph::from_code(l, std::get<GraphCode>(graphs).bits); }

  /// Returns the graph's code or the family's index, which the files call the task's name.
  std::uint64_t name() const {
    return family() != nullptr ? family()->index : std::get<GraphCode>(graphs).bits;
  }
  /// Returns one word that tells the tasks of a run apart, for checksums and fingerprints.
  std::uint64_t label() const { return name() * 16 + l; }

  /// Returns text such as "graph Bw (l = 3)" or "family 5/1024 (l = 11)".
  std::string describe() const {
    const std::string what = family() == nullptr ? "graph " + graph().graph6()
                                                 : "family " + std::to_string(name()) + "/" +
                                                       std::to_string(family()->count);
    return what + " (l = " + std::to_string(l) + ")";
  }
};

}  // namespace ufv
