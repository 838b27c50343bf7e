// The paper's recursion, equation (8) of docs/method.md, on the numerators of ∂_S P^(-d/2) = R_k /
// (2^k P^(k + d/2)):
//
//     R_(k+1) = 2P ∂R_k - (d + 2k) R_k ∂P.
//
// The edges are taken in turn; each is differentiated or not, and then set to w = 1. No edge is
// differentiated twice, so about w = 1 only the terms of first degree in each remaining edge count.
// All S with the same k share one R_k. This file shares no arithmetic with the other engines.
#include <bit>
#include <span>

#include "engine/costs.hpp"
#include "engine/engine.hpp"
#include "graph/kirchhoff.hpp"

namespace ufv {
namespace {

/// Entry B of a polynomial is its coefficient of Π_{e in B} (w_e - 1).
using Polynomial = std::span<const Integer>;

Integers kirchhoff_polynomial(const Graph& graph) {
  Integers P(bit(graph.edge_count()));
  for (const EdgeSet tree : spanning_trees(graph)) {
    for (EdgeSet part = tree; part != 0; part = (part - 1) & tree) ++P[part];
    ++P[0];
  }
  return P;
}

/// Adds factor a b to `sum`, leaving out the terms with a squared variable.
void add_product(Integers& sum, int factor, Polynomial a, Polynomial b,
                 const Cancellation& cancellation) {
  for (EdgeSet left = 0; left < a.size(); ++left) {
    if (a[left] == 0) continue;
    const Integer scaled = a[left] * factor;
    const EdgeSet free = (a.size() - 1) & ~left;
    for (EdgeSet right = free;; right = (right - 1) & free) {
      mpz_addmul(sum[left | right].get_mpz_t(), scaled.get_mpz_t(), b[right].get_mpz_t());
      if (right == 0) break;
    }
    cancellation.check();
  }
}

class RecursiveEngine final : public Engine {
 public:
  explicit RecursiveEngine(const Problem& problem) : problem_(problem) {}

  Estimate estimate(const Graph& graph, double /*symmetry*/) const override {
    const double terms = power(Integer(3), graph.edge_count()).get_d();
    return {terms, cost::kGraphSetup + terms * cost::kRecursionProduct};
  }

  Integers compute(const Graph& graph, const TermRange& /*terms*/,
                   const Cancellation& cancellation) const override {
    const int k_max = problem_.top_power(graph.edge_count());
    const Integers P = kirchhoff_polynomial(graph);
    std::vector<Integers> R{Integers(P.size())};
    R[0][0] = 1;
    // For the highest remaining edge, a polynomial's lower half is its value at w = 1, and its
    // upper half is its derivative.
    for (std::size_t half = P.size() / 2; half > 0; half /= 2) {
      const auto value = [half](const Integers& f) { return Polynomial(f).first(half); };
      const auto slope = [half](const Integers& f) { return Polynomial(f).subspan(half, half); };
      if (static_cast<int>(R.size()) <= k_max) R.emplace_back(half);
      for (int k = static_cast<int>(R.size()) - 2; k >= 0; --k) {
        add_product(R[k + 1], 2, value(P), slope(R[k]), cancellation);
        add_product(R[k + 1], -(problem_.d() + 2 * k), slope(P), value(R[k]), cancellation);
      }
    }
    Integers X;
    for (const Integers& numerator : R) X.push_back(numerator[0]);
    return X;
  }

  std::vector<Row> finish(const Graph& graph, Numbering /*numbering*/,
                          const Integers& sums) const override {
    return checked_row(graph, static_cast<std::int64_t>(spanning_trees(graph).size()), problem_.d(),
                       sums);
  }

 private:
  Problem problem_;
};

}  // namespace

std::unique_ptr<Engine> recursive_engine(const Problem& problem) {
  return std::make_unique<RecursiveEngine>(problem);
}

EngineType recursive_type() {
  return {{.name = "recursive", .highest_order = 6, .is_general = false},
          [](const Problem& problem, const KernelKind& /*kernel*/) {
            return recursive_engine(problem);
          }};
}

}  // namespace ufv
