// Pure repulsion as an engine: the high orders go by equation (18) of docs/method.md, and the low
// ones graph by graph.
#include "engine/costs.hpp"
#include "engine/engine.hpp"
#include "engine/repulsion/repulsion.hpp"

namespace ufv {
namespace {

/// Below this order the graphs are few, and single graphs have the advantage that they do not tie a
/// checkpoint to a version of nauty.
constexpr int kFirstOrderByParents = 8;

class RepulsionSum final : public FamilySum {
 public:
  explicit RepulsionSum(Problem problem) : problem_(std::move(problem)) {}

  int first_order() const override { return kFirstOrderByParents; }
  /// A family should take seconds, which outweighs the part of nauty's search that all repeat.
  std::uint32_t family_count(int l) const override {
    constexpr std::array<std::uint32_t, 6> kCounts{1, 1, 2, 1 << 9, 1 << 14, 1 << 18};
    return kCounts.at(l - kFirstOrderByParents);
  }
  Estimate typical_graph(int l) const override {
    return {1, problem_.fixed_point_bits(l) ? cost::kRepulsiveGraphInFixedPoint
                                            : cost::kRepulsiveGraph};
  }
  std::vector<Graph> members(int l, Family family) const override {
    return generate_graphs(l - 1, Connectivity::connected, family);
  }
  void add(int l, std::span<const Graph> parents, Table& table,
           const Cancellation& cancellation) const override {
    add_extensions(problem_, l, parents, table, cancellation);
  }

 private:
  Problem problem_;
};

}  // namespace

std::unique_ptr<FamilySum> repulsion_sum(const Problem& problem) {
  return std::make_unique<RepulsionSum>(problem);
}

}  // namespace ufv
