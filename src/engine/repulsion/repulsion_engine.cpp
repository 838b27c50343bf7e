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

class RepulsionEngine final : public Engine, FamilySum {
 public:
  RepulsionEngine(Problem problem, std::unique_ptr<Engine> others)
      : problem_(std::move(problem)), others_(std::move(others)) {}

  const FamilySum* family_sum(int l) const override {
    return l >= kFirstOrderByParents ? this : nullptr;
  }

  Estimate estimate(const Graph& graph, double symmetry) const override {
    return others_->estimate(graph, symmetry);
  }
  Integers compute(const Graph& graph, const TermRange& terms,
                   const Cancellation& cancellation) const override {
    return others_->compute(graph, terms, cancellation);
  }
  std::vector<Row> finish(const Graph& graph, Numbering numbering,
                          const Integers& sums) const override {
    return others_->finish(graph, numbering, sums);
  }
  Numbering number_terms(const Graph& graph, double budget) const override {
    return others_->number_terms(graph, budget);
  }
  bool fits(const Graph& graph, Numbering numbering) const override {
    return others_->fits(graph, numbering);
  }
  std::vector<TermRange> cut(const Graph& graph, Numbering numbering, Range range,
                             double budget) const override {
    return others_->cut(graph, numbering, range, budget);
  }
  Share share(const Graph& graph, Numbering numbering, const Integers& sums) const override {
    return others_->share(graph, numbering, sums);
  }

 private:
  /// A family should take seconds, which outweighs the part of nauty's search that all repeat.
  std::uint32_t family_count(int l) const override {
    constexpr std::array<std::uint32_t, 6> kCounts{1, 1, 2, 1 << 9, 1 << 14, 1 << 18};
    return kCounts.at(l - kFirstOrderByParents);
  }
  Estimate typical_graph(int l) const override {
    return {1, problem_.fixed_point_bits(l) ? cost::kRepulsiveGraphInFixedPoint
                                            : cost::kRepulsiveGraph};
  }
  std::vector<Graph> parents(int l, Family family) const override {
    return generate_graphs(l - 1, Connectivity::connected, family);
  }
  void add(int l, std::span<const Graph> parents, Table& table,
           const Cancellation& cancellation) const override {
    add_extensions(problem_, l, parents, table, cancellation);
  }

  Problem problem_;
  std::unique_ptr<Engine> others_;
};

}  // namespace

std::unique_ptr<Engine> repulsion_engine(const Problem& problem, std::unique_ptr<Engine> others) {
  return std::make_unique<RepulsionEngine>(problem, std::move(others));
}

}  // namespace ufv
