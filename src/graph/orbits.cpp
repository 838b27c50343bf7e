// Orderly generation: a prefix is dropped as soon as some symmetry is seen to make it smaller.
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
  rivals_.resize(digits_ + 1);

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
    rivals_[0].push_back({start, 0, 0});
    if (complement == Complement::identified) rivals_[0].push_back({start, 0, 1});
  }
  group_order_ = static_cast<std::uint32_t>(rivals_[0].size());
}

std::uint64_t Orbits::extent(int edges, int colours) {
  std::uint64_t extent = 1;
  for (int digit = 0; digit < edges; ++digit) {
    check(extent <= kMaxExtent / colours, "a graph has more than 2^62 colourings");
    extent *= colours;
  }
  return extent;
}

void Orbits::walk(Span span, const Visitor& visit) {
  span_ = span;
  visit_ = &visit;
  first_change_ = 0;
  if (span.begin < span.end) descend(0, 0, extent(digits_, colours_));
}

/// Keeps the rivals that are still tied once `known` digits are set. False if one has won.
bool Orbits::outlast_rivals(int known) {
  std::vector<Rival>& tied = rivals_[known];
  tied.clear();
  for (Rival rival : rivals_[known - 1]) {
    const std::uint8_t* image = &images_[rival.start];
    int lead = 0;
    for (; lead == 0 && rival.digit < known && image[rival.digit] < known; ++rival.digit) {
      lead = (colouring_[image[rival.digit]] ^ rival.flip) - colouring_[rival.digit];
    }
    if (lead < 0) return false;
    if (lead == 0) tied.push_back(rival);
  }
  return true;
}

/// The colourings with the present first `digit` digits stand at position ... position + width - 1.
void Orbits::descend(int digit, std::uint64_t position, std::uint64_t width) {
  if (digit == digits_) {
    const auto stabiliser = static_cast<std::uint32_t>(rivals_[digit].size());
    const Member member{colouring_, position, group_order_ / stabiliser, first_change_};
    first_change_ = digits_;
    (*visit_)(member);
    return;
  }
  const std::uint64_t step = width / colours_;
  for (int colour = 0; colour < colours_ && position < span_.end; ++colour, position += step) {
    if (position + step <= span_.begin) continue;
    colouring_[digit] = static_cast<std::uint8_t>(colour);
    first_change_ = std::min(first_change_, digit);
    if (outlast_rivals(digit + 1)) descend(digit + 1, position, step);
  }
}

}  // namespace ufv
