// Finds the vertex partitions that each level reaches, from a table of all set partitions of the
// vertices.
#include "graph/vertex_partitions.hpp"

#include <algorithm>
#include <array>
#include <unordered_map>

#include "base/error.hpp"

namespace ufv {
namespace {

/// The joins of a partition are asked from memory this many partitions before they are needed.
constexpr std::ptrdiff_t kPrefetched = 16;

/// All vertex partitions (set partitions) of l vertices, at most 115,975. Number 0 has each vertex
/// alone.
struct VertexPartitions {
  std::vector<std::uint8_t> groups;
  /// For each partition and pair of vertices, the partition with the two joined. A graph reaches
  /// only a small share of the partitions, but asks each for most pairs. So these lie together.
  struct alignas(64) Joins {
    std::array<std::uint32_t, pair_count(10)> by_pair;
  };
  std::vector<Joins> joins;

  explicit VertexPartitions(int l) {
    // A partition is named by the lowest vertex of each vertex's group, in four bits each.
    std::vector<std::uint64_t> names{0x9876543210U & (bit(4 * l) - 1)};
    std::unordered_map<std::uint64_t, std::uint32_t> numbers{{names[0], 0}};
    groups.push_back(static_cast<std::uint8_t>(l));
    const std::vector<Edge> pairs = Graph::complete(l).edges();
    for (std::size_t i = 0; i < names.size(); ++i) {
      const auto group_of = [name = names[i]](int v) { return (name >> (4 * v)) & 15; };
      Joins& own = joins.emplace_back();
      for (std::size_t pair = 0; pair < pairs.size(); ++pair) {
        const auto [to, from] =
            std::minmax({group_of(pairs[pair].low), group_of(pairs[pair].high)});
        std::uint64_t name = 0;
        for (int v = 0; v < l; ++v) name |= (group_of(v) == from ? to : group_of(v)) << (4 * v);
        const auto [place, is_new] = numbers.try_emplace(name, names.size());
        if (is_new) {
          names.push_back(name);
          groups.push_back(groups[i] - 1);
        }
        own.by_pair[pair] = place->second;
      }
    }
  }
};

const VertexPartitions& partitions_of(int l) {
  thread_local std::unordered_map<int, VertexPartitions> known;
  return known.try_emplace(l, l).first->second;
}

}  // namespace

std::vector<int> edge_row(const Graph& graph, EdgeSet inner) {
  const std::vector<Edge> edges = graph.edges();
  const int m = static_cast<int>(edges.size());
  std::array<int, kMaxVertices> degrees{};
  for (int e = 0; e < m; ++e) {
    for (const int v : {edges[e].low, edges[e].high}) degrees[v] += contains(inner, e) ? 1 : 0;
  }
  // Vertices are taken in turn: next, the one with most inner edges to those before it.
  std::vector<int> row;
  std::array<int, kMaxVertices> score = degrees;
  for (unsigned taken = 0; taken != graph.all_vertices();) {
    const auto v = static_cast<int>(
        std::max_element(score.begin(), score.begin() + graph.vertices()) - score.begin());
    taken |= bit(v);
    score[v] = -1;
    for (int e = 0; e < m; ++e) {
      if (!contains(inner, e) || (edges[e].low != v && edges[e].high != v)) continue;
      const int other = edges[e].low + edges[e].high - v;
      if (contains(taken, other)) {
        row.push_back(e);
      } else {
        score[other] += kMaxVertices;
      }
    }
  }
  for (int e = 0; e < m; ++e) {
    if (!contains(inner, e)) row.push_back(e);
  }
  return row;
}

PartitionLevels::PartitionLevels(const Graph& graph, EdgeSet inner) {
  check(graph.vertices() <= 10, "tree polynomials end at 10 vertices");
  const VertexPartitions& all = partitions_of(graph.vertices());
  const std::vector<Edge> edges = graph.edges();

  constexpr std::uint32_t kNone = ~std::uint32_t{0};  // This marks a partition not yet reached.
  std::vector<std::uint32_t> number(all.groups.size(), kNone);
  number[0] = 0;
  reached_.resize(all.groups.size() + 1);
  std::uint32_t count = 1;
  for (const int e : edge_row(graph, inner)) {
    const int pair = pair_index(edges[e].low, edges[e].high);
    auto& level = joined.emplace_back(count);
    // These loads mostly miss the cache. In a loop of their own, none waits for another.
    for (std::size_t i = 0; i < level.size(); ++i) level[i] = all.joins[reached_[i]].by_pair[pair];
    for (std::uint32_t& next : level) {
      reached_[count] = next;
      const std::uint32_t own = std::min(number[next], count);
      count += own == count ? 1 : 0;
      next = number[next] = own;
    }
  }
  reached_.resize(count);
  groups.reserve(count);
  for (const std::uint32_t partition : reached_) groups.push_back(all.groups[partition]);
}

std::vector<std::uint32_t> PartitionLevels::contracted_trees(const Graph& graph) const {
  const VertexPartitions& all = partitions_of(graph.vertices());
  std::vector<int> pairs;
  for (const Edge edge : graph.edges()) pairs.push_back(pair_index(edge.low, edge.high));
  // Contracting an edge leads to a higher number, so the vertex partitions are taken from the last.
  std::vector<std::uint8_t> is_reached(all.groups.size());
  for (const std::uint32_t i : reached_) is_reached[i] = 1;
  std::vector<std::uint32_t> rising(reached_.size());
  for (std::uint32_t i = 0, count = 0; count < rising.size(); count += is_reached[i++])
    rising[count] = i;
  // The last partition has a single group. Any other tree is found once from each of its edges,
  // which makes at most 9e8. An edge within a group finds an entry that is still zero.
  std::vector<std::uint32_t> trees(all.groups.size());
  trees[rising.back()] = 1;
  for (auto i = rising.rbegin() + 1; i != rising.rend(); ++i) {
    const auto& coming = all.joins[i[std::min(kPrefetched, rising.rend() - i - 1)]].by_pair;
    for (std::size_t pair = 0; pair < coming.size(); pair += 16) __builtin_prefetch(&coming[pair]);
    const auto& joins = all.joins[*i].by_pair;
    std::uint32_t found = 0;
#pragma GCC unroll 4
    for (const int pair : pairs) found += trees[joins[pair]];
    trees[*i] = found / (all.groups[*i] - 1U);
  }
  std::vector<std::uint32_t> result;
  result.reserve(reached_.size());
  for (const std::uint32_t i : reached_) result.push_back(trees[i]);
  return result;
}

}  // namespace ufv
