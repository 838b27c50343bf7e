// Equation (5) of docs/method.md for every dimension at once.
//
// X_k is a polynomial of degree k in d with whole coefficients, so the
// partition sum at d = 1 ... k + 1 fixes it. X_k(0) = 0 and the further values of d confirm it.
#include "base/error.hpp"
#include "engine/engine.hpp"

namespace ufv {
namespace {

class SymbolicEngine final : public Engine {
 public:
  SymbolicEngine(const Problem& problem, const KernelKind& kernel) : problem_(problem) {
    Problem fixed = problem;
    for (int d = 1; d <= problem.top_power(pair_count(problem.l)) + 1; ++d) {
      fixed.dimension = d;
      engines_.push_back(partition_engine(fixed, kernel));
    }
  }

  Estimate estimate(const Graph& graph, double symmetry) const override {
    const Estimate one = typical().estimate(graph, symmetry);
    return {one.terms * dimensions(graph), one.cost * dimensions(graph)};
  }

  Numbering number_terms(const Graph& graph, double budget) const override {
    return typical().number_terms(graph, budget / dimensions(graph));
  }

  bool fits(const Graph& graph, Numbering numbering) const override {
    return is_edge_split(graph, numbering);
  }

  std::vector<TermRange> cut(const Graph& graph, Numbering numbering, Range range,
                             double budget) const override {
    std::vector<TermRange> ranges =
        typical().cut(graph, numbering, range, budget / dimensions(graph));
    for (TermRange& terms : ranges) terms.cost *= dimensions(graph);
    return ranges;
  }

  /// The partial sums are those of each d, one list after the other.
  Integers compute(const Graph& graph, const TermRange& terms,
                   const Cancellation& cancellation) const override {
    Integers sums;
    for (int i = 0; i < dimensions(graph); ++i) {
      const Integers part = engines_[i]->compute(graph, terms, cancellation);
      sums.insert(sums.end(), part.begin(), part.end());
    }
    return sums;
  }

  std::vector<Row> finish(const Graph& graph, Numbering numbering,
                          const Integers& sums) const override {
    const int count = dimensions(graph);
    const auto length = static_cast<std::ptrdiff_t>(sums.size() / count);
    Row result{};
    std::vector<Integers> values(count);  // [k][d - 1]
    for (int i = 0; i < count; ++i) {
      const Integers part(sums.begin() + i * length, sums.begin() + (i + 1) * length);
      const Row row = engines_[i]->finish(graph, numbering, part).at(0);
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
  const Engine& typical() const { return *engines_[engines_.size() / 3]; }

  Problem problem_;
  std::vector<std::unique_ptr<Engine>> engines_;
};

}  // namespace

std::unique_ptr<Engine> symbolic_engine(const Problem& problem, const KernelKind& kernel) {
  return std::make_unique<SymbolicEngine>(problem, kernel);
}

}  // namespace ufv
