// The summary of a finished shard: its share of every B*(l,k) of equation (6) of docs/method.md, in
// decimals. Everything in it adds up over the shards, and the sum is the summary of the shard 1/1.
#pragma once

#include <map>
#include <optional>
#include <vector>

#include "store/run_state.hpp"
#include "sums/estimate.hpp"
#include "sums/stored_order.hpp"

namespace ufv {

struct OrderShare {
  /// The number of labelled graphs. A graph that is divided between shards counts in part.
  Rational labelled;
  /// Σ (-1)^m P over them, where the table shows it.
  std::optional<Rational> signed_trees;
  /// The shares of B*(l,k) for each k, and a proven bound on what rounding has changed in any of
  /// them. Both are in units of 10^-places.
  int places = 0;
  Integers values;
  Integer error;
  /// One for each k, or none for sums in fixed point.
  Integers fingerprints;
  /// They are empty unless the shares are estimates.
  ErrorSums errors;

  /// Returns the shares of order l with their whole uncertainty.
  VirialOrder order(const Problem& problem, int l) const;
};

struct Pool;

struct ShardSummary {
  Problem problem;
  int digits = 30;
  Shard shard;
  Provenance provenance;
  /// The key is l.
  std::map<int, OrderShare> orders;
  /// It covers the sums of divided graphs that must vanish once all shards are added.
  Checksum divided_graphs;
  /// The number of summaries that add() has taken in. It is not stored.
  long merged_shards = 0;
  /// If it is there, this is the result of several runs, and has no `orders` of its own.
  std::shared_ptr<const Pool> pool = nullptr;

  bool is_result() const { return shard.count == 1; }
  RunOverview overview() const { return {problem, shard, provenance, 1, 0, Checksum()}; }
  /// Returns the run without its table, for the header of a printed result.
  RunState bare_state() const { return {problem, digits, shard, provenance, {}}; }

  /// Tells whether it has last changes of format 2, whose printed errors had another remainder.
  bool keeps_two_changes() const;
  /// Returns its own run, or all those of its pool.
  std::vector<Origin> origins() const;

  /// Adds the sums of another shard of the same run.
  void add(const ShardSummary& other);
  /// Checks the identities that hold in any shard, and for a result also that no graph is missing.
  /// Throws CheckError.
  void verify() const;
  /// Returns the coefficients of a result, with as many digits as are proven, or as estimates.
  StoredOrders decimals() const;
};

/// Returns the decimal places of the shares of this order in a summary of format 1. Released files
/// have these, so they must never change.
int format_1_places(const Problem& problem, int l);
/// Returns those of a new summary. They are more in a model whose coefficients can be tiny.
int summary_places(const Problem& problem, int l);

/// Throws InputError for a shard that is not finished, and for a problem whose result is more than
/// decimals.
ShardSummary summarise(const RunState& state);

}  // namespace ufv
