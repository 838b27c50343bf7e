// Every entry of a table is a whole number of at most 2^(l-1) P < 2^36 in size, which a double
// holds exactly.
#include "engine/upper_levels.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <span>

#include "base/error.hpp"
#include "base/inline.hpp"
#include "graph/kirchhoff.hpp"

namespace ufv {
namespace {

using Piece = UpperLevels::Piece;

constexpr int pieces_for(int length) { return (length + Piece::kLength - 1) / Piece::kLength; }

/// Each polynomial is written as if it had this many pieces, and the next one overwrites the
/// excess. So no branch depends on the lengths.
constexpr int kMostPieces = pieces_for(kMaxDegree + 1);
using Pieces = std::array<Piece, kMostPieces>;

/// Returns (1 + t)^(groups - 1) (-2)^(l - groups), for each number of groups.
std::vector<Pieces> weights_of_a_tree(int l) {
  std::vector<Pieces> weights(l + 1);
  for (int groups = 1; groups <= l; ++groups) {
    for (int i = 0; i < groups; ++i) {
      weights[groups][i / Piece::kLength].coefficients[i % Piece::kLength] = std::ldexp(
          static_cast<double>(alternating(l - groups) * binomial(groups - 1, i)), l - groups);
    }
  }
  return weights;
}

UFV_EACH_WIDTH void add_pieces(std::span<const std::uint32_t> addends, const Piece* __restrict from,
                               Piece* __restrict to) {
  using Vector = double __attribute__((vector_size(sizeof(Piece)), may_alias));
  const auto* in = reinterpret_cast<const Vector*>(from);
  auto* out = reinterpret_cast<Vector*>(to);
#pragma GCC unroll 4
  for (std::size_t i = 0; i < addends.size(); ++i) out[i] = in[i] + in[addends[i]];
}

}  // namespace

UpperLevels::UpperLevels(const Graph& graph, EdgeSet inner, int k_max, int d)
    : partitions_(graph, inner),
      starts_(partitions_.groups.size() + 1, 1),
      addends_(graph.edge_count()),
      levels_(graph.edge_count() + 1),
      current_(levels_.size()) {
  check(inner != 0, "a block needs an inner edge");
  for (std::size_t i = 0; i < partitions_.groups.size(); ++i)
    starts_[i + 1] = starts_[i] + pieces_for(partitions_.groups[i]);
  plan_.degree = graph.vertices() - 1;
  plan_.k_max = k_max;
  plan_.d = d;
  plan_.P = static_cast<double>(TransferCurrents(graph).trees());
  plan_.lane_edges = std::min(kLaneEdges, std::popcount(inner) - 1);
  plan_.block_edges = std::min(kBlockEdges, std::popcount(inner) - plan_.lane_edges);
  const std::vector<std::uint32_t> trees = partitions_.contracted_trees(graph);
  // These are counted in a way that shares nothing with the determinant.
  check(trees[0] == plan_.P, "the determinant is not the number of spanning trees");
  make_first_table(trees);
  plan_block();
}

std::size_t UpperLevels::partitions_at(int r) const {
  return r < std::ssize(partitions_.joined) ? partitions_.joined[r].size()
                                            : partitions_.groups.size();
}

void UpperLevels::make_first_table(const std::vector<std::uint32_t>& trees) {
  const std::vector<Pieces> weights = weights_of_a_tree(plan_.degree + 1);
  levels_.back() = std::make_unique_for_overwrite<Piece[]>(starts_.back() + kMostPieces);
  Piece* table = levels_.back().get();
  table[0] = {};
  for (std::size_t i = 0; i < trees.size(); ++i) {
    const Pieces& weight = weights[partitions_.groups[i]];
    const double count = trees[i];
    for (int piece = 0; piece < kMostPieces; ++piece) {
      Piece scaled = weight[piece];
      for (double& coefficient : scaled.coefficients) coefficient *= count;
      table[starts_[i] + piece] = scaled;
    }
  }
  current_.back() = table;
}

void UpperLevels::plan_block() {
  const auto count = static_cast<std::uint32_t>(partitions_at(plan_.block_edges));
  const std::uint32_t zero = count;
  std::vector<std::uint32_t> coefficient_of_t;
  for (std::uint32_t i = 0; i < count; ++i) {
    const std::uint32_t constant = starts_[i] * Piece::kLength + partitions_.groups[i] - 1;
    plan_.constants.push_back(
        current_.back()[constant / Piece::kLength].coefficients[constant % Piece::kLength]);
    coefficient_of_t.push_back(zero + 1 + plan_.places.size());
    for (int power = 1; power < partitions_.groups[i]; ++power)
      plan_.places.push_back(constant - power);
  }
  plan_.constants.push_back(0);
  for (int r = 0; r < plan_.block_edges; ++r) {
    std::vector<std::uint32_t>& addends = plan_.addends.emplace_back();
    for (std::uint32_t i = 0; i < partitions_at(r); ++i) {
      const std::uint32_t joined = partitions_.joined[r][i];
      for (int power = 0; power + 1 < partitions_.groups[i]; ++power)
        addends.push_back(joined == i  ? zero
                          : power == 0 ? joined
                                       : coefficient_of_t[joined] + power - 1);
    }
  }
}

const std::vector<std::uint32_t>& UpperLevels::addends(int r) {
  std::vector<std::uint32_t>& addends = addends_[r];
  if (!addends.empty()) return addends;
  const std::vector<std::uint32_t>& joined = partitions_.joined[r];
  addends.resize(starts_[joined.size()] + kMostPieces);
  for (std::size_t i = 0; i < joined.size(); ++i) {
    const std::uint32_t first = starts_[joined[i]];
    const std::uint32_t pieces = (starts_[joined[i] + 1] - first) * (joined[i] != i);
    std::uint32_t* to = &addends[starts_[i]];
    for (std::uint32_t piece = 0; piece < kMostPieces; ++piece)
      to[piece] = (first + piece) * (piece < pieces);
  }
  addends.resize(starts_[joined.size()]);
  return addends;
}

const Piece* UpperLevels::add_edge(int r, const Piece* from, Table& to) {
  if (!to) to = std::make_unique_for_overwrite<Piece[]>(addends(r).size());
  add_pieces(addends_[r], from, to.get());
  return to.get();
}

const LaneTables& UpperLevels::tables_for(std::uint64_t rest) {
  if (rest_ == rest) return lanes_;
  const int first = edges_in_block();
  const int stale = rest_ ? static_cast<int>(std::bit_width(rest ^ *rest_))
                          : static_cast<int>(partitions_.joined.size()) - first;
  rest_ = rest;
  for (int r = first + stale - 1; r >= first; --r)
    current_[r] =
        contains(rest, r - first) ? add_edge(r, current_[r + 1], levels_[r]) : current_[r + 1];
  std::array<const Piece*, kLanes> tables{current_[first]};
  const unsigned lanes = 1U << plan_.lane_edges;
  for (unsigned lane = 1; lane < lanes; ++lane) {
    tables[lane] = add_edge(plan_.block_edges + std::countr_zero(lane), tables[lane & (lane - 1)],
                            lane_levels_[lane]);
  }
  for (unsigned lane = 0; lane < kLanes; ++lane)
    lanes_[lane] = reinterpret_cast<const double*>(tables[lane % lanes]);
  return lanes_;
}

}  // namespace ufv
