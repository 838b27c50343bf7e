// Computes equation (4) of docs/method.md by listing trees, and by elimination.
#include "graph/kirchhoff.hpp"

#include <algorithm>
#include <bit>
#include <numeric>

#include "base/error.hpp"
#include "base/inline.hpp"

namespace ufv {
namespace {

using Components = std::array<std::uint8_t, kMaxVertices>;

void grow_trees(const std::vector<Edge>& edges, int next, int missing, const Components& component,
                EdgeSet chosen, std::vector<EdgeSet>& trees) {
  if (missing == 0) {
    trees.push_back(chosen);
    return;
  }
  for (int e = next; e + missing <= static_cast<int>(edges.size()); ++e) {
    const std::uint8_t from = component[edges[e].high];
    const std::uint8_t to = component[edges[e].low];
    if (from == to) continue;
    Components joined = component;
    std::replace(joined.begin(), joined.end(), from, to);
    grow_trees(edges, e + 1, missing - 1, joined, chosen | bit(e), trees);
  }
}

}  // namespace

std::vector<EdgeSet> spanning_trees(const Graph& graph) {
  check(graph.edge_count() < 64, "an edge set does not fit in 64 bits");
  Components component{};
  std::iota(component.begin(), component.end(), 0);
  std::vector<EdgeSet> trees;
  grow_trees(graph.edges(), 0, graph.vertices() - 1, component, 0, trees);
  return trees;
}

Integers tree_polynomial(const std::vector<EdgeSet>& trees, int degree, EdgeSet subset) {
  std::array<std::int64_t, kMaxVertices> counts{};
  for (const EdgeSet tree : trees) ++counts[std::popcount(tree & subset)];
  Integers q;
  for (int i = 0; i <= degree; ++i) {
    std::int64_t sum = 0;  // at most 13^11 C(12, 6) < 2^51
    for (int j = 0; j <= degree; ++j) sum += counts[j] * krawtchouk(degree, i, j);
    q.emplace_back(sum);
  }
  return q;
}

std::vector<std::int64_t> trees_containing(const Graph& graph) {
  const int m = graph.edge_count();
  check(m <= 21, "the table of all edge subsets ends at 21 edges");
  std::vector<std::int64_t> counts(bit(m));
  for (const EdgeSet tree : spanning_trees(graph)) counts[tree] = 1;
  for (int e = 0; e < m; ++e) {
    for (EdgeSet set = 0; set < counts.size(); ++set) {
      if (!contains(set, e)) counts[set] += counts[set | bit(e)];
    }
  }
  return counts;
}

// Bareiss's elimination on the upper triangle. The matrix is positive semidefinite, so a zero
// pivot means a zero determinant.
Integer kirchhoff_value(int vertices, const std::vector<Edge>& edges, const Integers& weights) {
  thread_local std::array<std::array<Integer, kMaxVertices>, kMaxVertices> matrix;
  const int n = vertices - 1;
  for (int i = 0; i <= n; ++i) std::fill(&matrix[i][i], &matrix[i][n] + 1, 0);
  for (std::size_t e = 0; e < edges.size(); ++e) {
    matrix[edges[e].low][edges[e].low] += weights[e];
    matrix[edges[e].high][edges[e].high] += weights[e];
    matrix[edges[e].low][edges[e].high] -= weights[e];
  }
  for (int k = 0; k + 1 < n; ++k) {
    if (matrix[k][k] == 0) return 0;
    for (int i = k + 1; i < n; ++i) {
      for (int j = i; j < n; ++j) {
        mpz_ptr entry = matrix[i][j].get_mpz_t();
        mpz_mul(entry, entry, matrix[k][k].get_mpz_t());
        mpz_submul(entry, matrix[k][i].get_mpz_t(), matrix[k][j].get_mpz_t());
        if (k > 0) mpz_divexact(entry, entry, matrix[k - 1][k - 1].get_mpz_t());
      }
    }
  }
  return matrix[n - 1][n - 1];
}

// Fraction-free Gauss-Jordan elimination. Every entry on the way is a minor, below 2^41, and a
// pivot is at most 12 times the one before. So each step errs by less than 2^-5 before rounding.
UFV_EACH_WIDTH Adjugate adjugate_with_apex(const Graph& graph, VertexSet joined) {
  const int n = graph.vertices();
  check(n < kMaxVertices, "the adjugate is exact for at most 13 vertices");
  constexpr int kColumns = kMaxVertices - 1;
  Adjugate result;
  auto& matrix = result.entries;
  for (int i = 0; i < n; ++i) {
    const int neighbours = graph.neighbours(i);
    const int degree = std::popcount(graph.neighbours(i)) + (joined >> i & 1);
#pragma GCC unroll 1
    for (int j = 0; j < kColumns; ++j) matrix[i][j] = (j == i ? degree : 0) - (neighbours >> j & 1);
  }
  double previous = 1;
  for (int k = 0; k < n; ++k) {
    const double pivot = matrix[k][k];
    check(pivot > 0, "the graph is not connected");
    // With this entry in the pivot's place, each other row gets minus its lead there.
    auto pivot_row = matrix[k];
    pivot_row[k] = pivot + previous;
    const double inverse = 1 / previous;
    for (int i = 0; i < n; ++i) {
      if (i == k) continue;
      const double lead = matrix[i][k];
#pragma GCC unroll 1
      for (int j = 0; j < kColumns; ++j)
        matrix[i][j] = round_small((matrix[i][j] * pivot - lead * pivot_row[j]) * inverse);
    }
    matrix[k][k] = previous;
    previous = pivot;
  }
  result.determinant = previous;
  return result;
}

TransferCurrents::TransferCurrents(const Graph& graph)
    : last_(graph.vertices() - 1),
      adjugate_(adjugate_with_apex(Graph(last_, graph.neighbours()), graph.neighbours(last_))) {}

std::int64_t TransferCurrents::denominator() const {
  std::int64_t common = trees();
  for (int i = 0; i < last_ && common > 1; ++i) {
    for (int j = i; j < last_; ++j) {
      const auto entry = static_cast<std::int64_t>(adjugate_.entries[i][j]);
      if (entry % common != 0) common = std::gcd(common, entry);
    }
  }
  return trees() / common;
}

}  // namespace ufv
