// Chooses the inner edges so that symmetry leaves the fewest terms in equation (10) of
// docs/method.md.
#include "graph/edge_split.hpp"

#include <algorithm>
#include <array>
#include <bit>

#include "graph/nauty.hpp"

namespace ufv {
namespace {

/// The cycles in which an automorphism permutes the edges.
struct Cycles {
  EdgeSet leaders = 0;  ///< One edge of each cycle.
  EdgeSet odd = 0;      ///< One edge of each cycle of odd length.
};

std::vector<Cycles> edge_cycles(const std::vector<Edge>& edges,
                                const std::vector<VertexPermutation>& group) {
  const int m = static_cast<int>(edges.size());
  std::array<int, pair_count(kMaxVertices)> edge_of{};
  for (int e = 0; e < m; ++e) edge_of[pair_index(edges[e].low, edges[e].high)] = e;
  std::vector<Cycles> all(group.size());
  for (std::size_t g = 0; g < group.size(); ++g) {
    EdgeSet seen = 0;
    for (int first = 0; first < m; ++first) {
      int length = 0;
      for (int e = first; !contains(seen, e); ++length) {
        seen |= bit(e);
        e = edge_of[pair_index(group[g][edges[e].low], group[g][edges[e].high])];
      }
      if (length > 0) all[g].leaders |= bit(first);
      if (length % 2 == 1) all[g].odd |= bit(first);
    }
  }
  return all;
}

/// Counts the orbits of subsets of `outer` by Burnside's lemma. A subset and its complement count
/// as one.
double count_orbits(EdgeSet outer, const std::vector<Cycles>& stabiliser) {
  double fixed = 0;
  for (const Cycles& cycles : stabiliser) {
    const auto subsets = static_cast<double>(bit(std::popcount(cycles.leaders & outer)));
    fixed += (cycles.odd & outer) == 0 ? 2 * subsets : subsets;
  }
  return fixed / (2 * static_cast<double>(stabiliser.size()));
}

unsigned image_of(unsigned set, const VertexPermutation& permutation) {
  unsigned image = 0;
  for (; set != 0; set &= set - 1) image |= 1U << permutation[std::countr_zero(set)];
  return image;
}

}  // namespace

EdgeSplit best_split(const Graph& graph, double overhead, int most_inner) {
  const std::vector<Edge> edges = graph.edges();
  const int m = static_cast<int>(edges.size());
  most_inner = std::min(m - 1, most_inner);
  EdgeSplit best{bit(most_inner) - 1, static_cast<double>(bit(m - 1))};
  const std::vector<VertexPermutation> group = automorphisms(graph);
  if (group.size() == 1) return best;
  double best_cost = best.terms * (1 + overhead / static_cast<double>(bit(most_inner)));

  std::vector<EdgeSet> touching(bit(graph.vertices()));
  for (int e = 0; e < m; ++e) {
    touching[bit(edges[e].low)] |= bit(e);
    touching[bit(edges[e].high)] |= bit(e);
  }
  for (unsigned set = 1; set < touching.size(); ++set) {
    touching[set] = touching[set & (set - 1)] | touching[set & -set];
  }

  const std::vector<Cycles> cycles = edge_cycles(edges, group);
  const EdgeSet all = bit(m) - 1;
  std::vector<char> seen(touching.size());
  std::vector<Cycles> stabiliser;
  for (unsigned set = 0; set < touching.size(); ++set) {
    if (seen[set] != 0) continue;
    stabiliser.clear();
    for (std::size_t g = 0; g < group.size(); ++g) {
      const unsigned image = image_of(set, group[g]);
      seen[image] = 1;
      if (image == set) stabiliser.push_back(cycles[g]);
    }
    // The edges that do not touch a set are those inside its complement.
    for (const EdgeSet inner : {touching[set], all & ~touching[set]}) {
      const int size = std::popcount(inner);
      if (size > most_inner) continue;
      const double orbits = count_orbits(all & ~inner, stabiliser);
      const double terms = orbits * static_cast<double>(bit(size));
      // The root also tests each orbit against the symmetries that it has not yet ruled out.
      const double listing = overhead + static_cast<double>(stabiliser.size()) / 8;
      if (terms + orbits * listing < best_cost) {
        best_cost = terms + orbits * listing;
        best = {inner, terms};
      }
    }
  }
  return best;
}

// Symmetric subsets and the split leave more terms than 2^(m-1) / |Aut G|. For small groups a fit
// gives the excess. For the few large ones it can be fifty-fold, so their split is worked out.
double estimated_terms(const Graph& graph, double symmetry, double overhead) {
  if (symmetry > 100) return best_split(graph, overhead).terms;
  return 1 +
         static_cast<double>(bit(graph.edge_count() - 1)) / symmetry * (1 + (symmetry - 1) / 48);
}

}  // namespace ufv
