// Deletion and contraction with the weights 1 + t and 1 - t of equation (9) of docs/method.md.
// Every coefficient is a whole number of at most C(l-1, j) P < 2^34 in size, which a double holds
// exactly.
#include "engine/upper_levels.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <numeric>

#include "base/error.hpp"
#include "base/inline.hpp"
#include "graph/kirchhoff.hpp"

namespace ufv {

namespace {

/// A step of fold_polynomials() takes this many coefficients, whatever the polynomial's length.
constexpr int kPiece = 8;
// Clang drops the alignment from a `using` or a reference, and would then load as if from an
// aligned address.
typedef double Piece __attribute__((vector_size(8 * kPiece), aligned(8), may_alias));

/// A piece that starts `count` places before the zeros keeps `count` coefficients.
constexpr int kOnes = 2 * kPiece;
constexpr std::array<double, 2 * kOnes> kOnesThenZeros{1, 1, 1, 1, 1, 1, 1, 1,
                                                       1, 1, 1, 1, 1, 1, 1, 1};

UFV_INLINE const Piece* piece(const double* at) { return reinterpret_cast<const Piece*>(at); }

/// Adds (1 + sign t) times the contracted polynomial to each grouping's own. What a piece writes
/// beyond its polynomial is overwritten by the next, so no branch depends on the lengths.
UFV_EACH_WIDTH void fold_polynomials(std::span<const std::uint32_t> joined,
                                     const std::uint32_t* starts, double sign, const double* from,
                                     double* to) {
  const Piece raise{0, sign, sign, sign, sign, sign, sign, sign};
  for (std::size_t i = 0; i < joined.size(); ++i) {
    const std::size_t own = starts[i];
    const std::size_t length = starts[i + 1] - own;
    const double* with = from + starts[joined[i]];
    const double* keep = &kOnesThenZeros[kOnes] - (joined[i] == i ? 0 : length - 1);
    const Piece raised = *piece(with - 1) * *piece(keep - 1) * raise;
    *reinterpret_cast<Piece*>(to + own) = *piece(from + own) + *piece(with) * *piece(keep) + raised;
    for (std::size_t j = kPiece; j < length; ++j)
      to[own + j] = from[own + j] + with[j] * keep[j] + sign * with[j - 1] * keep[j - 1];
  }
}

/// Loops of equal length follow each other, so that the processor can foresee their ends.
std::vector<FoldStep> sorted_steps(const std::vector<std::uint32_t>& joined,
                                   const std::vector<std::uint32_t>& starts) {
  const auto kind = [&](std::size_t i) {
    return starts[i + 1] - starts[i] + (joined[i] == i ? 11 : 0);
  };
  std::array<std::size_t, 23> places{};
  for (std::size_t i = 0; i < joined.size(); ++i) ++places[kind(i) + 1];
  std::partial_sum(places.begin(), places.end(), places.begin());
  std::vector<FoldStep> steps(joined.size());
  for (std::size_t i = 0; i < joined.size(); ++i)
    steps[places[kind(i)]++] = {starts[i], starts[joined[i]], starts[i + 1] - starts[i]};
  return steps;
}

}  // namespace

UpperLevels::UpperLevels(const Graph& graph, EdgeSet inner, int k_max, int d)
    : groupings_(graph, inner), starts_{0} {
  check(inner != 0, "a block needs an inner edge");
  starts_.reserve(groupings_.groups.size() + 1);
  for (const std::uint8_t groups : groupings_.groups) starts_.push_back(starts_.back() + groups);
  const int lane_edges = std::min(kLaneEdges, std::popcount(inner) - 1);
  const int block_edges = std::min(kBlockEdges, std::popcount(inner) - lane_edges);
  for (int r = 0; r < block_edges + lane_edges; ++r) {
    const std::vector<std::uint32_t>& joined = groupings_.joined[r];
    steps_.push_back(sorted_steps(joined, starts_));
    level_sizes_.push_back(starts_[joined.size()]);
  }
  plan_ = {graph.vertices() - 1,
           k_max,
           d,
           static_cast<double>(TransferCurrents(graph).trees()),
           block_edges,
           lane_edges,
           steps_,
           level_sizes_};
  make_room();

  // The levels count the spanning trees in a way that shares nothing with the determinant.
  level_for(0);
  for (int r = edges_in_block() - 1; r >= 0; --r) fold(r, 1);
  check(levels_[0][0] == plan_.P, "the determinant is not the number of spanning trees");
}

/// Each level has a margin on both sides, which the pieces may read and write.
void UpperLevels::make_room() {
  std::vector<std::size_t> sizes;
  sizes.reserve(groupings_.joined.size() + 1);
  for (const auto& joined : groupings_.joined) sizes.push_back(starts_[joined.size()]);
  sizes.push_back(starts_.back());
  storage_ = std::make_unique_for_overwrite<double[]>(
      std::accumulate(sizes.begin(), sizes.end(), (sizes.size() + 1) * kPiece));
  double* next = std::fill_n(storage_.get(), kPiece, 0.0);
  for (const std::size_t size : sizes) {
    levels_.push_back(next);
    next = std::fill_n(next + size, kPiece, 0.0);
  }
  // With no edges left, only the grouping that has joined all vertices is a spanning tree.
  std::fill_n(levels_.back(), sizes.back(), 0.0);
  const auto tree = std::find(groupings_.groups.begin(), groupings_.groups.end(), 1);
  levels_.back()[starts_.at(tree - groupings_.groups.begin())] = 1;
}

void UpperLevels::fold(int r, double sign) {
  fold_polynomials(groupings_.joined[r], starts_.data(), sign, levels_[r + 1], levels_[r]);
}

const double* UpperLevels::level_for(std::uint64_t rest) {
  const int first = edges_in_block();
  const int stale = rest_ ? static_cast<int>(std::bit_width(rest ^ *rest_))
                          : static_cast<int>(groupings_.joined.size()) - first;
  rest_ = rest;
  for (int r = first + stale - 1; r >= first; --r) fold(r, contains(rest, r - first) ? -1 : 1);
  return levels_[first];
}

}  // namespace ufv
