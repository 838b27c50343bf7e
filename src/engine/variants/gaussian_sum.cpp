// Equation (19) of docs/method.md, for a Mayer function that is a sum of Gaussians, f = Σ_i c_i
// exp(-w_i r²/2a²). Each edge takes one term, its colour, and a graph gives Σ_colourings Π c
// P(w)^(-d/2).
//
// Each P(w)^(-d/2) is rounded down to the problem's fixed point before it is added, so the sum does
// not depend on its order. Coefficients bounds the error.
#include <algorithm>
#include <cmath>

#include "base/error.hpp"
#include "engine/costs.hpp"
#include "engine/engine.hpp"
#include "graph/kirchhoff.hpp"
#include "graph/nauty.hpp"

namespace ufv {
namespace {

class GaussianSumEngine final : public Engine {
 public:
  explicit GaussianSumEngine(const Problem& problem)
      : problem_(problem),
        gaussians_(problem.model->gaussians().value()),
        colours_(static_cast<int>(gaussians_.widths.size())) {}

  Estimate estimate(const Graph& graph, double symmetry) const override {
    const double terms = 1 + power(Integer(colours_), graph.edge_count()).get_d() / symmetry;
    return {terms, cost::kGraphSetup + terms * term_cost(graph)};
  }

  Numbering number_terms(const Graph& graph, double /*budget*/) const override {
    return {0, Orbits::colouring_count(graph.edge_count(), colours_)};
  }

  /// Colourings are too many for the root to list. It halves ranges until a sample of their numbers
  /// shows that they hold few enough orbits.
  std::vector<TermRange> cut(const Graph& graph, Numbering numbering, Range range,
                             double budget) const override {
    constexpr int kSamples = 32;
    constexpr std::size_t kMostUnits = 256;
    Orbits orbits(graph, 0, colours_, Complement::distinct);
    const double least_density = 0.25 / static_cast<double>(symmetry_number(graph));
    std::vector<TermRange> ranges;
    for (std::vector<Range> open{range}; !open.empty() && ranges.size() < kMostUnits;) {
      const Range part = open.back();
      open.pop_back();
      double hits = 0;
      for (int i = 0; i < kSamples; ++i) {
        const std::uint64_t number = part.begin + scramble(part.end + i) % part.size();
        orbits.walk({number, number + 1}, [&](const Orbits::Member&) { ++hits; });
      }
      const double cost = static_cast<double>(part.size()) * term_cost(graph) *
                          std::max(hits / kSamples, least_density);
      if (cost <= budget || part.size() == 1) {
        ranges.push_back({numbering, part, {}, cost});
      } else {
        const std::uint64_t middle = part.begin + part.size() / 2;
        open.insert(open.end(), {{middle, part.end}, {part.begin, middle}});
      }
    }
    return ranges;
  }

  /// The partial sums are Σ 1 and Σ P(w), which serve as checks, and then the sum of equation (19)
  /// for each number of edges that have the second Gaussian.
  Integers compute(const Graph& graph, const TermRange& terms,
                   const Cancellation& cancellation) const override {
    const int l = graph.vertices();
    const int m = graph.edge_count();
    const bool by_size = problem_.model->has_attraction();
    std::vector<Edge> edges = graph.edges();
    std::reverse(edges.begin(), edges.end());  // as the digits of a colouring
    Integers sums(kChecks + (by_size ? m + 1 : 1));
    Integers widths(m);
    Integers factors(m, 1);  // [digit]: the product over the digits before it
    Integer without;         // P(w) = without + w_last slope
    Integer slope;
    Integer P;
    Integer weight;
    Orbits(graph, 0, colours_, Complement::distinct).walk(terms.range, [&](const auto& orbit) {
      if (orbit.first_change < m - 1 || slope == 0) {
        for (int digit = orbit.first_change; digit < m - 1; ++digit) {
          widths[digit] = gaussians_.widths[orbit.colours[digit]];
          factors[digit + 1] = factors[digit] * gaussians_.factors[orbit.colours[digit]];
        }
        widths.back() = 0;
        without = kirchhoff_value(l, edges, widths);
        widths.back() = 1;
        slope = kirchhoff_value(l, edges, widths) - without;
      }
      cancellation.check();
      P = gaussians_.widths[orbit.colours.back()] * slope;
      P += without;
      sums[0] += orbit.orbit_size;
      mpz_addmul_ui(sums[1].get_mpz_t(), P.get_mpz_t(), orbit.orbit_size);
      weight = factors.back() * gaussians_.factors[orbit.colours.back()];
      weight *= orbit.orbit_size;
      const auto size = by_size ? std::count(orbit.colours.begin(), orbit.colours.end(), 1) : 0;
      mpz_addmul(sums[kChecks + size].get_mpz_t(), weight.get_mpz_t(), root(l, P).get_mpz_t());
    });
    return sums;
  }

  std::vector<Row> finish(const Graph& graph, Numbering numbering,
                          const Integers& sums) const override {
    const Share whole = share(graph, numbering, sums);
    check(whole.checks[0] == whole.expected[0],
          "the orbit sizes do not add up to the number of colourings");
    check(whole.checks[1] == whole.expected[1],
          "the Kirchhoff polynomials of the colourings do not add up");
    return {whole.row};
  }

  Share share(const Graph& graph, Numbering numbering, const Integers& sums) const override {
    const int n = graph.vertices() - 1;
    const int m = graph.edge_count();
    Integer all_widths;
    for (const Integer& width : gaussians_.widths) all_widths += width;
    const Integer all_trees =
        TransferCurrents(graph).trees() * power(all_widths, n) * power(Integer(colours_), m - n);
    // A colouring with `size` second Gaussians carries A^size (1 + A)^(m - size).
    Integers values(problem_.top_power(m) + 1);
    for (int k = 0; k < static_cast<int>(values.size()); ++k) {
      for (int size = 0; size <= k; ++size) {
        values[k] += sums.at(kChecks + size) * binomial(m - size, k - size);
      }
    }
    return {{FixedPointKey{n + 1}, values},
            0,
            {sums.at(0), sums.at(1)},
            {Integer(numbering.count), all_trees}};
  }

 private:
  static constexpr int kChecks = 2;
  /// The roots of P below this are kept. That covers every P of p = 50 at l = 4, in about 200 MB.
  static constexpr unsigned long kRemembered = 1 << 21;

  double term_cost(const Graph& graph) const {
    const double words = problem_.fixed_point_bits(graph.vertices()).value() / 512.0;
    const int l = graph.vertices();
    // P(w)^d is formed in full before its root is taken. With long widths and a large d, that takes
    // over.
    const double power_words =
        problem_.d() * (l - 1) *
        bit_length(std::max(gaussians_.widths.back(), gaussians_.denominator)) / 64.0;
    const double long_root = power_words > 64 ? cost::kLongRootWord * power_words : 0;
    return long_root + cost::kFixedPointTerm * (1 + words) +
           cost::kDeterminantStep * l * l * l / colours_;
  }

  const Integer& root(int l, const Integer& P) const {
    if (l != roots_order_) {
      roots_order_ = l;
      roots_.clear();
    }
    Integer* place = &fresh_root_;
    if (P < kRemembered) {
      if (P >= roots_.size()) roots_.resize(P.get_ui() + 1);
      place = &roots_[P.get_ui()];
      if (*place != 0) return *place;
    }
    return *place = scaled_half_power(power(gaussians_.denominator, l - 1), P, problem_.d(),
                                      problem_.fixed_point_bits(l).value());
  }

  Problem problem_;
  GaussianSum gaussians_;
  int colours_;
  mutable int roots_order_ = 0;
  mutable Integers roots_;  ///< Entry P is zero until it is needed.
  mutable Integer fresh_root_;
};

}  // namespace

std::unique_ptr<Engine> gaussian_sum_engine(const Problem& problem) {
  return std::make_unique<GaussianSumEngine>(problem);
}

}  // namespace ufv
