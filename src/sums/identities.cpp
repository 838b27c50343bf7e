// Tests a table against the identities under "Checks in every run" in docs/method.md.
#include "sums/identities.hpp"

#include <string>

#include "base/error.hpp"
#include "graph/labelled_sums.hpp"
#include "sums/estimate.hpp"

namespace ufv {
namespace {

void check_first_power(const Problem& problem, const ExactKey& key, const Integers& row) {
  const char* what = "B*(l,1) is not -d (l-1) B*(l,0)";
  Integer expected = row[0] * ((1 - key.l) * key.P);
  if (problem.is_symbolic()) {
    check_order(row.size() > 2 && row[1] == 0 && row[2] == expected, key.l, what);
    return;
  }
  expected *= problem.engine.unit(key.l);
  check_order(row[1] == expected * problem.d(), key.l, what);
}

/// Entry 0 of an exact row is the sum of (-1)^m over the labelled graphs with that P.
void check_trees(const Problem& problem, const Table& table) {
  Integers sums = table.signed_trees;
  table.for_each<ExactKey>(
      [&](const ExactKey& key, const Integers& row) { sums[key.l] += row[0] * key.P; });
  for (int l = 2; l <= problem.l; ++l) {
    // Of the fixed-point sums, only those of pure repulsion in format 2 keep this sum. The other
    // engines check P for each graph.
    if (problem.fixed_point_bits(l) && table.signed_trees_graphs[l] != table.labelled[l]) continue;
    check_tree_sum(l, sums[l]);
  }
}

/// Tells whether a run of this problem can have a row with this key and length.
bool is_possible_row(const Problem& problem, const RowKey& key, std::size_t length) {
  const auto l = static_cast<int>(encode_key(key).l);
  if (l < 2 || l > problem.l) return false;
  if (std::holds_alternative<CovarianceKey>(key))
    return problem.is_sampled() && is_covariance_length(l, length);
  if (const auto* changes = std::get_if<LastChangesKey>(&key))
    return problem.is_sampled() && is_last_changes_length(l, changes->stratum, length);
  const bool is_pair = std::holds_alternative<PairKey>(key);
  if (is_pair && problem.quantity != Quantity::pair_correlation) return false;
  if (std::holds_alternative<FixedPointKey>(key) != problem.fixed_point_bits(l).has_value())
    return false;
  const int powers =
      problem.top_power(pair_count(l)) + (is_pair && !problem.is_truncated(l) ? 0 : 1);
  for (int count = 1; count <= powers; ++count) {
    const int expected = is_pair || problem.is_symbolic() ? triangle_index(count, 0)
                         : problem.has_errors()           ? count * EstimatedSum::kLength
                                                          : count;
    if (static_cast<std::size_t>(expected) == length) return true;
  }
  return false;
}

void check_top(const Problem& problem, const Table& table, int l) {
  const int edges = pair_count(l);
  const auto found = table.rows.find(ExactKey{l, power(Integer(l), l - 2).get_si()});
  check_order(found != table.rows.end() && static_cast<int>(found->second.size()) == edges + 1, l,
              "the complete graph is missing");
  const Integer top = found->second.unpack().back();
  check_order(top > 0, l, "the top coefficient is not negative");
  check_order(problem.d() > 2 || top == alternating(edges) * top_term(l, problem.d()), l,
              "the top coefficient differs from its closed form");
}

// B_l = (1/2d) ∫ r f'(r) y_l(r), where r f' = 2x (1 + 2A - 2Ax) exp(-x) and x = r²/2a². A marked
// edge's term x^j exp(-x P0/P1) integrates to a rational times (P0 + P1)^(-d/2), so this is exact.
void check_virial_route(const Problem& problem, const Table& table) {
  std::map<ExactKey, Rationals> sums;
  table.for_each<PairKey>([&](const PairKey& key, const Integers& row) {
    Rationals& sum = sums[{key.l, key.P1 + key.P0}];
    sum.resize(pair_count(key.l) + 1);
    const auto moment_ratio = [&](int j) {
      return ratio(Integer(problem.d() + 2 * j) * key.P1, 2 * (key.P1 + key.P0));
    };
    for (int k = 0; triangle_index(k, k) < static_cast<int>(row.size()); ++k) {
      Rational weight = moment_ratio(0) * 2 / power(Integer(key.P1), k);
      for (int j = 0; j <= k; ++j) {
        const Rational term = weight * row[triangle_index(k, j)];
        sum[k] += term;
        sum[k + 1] += 2 * term * (1 - moment_ratio(j + 1));
        weight *= -moment_ratio(j + 1) / (key.P1 * (j + 1));
      }
    }
  });
  table.for_each<ExactKey>([&](const ExactKey& key, const Integers& row) {
    if (key.l == 2) return;
    Rationals& sum = sums[key];
    sum.resize(pair_count(key.l) + 1);
    for (std::size_t k = 0; k < row.size(); ++k) {
      check_order(sum[k] * power(Integer(key.P), k) == row[k] * ((1 - key.l) * problem.d()), key.l,
                  "the virial route does not give back B*(l,k)");
    }
  });
}

}  // namespace

void check_order(bool holds, int l, const char* what) {
  if (!holds) throw CheckError("order " + std::to_string(l) + ": " + what);
}

void check_graph_count(int l, const Rational& labelled) {
  check_order(labelled == labelled_biconnected_count(l), l,
              "the graphs do not add up to the number of labelled biconnected graphs");
}

void check_tree_sum(int l, const Rational& signed_trees) {
  check_order(signed_trees == labelled_signed_trees(l), l,
              "the graphs' numbers of spanning trees do not add up");
}

Integer top_term(int l, int d) {
  check(d == 1 || d == 2, "the top coefficient has a closed form at d = 1 and 2 only");
  const int edges = pair_count(l);
  Rational value = power(ratio(-d * power(Integer(l), l - 2), l), edges);
  for (int i = 1; i <= l; ++i) value *= factorial(i);
  return Integer(value);
}

void check_rows(const Problem& problem, const Table& table) {
  table.check_intact();
  for (const auto& [key, row] : table.rows) {
    check(is_possible_row(problem, key, row.size()),
          "the table has a row that does not belong to this problem");
  }
  table.for_each<ExactKey>([&](const ExactKey& key, const Integers& row) {
    if (row.size() > 1) check_first_power(problem, key, row);
  });
}

void check_complete(const Problem& problem, const Table& table) {
  check_rows(problem, table);
  for (int l = 2; l <= problem.l; ++l) {
    check_graph_count(l, table.labelled[l]);
    if (problem.sums_derivatives() && problem.is_proven() && !problem.is_symbolic() &&
        !problem.is_truncated(l)) {
      check_top(problem, table, l);
    }
  }
  check_trees(problem, table);
  if (problem.quantity == Quantity::pair_correlation) check_virial_route(problem, table);
}

}  // namespace ufv
