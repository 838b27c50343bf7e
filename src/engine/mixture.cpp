// Mayer functions that are sums of Gaussians, f = Σ_i c_i exp(-w_i r²/2a²). Each edge takes one
// term, its colour, and a graph gives Σ_colourings Π c P(w)^(-d/2).
//
// Each P(w)^(-d/2) is rounded down to the problem's fixed point before it is added, so the sum does
// not depend on its order. Coefficients bounds the error.
#include <algorithm>
#include <cmath>

#include "base/error.hpp"
#include "engine/method.hpp"
#include "graph/kirchhoff.hpp"
#include "graph/nauty.hpp"

namespace ufv {
namespace {

struct Gaussians {
  Integers widths;  ///< w_i times `denominator`
  Integer denominator = 1;
  Integers factors;  ///< c_i, without the powers of A and 1 + A
};

Gaussians gaussians_of(const Problem& problem) {
  if (problem.model == Model::two_gaussian) {
    const Integer wide = power(problem.range_ratio.get_num(), 2);
    return {{wide, power(problem.range_ratio.get_den(), 2)}, wide, {-1, 1}};
  }
  Gaussians gaussians;
  Integer factor = 1;
  for (int i = 1; i <= problem.p; ++i) {
    factor = factor * (i - 1 - problem.p) / i;
    gaussians.widths.emplace_back(i);
    gaussians.factors.push_back(factor);
  }
  return gaussians;
}

class MixtureMethod final : public Method {
 public:
  explicit MixtureMethod(const Problem& problem)
      : problem_(problem),
        gaussians_(gaussians_of(problem)),
        colours_(static_cast<int>(gaussians_.widths.size())) {}

  Estimate estimate(const Graph& graph, double symmetry) const override {
    const double terms = 1 + power(Integer(colours_), graph.edge_count()).get_d() / symmetry;
    return {terms, 1e-4 + terms * term_cost(graph)};
  }

  Layout lay_out(const Graph& graph) const override {
    return {0, Orbits::extent(graph.edge_count(), colours_)};
  }

  /// Colourings are too many for the root to list. It halves spans until a sample of their
  /// positions shows that they hold few enough orbits.
  std::vector<Unit> cut(const Graph& graph, Layout layout, Span span,
                        double budget) const override {
    constexpr int kSamples = 32;
    constexpr std::size_t kMostUnits = 256;
    Orbits orbits(graph, 0, colours_, Complement::distinct);
    const double least_density = 0.25 / static_cast<double>(symmetry_number(graph));
    std::vector<Unit> units;
    for (std::vector<Span> open{span}; !open.empty() && units.size() < kMostUnits;) {
      const Span part = open.back();
      open.pop_back();
      double hits = 0;
      for (int i = 0; i < kSamples; ++i) {
        const std::uint64_t position = part.begin + scramble(part.end + i) % part.size();
        orbits.walk({position, position + 1}, [&](const Orbits::Member&) { ++hits; });
      }
      const double cost = static_cast<double>(part.size()) * term_cost(graph) *
                          std::max(hits / kSamples, least_density);
      if (cost <= budget || part.size() == 1) {
        units.push_back({layout, part, {}, cost});
      } else {
        const std::uint64_t middle = part.begin + part.size() / 2;
        open.insert(open.end(), {{middle, part.end}, {part.begin, middle}});
      }
    }
    return units;
  }

  /// Σ 1, Σ P(w), and then the sum itself, by the number of edges with the second Gaussian.
  Integers compute(const Graph& graph, const Unit& unit, const Pulse& pulse) const override {
    const int l = graph.vertices();
    const int m = graph.edge_count();
    const bool by_size = problem_.model == Model::two_gaussian;
    std::vector<Edge> edges = graph.edges();
    std::reverse(edges.begin(), edges.end());  // as the digits of a colouring
    Integers sums(kChecks + (by_size ? m + 1 : 1));
    Integers widths(m);
    Integers factors(m, 1);  // [digit]: the product over the digits before it
    Integer without;         // P(w) = without + w_last slope
    Integer slope;
    Integer P;
    Integer weight;
    Orbits(graph, 0, colours_, Complement::distinct).walk(unit.span, [&](const auto& orbit) {
      if (orbit.first_change < m - 1 || slope == 0) {
        for (int digit = orbit.first_change; digit < m - 1; ++digit) {
          widths[digit] = gaussians_.widths[orbit.colours[digit]];
          factors[digit + 1] = factors[digit] * gaussians_.factors[orbit.colours[digit]];
        }
        widths.back() = 0;
        without = kirchhoff_value(l, edges, widths);
        widths.back() = 1;
        slope = kirchhoff_value(l, edges, widths) - without;
        pulse();
      }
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

  std::vector<Row> finish(const Graph& graph, Layout layout, const Integers& sums) const override {
    const int n = graph.vertices() - 1;
    const int m = graph.edge_count();
    Integer all_widths;
    for (const Integer& width : gaussians_.widths) all_widths += width;
    check(sums.at(0) == layout.extent, "the orbit sizes do not add up to the number of colourings");
    check(sums.at(1) == TransferCurrents(graph).trees() * power(all_widths, n) *
                            power(Integer(colours_), m - n),
          "the Kirchhoff polynomials of the colourings do not add up");
    // A colouring with `size` second Gaussians carries A^size (1 + A)^(m - size).
    Integers values(problem_.top_power(m) + 1);
    for (int k = 0; k < static_cast<int>(values.size()); ++k) {
      for (int size = 0; size <= k; ++size) {
        values[k] += sums.at(kChecks + size) * binomial(m - size, k - size);
      }
    }
    return {{{n + 1, 0}, values}};
  }

 private:
  static constexpr int kChecks = 2;
  /// Holds every P of p = 50 at l = 4, in about 200 MB.
  static constexpr unsigned long kRemembered = 1 << 21;

  double term_cost(const Graph& graph) const {
    const double words = problem_.fixed_point_bits(graph.vertices()) / 512.0;
    const int l = graph.vertices();
    return 1e-7 * (1 + words) + 1e-8 * l * l * l / colours_;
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
    return *place = scaled_half_power(power(gaussians_.denominator, l - 1), P, problem_.d,
                                      problem_.fixed_point_bits(l));
  }

  Problem problem_;
  Gaussians gaussians_;
  int colours_;
  mutable int roots_order_ = 0;
  mutable Integers roots_;  ///< [P], zero until needed
  mutable Integer fresh_root_;
};

}  // namespace

std::unique_ptr<Method> mixture_method(const Problem& problem) {
  return std::make_unique<MixtureMethod>(problem);
}

}  // namespace ufv
