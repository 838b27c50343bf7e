// The pieces into which a problem is divided.
#pragma once

#include <cstdint>
#include <functional>
#include <vector>

#include "graph/orbits.hpp"

namespace ufv {

/// One graph, or where they are too many to list, one of nauty's families of graphs.
struct Task {
  int l = 0;
  std::uint64_t name = 0;      ///< the graph's code, or the family's index
  std::uint64_t families = 0;  ///< their number; zero for a graph
  double cost = 0;             ///< estimated seconds on a nominal core
};

/// How a graph's terms are numbered: by positions 0 ... extent - 1, as in Orbits.
struct Layout {
  EdgeSet inner = 0;
  std::uint64_t extent = 1;

  bool operator==(const Layout&) const = default;
};

/// An orbit of subsets of the outer edges. Bit i of `edges` is the i-th outer edge.
struct Subset {
  std::uint64_t edges;
  std::uint64_t orbit_size;
};

/// A span of one graph's terms, with the orbits that stand in it.
struct Unit {
  Layout layout;
  Span span;
  std::vector<Subset> subsets;
  double cost = 0;
};

struct Estimate {
  double terms = 0;
  double cost = 0;
};

/// Called often during a computation, so that the caller can attend to other things or throw.
using Pulse = std::function<void()>;

}  // namespace ufv
