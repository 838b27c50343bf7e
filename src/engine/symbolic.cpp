// Every dimension at once. X_k is a polynomial of degree k in d with whole coefficients, so the
// partition sum at d = 1 ... k + 1 fixes it. X_k(0) = 0 and the further values of d confirm it.
#include "base/error.hpp"
#include "engine/method.hpp"

namespace ufv {
namespace {

/// The polynomial of this degree with values[i] at d = i + 1, by Newton's differences.
Integers interpolate(Integers values, int degree) {
  const int count = static_cast<int>(values.size());
  for (int order = 1; order < count; ++order) {
    for (int i = count - 1; i >= order; --i) {
      values[i] = divide_exactly(values[i] - values[i - 1], order, "X_k is not whole in d");
    }
    check(order <= degree || values[order] == 0, "X_k has a degree above k in d");
  }
  Integers polynomial;
  for (int i = degree; i >= 0; --i) {  // polynomial (d - i - 1) + values[i]
    polynomial.insert(polynomial.begin(), values[i]);
    for (std::size_t j = 0; j + 1 < polynomial.size(); ++j) {
      polynomial[j] -= polynomial[j + 1] * (i + 1);
    }
  }
  check(degree == 0 || polynomial[0] == 0, "X_k does not vanish at d = 0");
  return polynomial;
}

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
      for (const Integer& entry : interpolate(values[k], k)) result.values.push_back(entry);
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
