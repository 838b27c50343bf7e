// Computes each minor from those of its parent set, by one step of elimination.
#include "graph/minor_tree.hpp"

#include <numeric>

#include "base/error.hpp"

namespace ufv {

MinorTree::MinorTree(const Graph& graph, const TransferCurrents& currents, int depth)
    : edges_(graph.edge_count()), depth_(depth), next_{0} {
  const std::int64_t P = currents.trees();
  check(P < std::int64_t{1} << 31, "the number of spanning trees does not fit in 32 bits");
  for (int size = 0; size <= depth; ++size) {
    const std::uint64_t end = next_.back() + binomial(edges_, size);
    check(end < bit(32), "the number of edge sets does not fit in 32 bits");
    next_.push_back(static_cast<std::uint32_t>(end));
  }
  const std::vector<std::uint32_t> starts = next_;
  values_.resize(next_.back() + 1);
  children_.resize(next_[depth]);
  values_[0] = static_cast<std::int32_t>(P);
  if (depth == 0) return;

  matrices_.resize(static_cast<std::size_t>(depth) * edges_ * edges_);
  const std::vector<Edge> edges = graph.edges();
  for (int a = 0; a < edges_; ++a) {
    for (int b = 0; b <= a; ++b) {
      matrices_[a * edges_ + b] = static_cast<double>(currents.scaled(edges[a], edges[b]));
    }
  }
  grow(0, 0, edges_);
  for (int size = 1; size <= depth; ++size) {
    check(std::accumulate(values(starts[size]), values(starts[size + 1]), std::int64_t{0}) ==
              binomial(graph.vertices() - 1, size) * P,
          "the derivatives of P do not add up to C(l-1, q) P");
  }
}

// One step of Bareiss's elimination. No entry exceeds ∂_B P < 2^31, so the quotient errs by less
// than 2^-18 before it is rounded. Where ∂_B P is zero, so are all entries.
void MinorTree::grow(std::uint32_t node, int size, int below) {
  const std::size_t m = edges_;
  double* matrix = &matrices_[size * m * m];
  const std::uint32_t first = children_[node] = next_[size + 1];
  next_[size + 1] += below;
  for (int edge = 0; edge < below; ++edge) {
    values_[first + edge] = static_cast<std::int32_t>(matrix[edge * m + edge]);
  }
  if (size + 1 == depth_) return;
  const double inverse = values_[node] == 0 ? 0 : 1.0 / values_[node];
  double* reduced = matrix + m * m;
  for (int edge = 0; edge < below; ++edge) {
    const double* pivot_row = matrix + edge * m;
    for (int a = 0; a < edge; ++a) {
      // The last level reads only the diagonal.
      for (int b = size + 2 == depth_ ? a : 0; b <= a; ++b) {
        reduced[a * m + b] = round_small(
            (matrix[a * m + b] * pivot_row[edge] - pivot_row[a] * pivot_row[b]) * inverse);
      }
    }
    grow(first + edge, size + 1, edge);
  }
}

}  // namespace ufv
