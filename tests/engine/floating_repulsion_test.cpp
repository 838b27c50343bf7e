#include "engine/repulsion/floating_repulsion.hpp"

#include <fmt/format.h>

#include <bit>

#include "engine/repulsion/repulsion.hpp"
#include "kernel/kernel_support.hpp"
#include "sums/estimate.hpp"
#include "support.hpp"

namespace ufv {
namespace {

Problem repulsion_problem(int l, int d, const char* engine = "floating") {
  return problem_of(
      fmt::format(R"({{"l": {}, "d": {}, "k_max": 0, "engine": "{}"}})", l, d, engine));
}

Table in_lanes(const Problem& problem, std::span<const Graph> parents, const KernelKind& kernel) {
  Table table;
  floating_repulsion_sum(problem, kernel)->add(problem.l, parents, table, kNeverCancelled);
  return table;
}

EstimatedSum sum_of_order(const Table& table, int l) {
  return EstimatedSum::at(table.rows.at(FixedPointKey{l}).unpack(), 0);
}

/// Returns connected graphs from trees to the complete one, whose P are the largest.
std::vector<Graph> random_parents(Random& random, int n, int count) {
  std::vector<Graph> parents{Graph::complete(n)};
  while (std::ssize(parents) < count) {
    Graph graph(n);
    const bool is_path = parents.size() == 1;
    for (int v = 1; v < n; ++v) graph.connect(v, is_path ? v - 1 : random.between(0, v - 1));
    const int density = is_path ? 0 : random.between(0, 15);
    for (const Edge edge : Graph::complete(n).edges()) {
      if (random.between(1, 16) <= density) graph.connect(edge.low, edge.high);
    }
    parents.push_back(graph);
  }
  return parents;
}

TEST(FloatingRepulsion, IsTheExactEngineWithinItsBoundAtEveryOrderAndDimension) {
  for (const int d : {1, 2, 3, 12, 100}) {
    const SharedCoefficients exact =
        computed_set(config_text(repulsion_problem(9, d, "partition"), 30));
    const SharedCoefficients found = computed_set(config_text(repulsion_problem(9, d), 30));
    for (int l = 2; l <= 9; ++l) {
      const Enclosure own = found->order(l, d).sum({1});
      EXPECT_LE(abs(own.middle - exact->order(l, d).values[0]), own.error) << l << ' ' << d;
      EXPECT_LT(own.error, abs(own.middle) * 1e-19) << l << ' ' << d;
    }
  }
}

TEST(FloatingRepulsion, HasTheExactEnginesSumsForRandomParentsAndTheSameBitsOnEveryKernel) {
  Random random(38);
  for (const auto& [l, d] : {std::pair{11, 100}, {12, 1}, {13, 3}}) {
    std::vector<Graph> parents = random_parents(random, l - 1, 40);
    const Problem problem = repulsion_problem(l, d);
    Table exact;
    add_extensions(problem, l, parents, exact, kNeverCancelled);
    const Table found = in_lanes(problem, parents, kPortableKernel);
    EXPECT_EQ(found.labelled, exact.labelled);
    EXPECT_EQ(found.signed_trees, exact.signed_trees);
    // The exact engine rounds each graph's term down to the last place.
    const EstimatedSum sum = sum_of_order(found, l);
    EXPECT_LE(abs(sum.value - exact.rows.at(FixedPointKey{l}).unpack()[0]),
              sum.margin + exact.labelled[l]);
    for (const KernelKind* kernel : kernels_with_eight_lanes()) {
      std::rotate(parents.begin(), parents.begin() + 7, parents.end());
      Table parts = in_lanes(problem, std::span(parents).first(11), *kernel);
      parts.add(in_lanes(problem, std::span(parents).subspan(11), *kernel));
      EXPECT_TRUE(parts == found) << kernel->name << ' ' << l;
    }
  }
}

// Such tasks are in the checkpoints of format 2.
TEST(FloatingRepulsion, LeavesAFamilyOfBiconnectedGraphsWhatItWas) {
  const Family family{3, 64};
  Table table;
  TaskSolver(repulsion_problem(8, 3), select_kernel("auto"))
      .solve({8, family}, table, kNeverCancelled);
  Integer labelled;
  for (const Graph& graph : generate_graphs(8, Connectivity::biconnected, family))
    labelled += labellings_of(graph);
  EXPECT_GT(labelled, 0);
  EXPECT_EQ(table.labelled[8], labelled);
}

/// Returns the determinant of the parent's Laplacian with `joined` on the diagonal, in GMP's
/// integers.
Integer trees_with_last_vertex(const Graph& parent, unsigned joined) {
  const int n = parent.vertices();
  std::vector<Integers> matrix(n, Integers(n));
  for (int a = 0; a < n; ++a) {
    for (int b = 0; b < n; ++b) matrix[a][b] = contains(parent.neighbours(a), b) ? -1 : 0;
    matrix[a][a] = std::popcount(parent.neighbours(a)) + (contains(joined, a) ? 1 : 0);
  }
  Integer before = 1;
  for (int k = 0; k < n; before = matrix[k][k], ++k) {
    for (int a = k + 1; a < n; ++a) {
      for (int b = k + 1; b < n; ++b)
        matrix[a][b] = (matrix[a][b] * matrix[k][k] - matrix[a][k] * matrix[k][b]) / before;
    }
  }
  return before;
}

// The exact engine ends at order 13, so equation (18) is spelled out here.
TEST(FloatingRepulsion, AgreesWithGmpForTheDensestParentsOfOrder14) {
  Random random(14);
  const Problem problem = repulsion_problem(14, 3);
  std::vector<Graph> parents;
  Rational trees;
  Rational value;
  Rational count;
  while (parents.size() < 100) {
    Graph parent(13);
    const auto missing = static_cast<int>(parents.size()) / 3;
    for (const Edge edge : Graph::complete(13).edges()) {
      if (random.between(1, 78) > missing) parent.connect(edge.low, edge.high);
    }
    if (!parent.is_biconnected()) continue;
    parents.push_back(parent);
    for (unsigned joined = 0; joined < bit(13); ++joined) {
      const int degree = std::popcount(joined);
      int ties = 1;
      for (int v = 0; v < 13 && ties > 0; ++v) {
        const int own = std::popcount(parent.neighbours(v)) + (contains(joined, v) ? 1 : 0);
        ties = own > degree ? 0 : ties + (own == degree ? 1 : 0);
      }
      if (ties == 0) continue;
      const Rational labelled = ratio(factorial(14), Integer(symmetry_number(parent)) * ties);
      const Rational weight = labelled * alternating(parent.edge_count() + degree);
      const Integer P = trees_with_last_vertex(parent, joined);
      count += labelled;
      trees += weight * P;
      value += weight * scaled_half_power(1, P, 3, problem.fixed_point_bits(14).value());
    }
  }
  const Table found = in_lanes(problem, parents, select_kernel("auto"));
  EXPECT_EQ(found.labelled[14], count);
  EXPECT_EQ(found.signed_trees[14], trees);
  EXPECT_LE(abs(sum_of_order(found, 14).value - value), sum_of_order(found, 14).margin);
}

}  // namespace
}  // namespace ufv
