#include "graph/tree_polynomials.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <unordered_map>

#include "base/error.hpp"

namespace ufv {
namespace {

constexpr int kMaxOrder = 10;
/// Two buffers of 2^9 polynomials stay in the second-level cache.
constexpr int kMaxBlockBits = 9;
constexpr std::uint32_t kNone = ~std::uint32_t{0};

/// All groupings (set partitions) of l vertices, at most 115,975. Number 0 has each vertex alone.
struct Groupings {
  std::vector<std::uint8_t> groups;
  std::vector<std::vector<std::uint32_t>> joined;  ///< [pair][grouping]

  explicit Groupings(int l) : joined(pair_count(l)) {
    // A grouping is named by the lowest vertex of each vertex's group, in four bits each.
    std::vector<std::uint64_t> names{0x9876543210U & (bit(4 * l) - 1)};
    std::unordered_map<std::uint64_t, std::uint32_t> numbers{{names[0], 0}};
    groups.push_back(static_cast<std::uint8_t>(l));
    const std::vector<Edge> pairs = Graph::complete(l).edges();
    for (std::size_t i = 0; i < names.size(); ++i) {
      const auto group_of = [name = names[i]](int v) { return (name >> (4 * v)) & 15; };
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
        joined[pair].push_back(place->second);
      }
    }
  }
};

const Groupings& groupings_of(int l) {
  thread_local std::unordered_map<int, Groupings> known;
  return known.try_emplace(l, l).first->second;
}

/// One level for one subset: out = without + (1 + sign t) with.
void fold(const std::int64_t* __restrict without, const std::int64_t* __restrict with, int width,
          bool in_subset, std::int64_t* __restrict out) {
  out[0] = without[0] + with[0];
  if (in_subset) {
    for (int j = 1; j < width; ++j) out[j] = without[j] + with[j] - with[j - 1];
  } else {
    for (int j = 1; j < width; ++j) out[j] = without[j] + with[j] + with[j - 1];
  }
}

/// One level for `Count` subsets and both signs, where `without` has `width` coefficients and
/// `with` one fewer. A fixed count lets the compiler unroll the short loops.
template <std::size_t Count>
void fold_both(const std::int64_t* __restrict without, const std::int64_t* __restrict with,
               int width, std::int64_t* __restrict out) {
  for (int j = 0; j < width; ++j, out += 2 * Count) {
    const std::size_t row = j * Count;
    const bool has_own = with != nullptr && j + 1 < width;
    const bool has_lower = with != nullptr && j > 0;
    for (std::size_t i = 0; i < Count; ++i) {
      const std::int64_t even = without[row + i] + (has_own ? with[row + i] : 0);
      const std::int64_t odd = has_lower ? with[row - Count + i] : 0;
      out[i] = even + odd;
      out[Count + i] = even - odd;
    }
  }
}

constexpr std::array kFoldBoth{fold_both<1>,  fold_both<2>,   fold_both<4>,
                               fold_both<8>,  fold_both<16>,  fold_both<32>,
                               fold_both<64>, fold_both<128>, fold_both<256>};
static_assert(kFoldBoth.size() == kMaxBlockBits);

}  // namespace

TreePolynomials::TreePolynomials(const Graph& graph, EdgeSet inner)
    : width_(graph.vertices()),
      edges_(graph.edge_count()),
      block_bits_(std::min(std::popcount(inner), kMaxBlockBits)),
      levels_(edges_ + 1) {
  check(graph.vertices() <= kMaxOrder, "tree polynomials end at 10 vertices");
  const Groupings& all = groupings_of(graph.vertices());
  const std::vector<Edge> edges = graph.edges();

  // Groupings are numbered as they are first reached, so each level's are a prefix of the next's.
  std::vector<std::uint32_t> reached{0};
  std::vector<std::uint32_t> number(all.groups.size(), kNone);
  number[0] = 0;
  for (const bool wanted : {true, false}) {
    for (int e = 0; e < edges_; ++e) {
      if (contains(inner, e) != wanted) continue;
      const auto& join = all.joined[pair_index(edges[e].low, edges[e].high)];
      auto& joined = joined_.emplace_back(reached.size());
      for (std::size_t i = 0; i < joined.size(); ++i) {
        const std::uint32_t next = join[reached[i]];
        if (number[next] == kNone) {
          number[next] = static_cast<std::uint32_t>(reached.size());
          reached.push_back(next);
        }
        joined[i] = number[next];
      }
    }
  }
  for (const std::uint32_t grouping : reached) groups_.push_back(all.groups[grouping]);

  for (int r = block_bits_; r < edges_; ++r) levels_[r].resize(joined_[r].size() * width_);
  levels_[edges_].resize(groups_.size() * width_);
  for (std::size_t i = 0; i < groups_.size(); ++i) {
    levels_[edges_][i * width_] = groups_[i] == 1 ? 1 : 0;
  }
  front_.resize(bit(block_bits_) * width_);
  back_.resize(front_.size());
}

PolynomialBlock TreePolynomials::block(std::uint64_t rest) {
  const int stale =
      started_ ? static_cast<int>(std::bit_width(rest ^ rest_)) : edges_ - block_bits_;
  started_ = true;
  rest_ = rest;
  const std::size_t width = width_;
  for (int r = block_bits_ + stale - 1; r >= block_bits_; --r) {
    const std::int64_t* above = levels_[r + 1].data();
    std::int64_t* out = levels_[r].data();
    const bool in_subset = contains(rest, r - block_bits_);
    for (std::size_t i = 0; i < joined_[r].size(); ++i) {
      const std::size_t joined = joined_[r][i];
      if (joined == i) {  // the edge would close a cycle
        std::copy_n(above + i * width, width, out + i * width);
      } else {
        fold(above + i * width, above + joined * width, width_, in_subset, out + i * width);
      }
    }
  }

  const std::int64_t* above = levels_[block_bits_].data();
  for (int r = block_bits_ - 1; r >= 0; --r) {
    const int known = block_bits_ - 1 - r;
    const std::size_t stride = width << known;
    for (std::size_t i = 0; i < joined_[r].size(); ++i) {
      const std::size_t joined = joined_[r][i];
      kFoldBoth[known](above + i * stride, joined == i ? nullptr : above + joined * stride,
                       groups_[i], &back_[2 * i * stride]);
    }
    front_.swap(back_);
    above = front_.data();
  }
  return {above, block_bits_};
}

}  // namespace ufv
