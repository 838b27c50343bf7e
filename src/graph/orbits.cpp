// Lists the smallest member of each orbit, digit by digit. The search leaves a branch as soon as
// some symmetry is seen to make its first digits smaller.
#include "graph/orbits.hpp"

#include <algorithm>
#include <array>

#include "base/error.hpp"
#include "graph/nauty.hpp"

namespace ufv {

Orbits::Orbits(const Graph& graph, EdgeSet inner, int colours, Complement complement)
    : colours_(colours) {
  check(1 <= colours && colours <= 255, "a colour does not fit in 8 bits");
  check(complement == Complement::distinct || colours == 2, "only subsets have a complement");
  const std::vector<Edge> edges = graph.edges();
  std::vector<Edge> outer;
  std::array<int, pair_count(kMaxVertices)> digit_of{};
  digit_of.fill(-1);
  for (int e = static_cast<int>(edges.size()) - 1; e >= 0; --e) {
    if (contains(inner, e)) continue;
    digit_of[pair_index(edges[e].low, edges[e].high)] = digits_++;
    outer.push_back(edges[e]);
  }
  colouring_.resize(digits_);
  tied_symmetries_.resize(digits_ + 1);

  for (const VertexPermutation& image : automorphisms(graph)) {
    const auto start = static_cast<std::uint32_t>(images_.size());  // at most 45 * 10!
    for (const Edge edge : outer) {
      const int digit = digit_of[pair_index(image[edge.low], image[edge.high])];
      if (digit < 0) break;
      images_.push_back(static_cast<std::uint8_t>(digit));
    }
    if (images_.size() != start + outer.size()) {
      images_.resize(start);
      continue;
    }
    tied_symmetries_[0].push_back({start, 0, 0});
    if (complement == Complement::identified) tied_symmetries_[0].push_back({start, 0, 1});
  }
  group_order_ = static_cast<std::uint32_t>(tied_symmetries_[0].size());
}

std::uint64_t Orbits::colouring_count(int edges, int colours) {
  std::uint64_t count = 1;
  for (int digit = 0; digit < edges; ++digit) {
    check(count <= kMaxCount / colours, "a graph has more than 2^62 colourings");
    count *= colours;
  }
  return count;
}

void Orbits::walk(Range range, const Visitor& visit) {
  range_ = range;
  visit_ = &visit;
  first_change_ = 0;
  if (range.begin < range.end) descend(0, 0, colouring_count(digits_, colours_));
}

/// Compares the first `known` digits with their images, and keeps the symmetries that are still
/// tied. Returns false if an image is smaller, since the colouring then does not stand for its
/// orbit.
bool Orbits::is_still_smallest(int known) {
  std::vector<Symmetry>& tied = tied_symmetries_[known];
  tied.clear();
  for (Symmetry symmetry : tied_symmetries_[known - 1]) {
    const std::uint8_t* image = &images_[symmetry.start];
    int lead = 0;
    for (; lead == 0 && symmetry.digit < known && image[symmetry.digit] < known; ++symmetry.digit) {
      lead = (colouring_[image[symmetry.digit]] ^ symmetry.flip) - colouring_[symmetry.digit];
    }
    if (lead < 0) return false;
    if (lead == 0) tied.push_back(symmetry);
  }
  return true;
}

/// The colourings that begin with the present `digit` digits have the numbers from `number` to
/// number + width - 1.
void Orbits::descend(int digit, std::uint64_t number, std::uint64_t width) {
  if (digit == digits_) {
    const auto stabiliser = static_cast<std::uint32_t>(tied_symmetries_[digit].size());
    const Member member{colouring_, number, group_order_ / stabiliser, first_change_};
    first_change_ = digits_;
    (*visit_)(member);
    return;
  }
  const std::uint64_t step = width / colours_;
  for (int colour = 0; colour < colours_ && number < range_.end; ++colour, number += step) {
    if (number + step <= range_.begin) continue;
    colouring_[digit] = static_cast<std::uint8_t>(colour);
    first_change_ = std::min(first_change_, digit);
    if (is_still_smallest(digit + 1)) descend(digit + 1, number, step);
  }
}

}  // namespace ufv
