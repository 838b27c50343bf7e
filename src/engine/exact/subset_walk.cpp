// Walks over the subsets T depth first, adding edges in falling order. When the edge e joins T,
//
//     Q_(T+e)(u) = Q_T(u) + Σ_{B ⊆ T} ∂_(B+e) P u^(|B|+1).
//
// The minors of B + e lie side by side for all e below the edges of B. So the lanes of a vector are
// the choices of e.
#include "engine/exact/subset_walk.hpp"

#include <algorithm>
#include <bit>
#include <cstring>

#include "base/inline.hpp"

namespace ufv {
namespace {

static_assert(MinorTree::kReadAhead >= kLanes);

/// The polynomials wait until this many are together, which makes the kernel's calls regular.
constexpr std::size_t kQueueLength = 64;
/// The room for one coefficient of many polynomials: a queue, 45 more edges, and a vector.
constexpr std::size_t kStride = kQueueLength + 56;

/// The subsets T of one size. Coefficient i of the polynomials is at i * kStride.
struct WalkLevel {
  /// The kernel reads all coefficients up to `degree`, so those beyond `size` are kept as zeros.
  WalkLevel(int size, int degree) : Q((size + 1) * kStride), queue((degree + 1) * kStride) {
    for (int i = 0; i <= size; ++i) {
      for (std::uint32_t subset = 0; subset < bit(size); ++subset) {
        if (std::popcount(subset) == i) subsets.push_back(subset);
      }
      ends.push_back(subsets.size());
    }
  }

  /// The subsets B of such a T by their size, as masks. Those of i edges end at ends[i].
  std::vector<std::uint32_t> subsets;
  std::vector<std::size_t> ends;
  std::vector<std::int64_t> Q;      ///< The polynomial for each choice of T's lowest edge.
  std::vector<std::int64_t> queue;  ///< The polynomials that wait for the kernel.
  std::size_t waiting = 0;
};

/// Writes the polynomials of T + e, for each e below T's lowest edge, to the next level and its
/// queue. The minor of B + e is minors[children[B] + e].
///
/// No minor is negative, so two neighbours are added as one word of 64 bits, and the upper of them
/// once more on its own. That spares widening them. A sum has fewer than 2^32 terms below 2^31.
UFV_EACH_WIDTH void add_one_edge(const WalkLevel& level, int lowest, const std::int32_t* minors,
                                 const std::uint32_t* children, WalkLevel& next) {
  using Words = std::uint64_t __attribute__((vector_size(32)));
  static_assert(sizeof(Words) == kLanes * sizeof *minors &&
                std::endian::native == std::endian::little);
  const std::size_t degree = level.ends.size();
  const std::size_t* ends = level.ends.data();
  const std::uint32_t* subsets = level.subsets.data();
  const std::int64_t* own = &level.Q[lowest];
  std::int64_t* Q = next.Q.data();
  std::int64_t* queue = &next.queue[next.waiting];
  for (int first = 0; first < lowest; first += kLanes) {
    std::size_t at = 0;
    for (std::size_t i = 1; i <= degree; ++i) {
      Words even{};
      Words odd{};
      for (const std::size_t end = ends[i - 1]; at < end; ++at) {
        Words pairs;
        std::memcpy(&pairs, minors + children[subsets[at]] + first, sizeof pairs);
        even += pairs;
        odd += pairs >> 32;
      }
      even -= odd << 32;
      const auto before = static_cast<std::uint64_t>(i < degree ? own[i * kStride] : 0);
      const Words low = Words{even[0], odd[0], even[1], odd[1]} + before;
      const Words high = Words{even[2], odd[2], even[3], odd[3]} + before;
      for (std::int64_t* to : {Q + i * kStride + first, queue + i * kStride + first}) {
        std::memcpy(to, &low, sizeof low);
        std::memcpy(to + kLanes / 2, &high, sizeof high);
      }
    }
  }
  next.waiting += lowest;
}

class SubsetWalk {
 public:
  SubsetWalk(int largest_size, const MinorTree& minors, SeriesSums& sums,
             const Cancellation& cancellation)
      : largest_size_(largest_size),
        minors_(minors),
        sums_(sums),
        cancellation_(cancellation),
        children_(bit(largest_size)) {
    for (int size = 0; size <= largest_size; ++size) levels_.emplace_back(size, largest_size);
  }

  void run(int edges) {
    children_[0] = minors_.children(0);
    extend(0, edges);
    // The last vector of each size is filled up with Q = P, whose series g = 1 is taken off again.
    for (int size = 1; size <= largest_size_; ++size) {
      WalkLevel& level = levels_[size];
      const auto filling = static_cast<int>((kLanes - level.waiting % kLanes) % kLanes);
      for (int i = 1; i <= size; ++i)
        std::fill_n(&level.queue[i * kStride + level.waiting], filling, 0);
      level.waiting += filling;
      pass_on(size);
      sums_.add_constant(-filling, size);
    }
  }

 private:
  /// T has `size` edges. Entry B of children_ is the first child of that subset of T.
  void extend(int size, int lowest) {
    add_one_edge(levels_[size], lowest, minors_.values(0), children_.data(), levels_[size + 1]);
    if (levels_[size + 1].waiting >= kQueueLength) pass_on(size + 1);
    if (size + 1 == largest_size_) return;
    for (int edge = 1; edge < lowest; ++edge) {
      for (std::size_t subset = 0; subset < bit(size); ++subset)
        children_[bit(size) + subset] = minors_.children(children_[subset] + edge);
      extend(size + 1, edge);
    }
    if (size + 3 == largest_size_) cancellation_.check();
  }

  /// Hands all full vectors of a queue to the kernel.
  void pass_on(int size) {
    WalkLevel& level = levels_[size];
    std::size_t done = 0;
    for (; done + kLanes <= level.waiting; done += kLanes)
      sums_.add(&level.queue[done], kStride, 1, size);
    level.waiting -= done;
    for (int i = 1; i <= size; ++i) {
      std::int64_t* row = &level.queue[i * kStride];
      std::memmove(row, row + done, kLanes * sizeof *row);
    }
  }

  int largest_size_;
  const MinorTree& minors_;
  SeriesSums& sums_;
  const Cancellation& cancellation_;
  std::vector<std::uint32_t> children_;
  std::vector<WalkLevel> levels_;
};

}  // namespace

void add_subsets_up_to(int largest_size, const MinorTree& minors, int edges, SeriesSums& sums,
                       const Cancellation& cancellation) {
  if (largest_size > 0) SubsetWalk(largest_size, minors, sums, cancellation).run(edges);
}

}  // namespace ufv
