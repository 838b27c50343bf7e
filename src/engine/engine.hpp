// An engine computes one graph's share of the table: the X_k of equation (5) of docs/method.md, or
// what takes their place in another problem. The config's "engine" chooses among them.
#pragma once

#include <functional>
#include <limits>
#include <memory>
#include <vector>

#include "base/cancellation.hpp"
#include "engine/engine_types.hpp"
#include "engine/term_range.hpp"
#include "graph/nauty.hpp"
#include "kernel/kernel.hpp"
#include "sums/table.hpp"

namespace ufv {

/// What one labelling of a graph adds to the table. Usually it is (-1)^m X_k under the key (l, P).
struct Row {
  RowKey key;
  Integers values;

  bool operator==(const Row&) const = default;
};

/// What some of a graph's terms add to the table. Unlike the rows of a whole graph, these need not
/// be whole, and cannot be checked on their own.
struct Share {
  /// The row, times 2^halvings.
  Row row;
  int halvings = 0;
  /// Over all shares of the graph, `checks` must add up to `expected`, which is taken to end in
  /// zeros.
  Integers checks;
  Integers expected;
};

/// A budget that any work fits into.
constexpr double kAnyCost = std::numeric_limits<double>::infinity();

/// A unit of a family usually takes up to this long.
constexpr double kFamilySeconds = 10;

/// A way to add up an order whose graphs are too many to be tasks of their own. Its tasks are
/// families of graphs, which need not be the biconnected graphs of that order.
class FamilySum {
 public:
  virtual ~FamilySum() = default;

  /// The lower orders go graph by graph.
  virtual int first_order() const = 0;
  /// Returns the number of families of order l. Checkpoints name them, so it must never change.
  virtual std::uint32_t family_count(int l) const = 0;
  /// Estimates the cost of one biconnected graph.
  virtual Estimate typical_graph(int l) const = 0;
  virtual std::vector<Graph> members(int l, Family family) const = 0;
  /// Hands them to `take` in lots, if they may be too many to hold. Otherwise it returns false.
  virtual bool list_in_lots(int /*l*/, Family /*family*/, const TakeGraphs& /*take*/) const {
    return false;
  }
  /// Each unit lists its whole family again, so a family is divided only if it takes longer than
  /// this.
  virtual double longest_unit_seconds() const { return kFamilySeconds; }
  /// Adds all graphs of order l that arise from these members of a family.
  virtual void add(int l, std::span<const Graph> members, Table& table,
                   const Cancellation& cancellation) const = 0;
};

/// An object of this class is used by one thread at a time.
class Engine {
 public:
  virtual ~Engine() = default;

  /// Estimates the cost of a graph with `symmetry` automorphisms. The answer must come quickly and
  /// be the same on every machine, because shards are divided by it.
  virtual Estimate estimate(const Graph& graph, double symmetry) const = 0;
  /// Numbers the graph's terms, if it can so finely that none costs more than `budget`. By default
  /// the whole graph is one term.
  virtual Numbering number_terms(const Graph& graph, double budget) const;
  /// Tells whether a numbering from a file is one that this engine can have given the graph.
  virtual bool fits(const Graph& graph, Numbering numbering) const;
  /// Cuts `range` into shorter ones that cost about `budget` each. They cover it from its start,
  /// and stop before its end if they are some hundreds, since the budget may soon change.
  virtual std::vector<TermRange> cut(const Graph& graph, Numbering numbering, Range range,
                                     double budget) const;
  /// Returns partial sums, which add up over the ranges of a graph. Checkpoints store them, so
  /// their meaning must never change.
  virtual Integers compute(const Graph& graph, const TermRange& terms,
                           const Cancellation& cancellation) const = 0;
  /// Checks the sums over all of a graph's terms, and turns them into rows.
  virtual std::vector<Row> finish(const Graph& graph, Numbering numbering,
                                  const Integers& sums) const = 0;

  /// Does the same for the sums over some of the terms. The default throws InputError.
  virtual Share share(const Graph& graph, Numbering numbering, const Integers& sums) const;

  /// If this is false, each graph goes to one shard as a whole, and share() is never called.
  virtual bool lets_shards_share_graphs() const { return true; }

  /// Returns null if this order goes graph by graph.
  const FamilySum* family_sum(int l) const {
    return family_sum_ && l >= family_sum_->first_order() ? family_sum_.get() : nullptr;
  }
  void set_family_sum(std::unique_ptr<FamilySum> sum) { family_sum_ = std::move(sum); }

  /// Takes a whole graph through all of these steps.
  std::vector<Row> solve(const Graph& graph, const Cancellation& cancellation) const;

 private:
  std::unique_ptr<FamilySum> family_sum_;
};

// Each of these has a file of its name.
std::unique_ptr<Engine> partition_engine(const Problem& problem, const KernelKind& kernel);
std::unique_ptr<Engine> floating_engine(const Problem& problem, const KernelKind& kernel);
std::unique_ptr<Engine> direct_engine(const Problem& problem);
std::unique_ptr<Engine> recursive_engine(const Problem& problem);
std::unique_ptr<Engine> approximate_engine(const Problem& problem);

// The forms that the partition engine takes for the other problems.
std::unique_ptr<Engine> small_subsets_engine(const Problem& problem, const KernelKind& kernel);
std::unique_ptr<Engine> symbolic_engine(const Problem& problem, const KernelKind& kernel);
std::unique_ptr<Engine> pair_correlation_engine(const Problem& problem, const KernelKind& kernel);
std::unique_ptr<Engine> gaussian_sum_engine(const Problem& problem);
std::unique_ptr<FamilySum> repulsion_sum(const Problem& problem);

// The two designs of the sampled engine.
std::unique_ptr<Engine> two_level_engine(const Problem& problem, const KernelKind& kernel);
std::unique_ptr<FamilySum> multilevel_sum(const Problem& problem, const KernelKind& kernel);

/// Adds the rows of a graph to the table, once for each of its l!/|Aut G| labellings.
void add_graph(const Graph& graph, std::vector<Row> rows, Table& table);

/// Does Engine::fits for a sum over outer subsets that takes any split of the edges.
bool is_edge_split(const Graph& graph, Numbering numbering);

/// Does Engine::cut for a sum over orbits of outer subsets. `cost` estimates that of one orbit.
std::vector<TermRange> cut_subsets(const Graph& graph, Numbering numbering, Complement complement,
                                   Range range, double budget,
                                   const std::function<double(EdgeSet)>& cost);

/// Returns the share with these X_k 2^halvings, whose X_0 and X_1 are to be checked like those of
/// checked_row(). Each of `vanishing` must add up to zero.
Share exact_share(const Graph& graph, std::int64_t P, std::int64_t d, Integers X, int halvings,
                  const Integers& vanishing);

/// Returns the row of a graph with these X_k, after checking X_0 = 1 and X_1 = -d (l-1) P.
std::vector<Row> checked_row(const Graph& graph, std::int64_t P, std::int64_t d, Integers X);

}  // namespace ufv
