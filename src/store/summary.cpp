// Evaluates a shard's part of equation (6) of docs/method.md, and adds up such parts.
#include "store/summary.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/error.hpp"
#include "graph/labelled_sums.hpp"
#include "sums/coefficients.hpp"
#include "sums/estimate.hpp"

namespace ufv {
namespace {

/// The part of one order that some graphs make up, before it is rounded.
class UnroundedShare {
 public:
  UnroundedShare(const Problem& problem, int l)
      : problem_(problem), l_(l), values_(problem.top_power(pair_count(l)) + 1) {
    share_.places = summary_places(problem, l);
    if (!problem.fixed_point_bits(l)) share_.fingerprints.resize(values_.size());
    if (problem.has_errors()) share_.sampled.resize(values_.size());
  }

  /// Adds this order's rows of the table, divided by 2^halvings.
  void add(Table table, int halvings) {
    if (problem_.has_errors()) return add_estimates(table);
    if (problem_.fixed_point_bits(l_)) table.add(FixedPointKey{l_}, Integers(values_.size()));
    const Coefficients coefficients(problem_, table, l_);
    const std::vector<Enclosure>& values = coefficients.enclose(4 * share_.places + 128);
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
    const auto found = table.rows.find(FixedPointKey{l_});
    if (found == table.rows.end()) return;
    const Integers row = found->second.unpack();
    const Rational scale = order_factor(l_) >> problem_.fixed_point_bits(l_).value();
    for (int k = 0; k < std::ssize(row) / EstimatedSum::kLength; ++k) {
      const EstimatedSum sum = EstimatedSum::at(row, k);
      values_[k].middle += sum.value * scale;
      share_.sampled[k].bias += sum.bias * scale;
      share_.sampled[k].variance += abs(sum.variance) * scale * scale;
      share_.sampled[k].margin += abs(sum.margin * scale);
    }
  }

  const Problem& problem_;
  int l_;
  std::vector<Enclosure> values_;
  Rational trees_;
  OrderShare share_;
};

/// Returns a number that is at least the square root, and within 2^-60 of it.
Rational root_above(const Rational& value) {
  const Integer& below = value.get_den();
  return ratio(sqrt(value.get_num() * below << 128) + 1, below << 64);
}

void check_order(bool holds, int l, const char* what) {
  if (!holds) throw CheckError(fmt::format("order {}: {}", l, what));
}

}  // namespace

Enclosure OrderShare::enclose(int k) const {
  const Rational unit = power_of_ten(-places);
  Enclosure share{values.at(k) * unit, error * unit};
  if (!sampled.empty()) {
    const SampledError& own = sampled.at(k);
    share.error += 2 * abs(own.bias) +
                   (own.variance == 0 ? 0 : Rational(6 * root_above(own.variance))) + own.margin;
  }
  return share;
}

// The smallest coefficient, the complete graph's top one, is above 10^(-2l) l^(-(l-2)d/2) at l <=
// 10. Beyond its 60 digits, 6 are left for the rounding of 100,000 shards.
int summary_places(const Problem& problem, int l) {
  const Integer trees = power(Integer(l), (l - 2) * problem.d());
  return 66 + 2 * l + static_cast<int>(trees.get_str().size()) / 2;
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

void ShardSummary::add(const ShardSummary& other) {
  provenance.add(other.provenance);
  divided_graphs.add(other.divided_graphs);
  for (const auto& [l, theirs] : other.orders) {
    const auto [place, is_new] = orders.try_emplace(l, theirs);
    if (is_new) continue;
    OrderShare& own = place->second;
    own.labelled += theirs.labelled;
    if (own.signed_trees && theirs.signed_trees) {
      *own.signed_trees += *theirs.signed_trees;
    } else {
      own.signed_trees.reset();
    }
    add_to(own.values, theirs.values);
    own.error += theirs.error;
    add_fingerprints(own.fingerprints, theirs.fingerprints);
    for (std::size_t k = 0; k < own.sampled.size(); ++k) {
      own.sampled[k].bias += theirs.sampled[k].bias;
      own.sampled[k].variance += theirs.sampled[k].variance;
      own.sampled[k].margin += theirs.sampled[k].margin;
    }
  }
}

void ShardSummary::verify() const {
  check(std::ssize(orders) == problem.l - 1, "an order is missing");
  for (const auto& [l, order] : orders) {
    const auto count = static_cast<std::size_t>(problem.top_power(pair_count(l))) + 1;
    check_order(order.places == summary_places(problem, l) && order.values.size() == count &&
                    order.error > 0 &&
                    order.fingerprints.size() == (problem.fixed_point_bits(l) ? 0 : count) &&
                    order.sampled.size() == (problem.has_errors() ? count : 0),
                l, "its shares do not belong to this problem");
    if (!is_result()) continue;
    check_order(order.labelled == labelled_biconnected_count(l), l,
                "the graphs do not add up to the number of labelled biconnected graphs");
    check_order(!order.signed_trees || *order.signed_trees == labelled_signed_trees(l), l,
                "the graphs' numbers of spanning trees do not add up");
    if (count == 1 || !problem.sums_derivatives()) continue;
    const int factor = problem.d() * (l - 1);
    const Enclosure zeroth = order.enclose(0);
    const Enclosure first = order.enclose(1);
    check_order(abs(first.middle + factor * zeroth.middle) <= first.error + factor * zeroth.error,
                l, "B*(l,1) is not -d (l-1) B*(l,0)");
  }
  check(!is_result() || divided_graphs == Checksum(),
        "the parts of a graph that is divided between shards do not fit together");
}

StoredOrders ShardSummary::decimals() const {
  StoredOrders stored;
  for (const auto& [l, order] : orders) {
    for (int k = 0; k < std::ssize(order.values); ++k) {
      const Enclosure value = order.enclose(k);
      const int most =
          std::min(problem.max_digits(), static_cast<int>(order.values[k].get_str().size()));
      stored[l].decimals.push_back(problem.has_errors() ? to_estimate(value, most)
                                                        : Decimal{known_digits(value, most)});
    }
    stored[l].fingerprints = order.fingerprints;
  }
  return stored;
}

}  // namespace ufv
