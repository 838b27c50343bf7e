// Evaluates a shard's part of equation (6) of docs/method.md, and adds up such parts.
#include "store/summary/summary.hpp"

#include <algorithm>

#include "base/error.hpp"
#include "store/summary/pool.hpp"
#include "sums/coefficients.hpp"
#include "sums/estimate.hpp"
#include "sums/identities.hpp"

namespace ufv {
namespace {

/// A statistical error is passed now and then, and that must not make a finished run unreadable. A
/// fault would pass even this multiple of it, since the error of B*(l,1) is that of rounding.
constexpr int kChanceFactor = 1000;

/// The part of one order that some graphs make up, before it is rounded.
class UnroundedShare {
 public:
  UnroundedShare(const Problem& problem, int l)
      : problem_(problem), l_(l), values_(problem.top_power(pair_count(l)) + 1) {
    share_.places = summary_places(problem, l);
    if (!problem.fixed_point_bits(l)) share_.fingerprints.resize(values_.size());
  }

  /// Adds this order's rows of the table, divided by 2^halvings.
  void add(Table table, int halvings) {
    if (problem_.has_errors()) return add_estimates(table);
    if (problem_.fixed_point_bits(l_)) table.add(FixedPointKey{l_}, Integers(values_.size()));
    const Coefficients coefficients(problem_, table, l_);
    const std::vector<Enclosure> values = coefficients.enclose(4 * share_.places + 128);
    for (std::size_t k = 0; k < values.size(); ++k) {
      values_[k].middle += values[k].middle >> halvings;
      values_[k].error += values[k].error >> halvings;
    }
    // Modulo 2^127 - 1, halving 127 times changes nothing.
    Integers prints = fingerprints(table, l_);
    for (Integer& print : prints) print <<= 127 - halvings % 127;
    add_fingerprints(share_.fingerprints, prints);
    table.for_each<ExactKey>([&](const ExactKey& key, const Integers& row) {
      if (key.l == l_) trees_ += Rational(row[0] * key.P) >> halvings;
    });
  }

  void count_graphs(const Rational& labelled) { share_.labelled += labelled; }

  OrderShare rounded(const Table& table) const {
    OrderShare share = share_;
    if (!problem_.fixed_point_bits(l_) ||
        (l_ > 10 && table.signed_trees_graphs[l_] == table.labelled[l_]))
      share.signed_trees = trees_ + table.signed_trees[l_];
    const Rational scale = power_of_ten(share.places);
    for (const Enclosure& value : values_) {
      share.values.emplace_back(value.middle * scale);
      // Both conversions cut off less than 1.
      share.error = std::max(share.error, Integer(Integer(value.error * scale) + 2));
    }
    return share;
  }

 private:
  void add_estimates(const Table& table) {
    const EstimatedShare own = estimated_share(problem_, table, l_);
    for (std::size_t k = 0; k < values_.size(); ++k) values_[k].middle += own.values[k];
    share_.errors.add(own.errors);
  }

  const Problem& problem_;
  int l_;
  std::vector<Enclosure> values_;
  Rational trees_;
  OrderShare share_;
};

/// Gives a share at least this many places, so that it can be added to one of another format.
void widen(OrderShare& share, int places) {
  if (places <= share.places) return;
  const Integer factor = power(Integer(10), places - share.places);
  for (Integer& value : share.values) value *= factor;
  share.error *= factor;
  share.places = places;
}

bool fits(const ErrorSums& errors, const Problem& problem, int l) {
  const auto count = static_cast<std::size_t>(problem.top_power(pair_count(l))) + 1;
  if (errors.rounding.size() != (problem.has_errors() ? count : 0)) return false;
  if (!problem.is_sampled()) return errors.covariance.empty() && errors.last_changes.empty();
  return is_covariance_length(l, errors.covariance.size()) &&
         std::all_of(errors.last_changes.begin(), errors.last_changes.end(), [l](const auto& row) {
           return is_last_changes_length(l, row.first, row.second.size());
         });
}

}  // namespace

VirialOrder OrderShare::order(const Problem& problem, int l) const {
  const Rational unit = power_of_ten(-places);
  VirialOrder order{{}, errors.uncertainty(problem, l)};
  for (const Integer& value : values) order.values.emplace_back(value * unit);
  order.uncertainty.bounds.resize(values.size());
  for (Rational& bound : order.uncertainty.bounds) bound += error * unit;
  if (errors.rounding.empty()) order.proven_count = order.count();
  return order;
}

// The smallest coefficient, the complete graph's top one, is above 10^(-2l) l^(-(l-2)d/2) at l <=
// 10. Beyond its 60 digits, 6 are left for the rounding of 100,000 shards.
int format_1_places(const Problem& problem, int l) {
  const Integer trees = power(Integer(l), (l - 2) * problem.d());
  return 66 + 2 * l + static_cast<int>(trees.get_str().size()) / 2;
}

int summary_places(const Problem& problem, int l) {
  // A binary digit is less than 0.302 decimal ones.
  const int bits = problem.model->cancelled_bits() * problem.top_power(pair_count(l));
  return format_1_places(problem, l) + (302 * bits + 999) / 1000;
}

ShardSummary summarise(const RunState& state) {
  const Problem& problem = state.problem;
  require_input(!problem.is_symbolic() && problem.quantity == Quantity::virial,
                "a summary holds only decimals, but a symbolic d and the pair correlation need the "
                "integers; merge the shards' folders");
  require_input(state.is_finished(), "shard " + state.shard.name() + " is not finished");
  ShardSummary summary{problem, state.digits, state.shard, state.provenance, {}, Checksum()};
  const TaskSolver solver(problem, kPortableKernel);
  const Table& table = state.progress.table;
  for (int l = 2; l <= problem.l; ++l) {
    UnroundedShare order(problem, l);
    order.add(table, 0);
    order.count_graphs(table.labelled[l]);
    for (const auto& [index, part] : state.progress.open) {
      const Task& task = state.progress.tasks[index];
      if (task.l != l) continue;
      check(task.family() == nullptr, "a family is divided between shards");
      Share share = solver.share(task, part.numbering, part.sums);
      Table own;
      own.add(share.row.key, share.row.values);
      order.add(std::move(own), share.halvings);
      order.count_graphs(ratio(labellings_of(task.graph()) * part.covered, part.numbering.count));
      // Each shard takes off its part of what the checks must add up to.
      for (Integer& value : share.checks) value *= part.numbering.count;
      for (std::size_t i = 0; i < share.expected.size(); ++i)
        share.checks[i] -= share.expected[i] * part.covered;
      summary.divided_graphs.add(scramble(task.label()), share.checks);
    }
    summary.orders[l] = order.rounded(table);
  }
  summary.verify();
  return summary;
}

bool ShardSummary::keeps_two_changes() const {
  for (const auto& [l, order] : orders) {
    for (const auto& [stratum, changes] : order.errors.last_changes) {
      if (stratum.depth == 0) return true;
    }
  }
  return false;
}

std::vector<Origin> ShardSummary::origins() const {
  return pool ? pool->origins() : std::vector{bare_state().origin()};
}

void ShardSummary::add(const ShardSummary& other) {
  check(!other.pool, "a pool is no shard");
  ++merged_shards;
  divided_graphs.add(other.divided_graphs);
  for (auto [l, theirs] : other.orders) {
    const auto [place, is_new] = orders.try_emplace(l, theirs);
    if (is_new) continue;
    OrderShare& own = place->second;
    widen(own, theirs.places);
    widen(theirs, own.places);
    own.labelled += theirs.labelled;
    if (own.signed_trees && theirs.signed_trees) {
      *own.signed_trees += *theirs.signed_trees;
    } else {
      own.signed_trees.reset();
    }
    add_to(own.values, theirs.values);
    own.error += theirs.error;
    add_fingerprints(own.fingerprints, theirs.fingerprints);
    own.errors.add(theirs.errors);
  }
}

void ShardSummary::verify() const {
  if (pool) return;  // Its parts were verified when they were read.
  check(std::ssize(orders) == problem.l - 1, "an order is missing");
  for (const auto& [l, order] : orders) {
    const auto count = static_cast<std::size_t>(problem.top_power(pair_count(l))) + 1;
    check_order((order.places == summary_places(problem, l) ||
                 order.places == format_1_places(problem, l)) &&
                    order.values.size() == count && order.error > 0 &&
                    order.fingerprints.size() == (problem.fixed_point_bits(l) ? 0 : count) &&
                    fits(order.errors, problem, l),
                l, "its shares do not belong to this problem");
    if (!is_result()) continue;
    check_graph_count(l, order.labelled);
    if (order.signed_trees) check_tree_sum(l, *order.signed_trees);
    if (count == 1 || !problem.sums_derivatives()) continue;
    const Enclosure zero = order.order(problem, l).sum({problem.d() * (l - 1), 1});
    check_order(abs(zero.middle) <= zero.error * (problem.is_sampled() ? kChanceFactor : 1), l,
                "B*(l,1) is not -d (l-1) B*(l,0)");
  }
  check(!is_result() || divided_graphs == Checksum(),
        "the parts of a graph that is divided between shards do not fit together");
}

StoredOrders ShardSummary::decimals() const {
  if (pool) return pool->orders();
  StoredOrders stored;
  for (const auto& [l, order] : orders) {
    stored[l].fingerprints = order.fingerprints;
    if (problem.has_errors()) {
      stored[l].estimates.emplace(order.order(problem, l));
      continue;
    }
    const std::vector<Enclosure> values = order.order(problem, l).enclosures();
    for (std::size_t k = 0; k < values.size(); ++k) {
      const auto length = static_cast<int>(order.values[k].get_str().size());
      stored[l].decimals.push_back(known_digits(values[k], std::min(problem.max_digits(), length)));
    }
  }
  return stored;
}

}  // namespace ufv
