// A way to compute one graph's share of the table.
#pragma once

#include <memory>
#include <vector>

#include "engine/work.hpp"
#include "kernel/kernel.hpp"
#include "series/table.hpp"

namespace ufv {

/// What one labelling of a graph adds to the table: usually (-1)^m X_k under the key (l, P).
struct Row {
  Key key;
  Integers values;

  bool operator==(const Row&) const = default;
};

class Method {
 public:
  virtual ~Method() = default;

  /// Must be quick, and the same on every machine: shards are divided by it.
  virtual Estimate estimate(const Graph& graph, double symmetry) const = 0;
  /// By default a graph is one term.
  virtual Layout lay_out(const Graph& graph) const;
  /// Units of about `budget` each that cover `span` from its start; all of it, unless they are
  /// very many.
  virtual std::vector<Unit> cut(const Graph& graph, Layout layout, Span span, double budget) const;
  /// Partial sums, which add up over the units of a graph. Checkpoints store them.
  virtual Integers compute(const Graph& graph, const Unit& unit, const Pulse& pulse) const = 0;
  /// Checks the sums of all units, and turns them into rows.
  virtual std::vector<Row> finish(const Graph& graph, Layout layout,
                                  const Integers& sums) const = 0;

  /// All the steps, for a whole graph.
  std::vector<Row> solve(const Graph& graph, const Pulse& pulse) const;
};

/// The methods, one to a file.
std::unique_ptr<Method> partition_method(const Problem& problem, const KernelKind& kernel);
std::unique_ptr<Method> minors_method(const Problem& problem, const KernelKind& kernel);
std::unique_ptr<Method> symbolic_method(const Problem& problem, const KernelKind& kernel);
std::unique_ptr<Method> pair_method(const Problem& problem, const KernelKind& kernel);
std::unique_ptr<Method> direct_method(const Problem& problem);
std::unique_ptr<Method> recursive_method(const Problem& problem);
std::unique_ptr<Method> approximate_method(const Problem& problem);
std::unique_ptr<Method> mixture_method(const Problem& problem);

/// Method::cut for sums over orbits of outer subsets. `cost` prices one orbit.
std::vector<Unit> cut_subsets(const Graph& graph, Layout layout, Complement complement, Span span,
                              double budget, const std::function<double(EdgeSet)>& cost);

/// The row of a graph with these X_k. Checks X_0 = 1 and X_1 = -d (l-1) P.
std::vector<Row> checked_row(const Graph& graph, std::int64_t P, std::int64_t d, Integers X);

}  // namespace ufv
