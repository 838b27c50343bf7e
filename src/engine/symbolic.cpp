// Every dimension at once. X_k is a polynomial of degree k in d with whole coefficients, so the
// partition sum at d = 1 ... k + 1 fixes it. X_k(0) = 0 and the further values of d confirm it.
#include "base/error.hpp"
#include "engine/method.hpp"

namespace ufv {
namespace {

class SymbolicMethod final : public Method {
 public:
  SymbolicMethod(const Problem& problem, const KernelKind& kernel) : problem_(problem) {
    Problem fixed = problem;
    for (fixed.d = 1; fixed.d <= problem.top_power(pair_count(problem.l)) + 1; ++fixed.d) {
      methods_.push_back(partition_method(fixed, kernel));
    }
  }

  Estimate estimate(const Graph& graph, double symmetry) const override {
    const Estimate one = typical().estimate(graph, symmetry);
    return {one.terms * dimensions(graph), one.cost * dimensions(graph)};
  }

  Layout lay_out(const Graph& graph) const override { return typical().lay_out(graph); }

  std::vector<Unit> cut(const Graph& graph, Layout layout, Span span,
                        double budget) const override {
    std::vector<Unit> units = typical().cut(graph, layout, span, budget / dimensions(graph));
    for (Unit& unit : units) unit.cost *= dimensions(graph);
    return units;
  }

  /// The partial sums of each d, one list after the other.
  Integers compute(const Graph& graph, const Unit& unit, const Pulse& pulse) const override {
    Integers sums;
    for (int i = 0; i < dimensions(graph); ++i) {
      const Integers part = methods_[i]->compute(graph, unit, pulse);
      sums.insert(sums.end(), part.begin(), part.end());
    }
    return sums;
  }

  std::vector<Row> finish(const Graph& graph, Layout layout, const Integers& sums) const override {
    const int count = dimensions(graph);
    const auto length = static_cast<std::ptrdiff_t>(sums.size() / count);
    Row result{};
    std::vector<Integers> values(count);  // [k][d - 1]
    for (int i = 0; i < count; ++i) {
      const Integers part(sums.begin() + i * length, sums.begin() + (i + 1) * length);
      const Row row = methods_[i]->finish(graph, layout, part).at(0);
      result.key = row.key;
      for (int k = 0; k < count; ++k) values[k].push_back(row.values[k]);
    }
    for (int k = 0; k < count; ++k) {
      const Integers polynomial = interpolate(values[k], 1);
      for (int j = 0; j < count; ++j) {
        check(polynomial[j] == 0 || (j <= k && (j > 0 || k == 0)), "X_k has a wrong power of d");
        if (j <= k) result.values.push_back(polynomial[j]);
      }
    }
    return {result};
  }

 private:
  int dimensions(const Graph& graph) const { return problem_.top_power(graph.edge_count()) + 1; }
  const Method& typical() const { return *methods_[methods_.size() / 3]; }

  Problem problem_;
  std::vector<std::unique_ptr<Method>> methods_;
};

}  // namespace

std::unique_ptr<Method> symbolic_method(const Problem& problem, const KernelKind& kernel) {
  return std::make_unique<SymbolicMethod>(problem, kernel);
}

}  // namespace ufv
