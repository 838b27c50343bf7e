// Sorts the parents by their shape until they fill the lanes of the kernel, and adds each lane's
// sums in fixed point. So the result does not depend on which parents share a vector or a unit.
#include "engine/repulsion/floating_repulsion.hpp"

#include <bit>
#include <utility>

#include "base/clock.hpp"
#include "base/fixed_point_sums.hpp"
#include "engine/costs.hpp"
#include "kernel/repulsion/parents.hpp"
#include "sums/estimate.hpp"

namespace ufv {
namespace {

constexpr int kFirstOrderInLanes = 8;
/// A family of order 14 has tens of millions of parents, so they are taken in lots as they are
/// listed.
constexpr std::size_t kParentsOfLot = 1 << 16;

/// One entry for each vertex.
using VertexSets = std::uint16_t __attribute__((vector_size(32)));

/// Spreads from another vertex through the graph without v, for all v at once.
UFV_EACH_WIDTH VertexSet cut_vertices_of(const Graph& graph) {
  constexpr VertexSets kOwn{1, 2, 4, 8, 16, 32, 64, 128, 256, 512, 1024, 2048, 4096};
  const VertexSets allowed = ~kOwn & graph.all_vertices();
  VertexSets reached = allowed & -allowed;
  const auto are_equal = [](const VertexSets& a, const VertexSets& b) {
    const auto words = std::bit_cast<std::array<std::uint64_t, 4>>(a ^ b);
    return (words[0] | words[1] | words[2] | words[3]) == 0;
  };
  for (VertexSets before{}; !are_equal(reached, before);) {
    before = reached;
    for (int w = 0; w < graph.vertices(); ++w)
      reached |= (reached >> w & 1) * graph.neighbours(w) & allowed;
    if (are_equal(reached, allowed)) return 0;
  }
  VertexSet cut = 0;
  for (int v = 0; v < graph.vertices(); ++v) cut |= reached[v] != allowed[v] ? bit(v) : 0;
  return cut;
}

/// A parent that waits for others of its shape.
struct WaitingParent {
  const Graph* graph;
  VertexSet top;   ///< The vertices of the highest degree.
  VertexSet next;  ///< Those of one less.
  VertexSet cut;
};

class ParentAdder {
 public:
  ParentAdder(const Problem& problem, int l, const KernelKind& kernel)
      : kernel_(kernel),
        l_(l),
        d_(problem.d()),
        permutations_(factorial(l).get_si()),
        // No power of P exceeds 1, and the labellings and the terms of a parent add 50 bits.
        sums_(2, problem.fixed_point_bits(l).value(), 128) {}

  UFV_EACH_WIDTH void add(const Graph& parent) {
    std::array<VertexSet, kMaxVertices> of_degree{};
    int top = 0;
    for (int v = 0; v < parent.vertices(); ++v) {
      const int degree = std::popcount(parent.neighbours(v));
      of_degree[degree] |= bit(v);
      top = std::max(top, degree);
    }
    const WaitingParent own{&parent, of_degree[top], of_degree[top - 1], cut_vertices_of(parent)};
    const int shape = (top * 16 + std::popcount(own.top)) * 16 + std::popcount(own.next);
    std::vector<WaitingParent>& queue = queues_[2 * shape + (own.cut != 0 ? 1 : 0)];
    queue.push_back(own);
    if (queue.size() == kLanes) compute(queue);
  }

  void finish(Table& table) {
    for (std::vector<WaitingParent>& queue : queues_) {
      if (!queue.empty()) compute(queue);
    }
    move_counts();
    const Integers sums = sums_.first(2);
    Integers row;
    EstimatedSum{sums[0], 0, 0, sums[1] + roundings_}.append_to(row);
    table.add(FixedPointKey{l_}, row);
    const char* what = "the extensions of a graph do not add up to whole graphs";
    const Integer graphs = divide_exactly(all_labelled_, kTiesMultiple, what);
    table.count_graphs(l_, graphs);
    table.count_trees(l_, divide_exactly(all_trees_, kTiesMultiple, what), graphs);
  }

 private:
  /// A piece that holds a cut vertex holds a smaller piece too, and so needs no test of its own.
  static int list_pieces(const WaitingParent& one, std::array<VertexSet, kMaxVertices>& pieces) {
    int count = 0;
    for (unsigned cut = one.cut; cut != 0; cut &= cut - 1) {
      for (VertexSet left = one.graph->all_vertices() & ~(cut & -cut); left != 0;) {
        const VertexSet piece = one.graph->first_component(left);
        if ((piece & one.cut) == 0) pieces[count++] = piece;
        left &= ~piece;
      }
    }
    return count;
  }

  UFV_EACH_WIDTH void fill_lanes(const std::vector<WaitingParent>& queue) {
    using Lanes = std::int32_t __attribute__((vector_size(4 * kLanes)));
    const int n = l_ - 1;
    // These hold each lane's vertices in the order of the kernel, and what belongs to each.
    Lanes vertices[kMaxVertices];
    Lanes neighbours[kMaxVertices];
    Lanes degrees[kMaxVertices];
    Lanes pieces[kMaxVertices];
    parents_.pieces = 0;
    for (Lanes& piece : pieces) piece = Lanes{} - 1;
    for (int lane = 0; lane < kLanes; ++lane) {
      const WaitingParent& one = queue[std::min<std::size_t>(lane, queue.size() - 1)];
      const std::uint64_t others = one.graph->all_vertices() & ~(one.top | one.next);
      std::uint64_t left = one.top | std::uint64_t{one.next} << 16 | others << 32;
      for (int a = 0; a < n; ++a, left &= left - 1) {
        const int v = std::countr_zero(left) % 16;
        vertices[a][lane] = v;
        neighbours[a][lane] = one.graph->neighbours(v);
        degrees[a][lane] = std::popcount(one.graph->neighbours(v));
      }
      std::array<VertexSet, kMaxVertices> own;
      const int count = list_pieces(one, own);
      for (int p = 0; p < count; ++p) pieces[p][lane] = own[p];
      parents_.pieces = std::max(parents_.pieces, count);
    }
    const auto write = [](double* to, const Lanes& values) {
      for (int lane = 0; lane < kLanes; ++lane) to[lane] = values[lane];
    };
    for (int a = 0, i = 0; a < n; ++a) {
      for (int b = 0; b < a; ++b) write(parents_.matrix[i++], -(neighbours[a] >> vertices[b] & 1));
      write(parents_.matrix[i++], degrees[a] + 1);
      for (int p = 0; p < parents_.pieces; ++p)
        write(parents_.in_piece[p][a], pieces[p] >> vertices[a] & 1);
    }
    parents_.shape = {n, degrees[0][0], std::popcount(queue[0].top), std::popcount(queue[0].next)};
  }

  UFV_WITH_FMA void compute(std::vector<WaitingParent>& queue) {
    fill_lanes(queue);
    ParentSums sums;
    kernel_.doubles->sum_parents(parents_, d_, sums);
    for (std::size_t lane = 0; lane < queue.size(); ++lane) {
      const Graph& parent = *queue[lane].graph;
      const std::int64_t labellings =
          permutations_ / static_cast<std::int64_t>(symmetry_number(parent));
      const std::int64_t weight = alternating(parent.edge_count()) * labellings;
      const int exponent = -sums.half_bits[lane] * d_;
      DoubleDouble value;
      value.add_product(static_cast<double>(weight), {sums.value.high[lane], sums.value.low[lane]});
      sums_.add(0, value, exponent);
      sums_.add(1, static_cast<double>(labellings) * (sums.size[lane] * parent_sum_error(d_)),
                exponent);
      labelled_ += Int128{labellings} * static_cast<std::int64_t>(sums.count[lane]);
      trees_ += weight * (whole_number(sums.trees.high[lane]) +
                          static_cast<std::int64_t>(sums.trees.low[lane]));
    }
    roundings_ += 3 * static_cast<long>(queue.size());
    queue.clear();
    if (++vectors_ % 256 == 0) move_counts();
  }

  /// Takes one below 2^90. The compiler's own conversion is a slow call.
  static Int128 whole_number(double value) {
    const auto upper = static_cast<std::int64_t>(value * 0x1p-32);
    return Int128{upper} * (std::int64_t{1} << 32) +
           static_cast<std::int64_t>(value - static_cast<double>(upper) * 0x1p32);
  }

  /// A parent adds less than 14! 2^78 < 2^115 to each, so 2,048 of them fit into 128 bits.
  void move_counts() {
    all_labelled_ += to_integer(std::exchange(labelled_, 0));
    all_trees_ += to_integer(std::exchange(trees_, 0));
  }

  Parents parents_{};
  const KernelKind& kernel_;
  int l_;
  int d_;
  std::int64_t permutations_;
  std::vector<std::vector<WaitingParent>> queues_{std::size_t{2} * 16 * 16 * 16};
  /// The value, and the bound on its error. Each double that is added loses less than one last
  /// place.
  FixedPointSums sums_;
  long roundings_ = 0;
  long vectors_ = 0;
  Int128 labelled_ = 0;
  Int128 trees_ = 0;
  Integer all_labelled_;
  Integer all_trees_;
};

class FloatingRepulsionSum final : public FamilySum {
 public:
  FloatingRepulsionSum(Problem problem, const KernelKind& kernel)
      : problem_(std::move(problem)), kernel_(kernel) {}

  int first_order() const override { return kFirstOrderInLanes; }
  /// Each family repeats nauty's search up to three vertices fewer than its parents have. That is
  /// a twentieth of its work or less.
  std::uint32_t family_count(int l) const override {
    constexpr std::array<std::uint32_t, 7> kCounts{1, 2, 8, 64, 1 << 10, 1 << 16, 1 << 21};
    return kCounts.at(l - kFirstOrderInLanes);
  }
  double longest_unit_seconds() const override { return 60; }
  Estimate typical_graph(int l) const override {
    return {1, cost::kRepulsiveGraphInLane +
                   cost::kRepulsiveParent * connected_graph_count(l - 1) / graph_count(l)};
  }

  bool list_in_lots(int l, Family family, const TakeGraphs& take) const override {
    list_graphs({l - 1, Connectivity::connected, family, Division::shallow}, kParentsOfLot, take);
    return true;
  }
  std::vector<Graph> members(int l, Family family) const override {
    return generate_graphs({l - 1, Connectivity::connected, family, Division::shallow});
  }

  void add(int l, std::span<const Graph> parents, Table& table,
           const Cancellation& cancellation) const override {
    cancellation.check();
    const auto adder = std::make_unique<ParentAdder>(problem_, l, kernel_);
    for (const Graph& parent : parents) adder->add(parent);
    adder->finish(table);
  }

 private:
  Problem problem_;
  const KernelKind& kernel_;
};

}  // namespace

std::unique_ptr<FamilySum> floating_repulsion_sum(const Problem& problem,
                                                  const KernelKind& kernel) {
  return std::make_unique<FloatingRepulsionSum>(problem, kernel);
}

// The families differ in size, so the time is taken for each parent. Of a large family only some
// lots are computed, while its listing is timed in full.
double floating_repulsion_seconds(const Problem& problem, const KernelKind& kernel,
                                  const Cancellation& cancellation) {
  constexpr double kSampleSeconds = 6;
  constexpr std::uint32_t kMostFamilies = 16;
  const int l = problem.l;
  const FloatingRepulsionSum sum(problem, kernel);
  const std::uint32_t families = sum.family_count(l);
  const std::size_t stride = l < 13 ? 1 : l == 13 ? 4 : 32;
  const double start = seconds_now();
  double computing = 0;
  double listed = 0;
  double computed = 0;
  std::size_t lots = 0;
  for (std::uint32_t i = 0; i < std::min(families, kMostFamilies); ++i) {
    if (i >= 2 && seconds_now() > start + kSampleSeconds) break;
    const auto index = static_cast<std::uint32_t>((i * 2'654'435'761ULL + 1) % families);
    sum.list_in_lots(l, {index, families}, [&](std::span<const Graph> parents) {
      cancellation.check();
      listed += static_cast<double>(parents.size());
      if (lots++ % stride != 0) return;
      Table table;
      const double before = seconds_now();
      sum.add(l, parents, table, cancellation);
      computing += seconds_now() - before;
      computed += static_cast<double>(parents.size());
    });
  }
  return connected_graph_count(l - 1) *
         ((seconds_now() - start - computing) / listed + computing / computed);
}

}  // namespace ufv
