// Pure repulsion, by equation (18) of docs/method.md.
//
// A labelled biconnected graph is a connected parent and a last vertex of highest degree, in as
// many ways as it has such vertices. So
//
//     Σ_G l!/|Aut G| F(G) = Σ_parents l!/|Aut parent| Σ_neighbourhoods F(G) / ties,
//
// and only the parents, a hundred times fewer, need nauty. Each P = det(Laplacian of the parent +
// the neighbourhood on the diagonal) follows from another by a change of rank one.
#include "engine/repulsion/repulsion.hpp"

#include <algorithm>
#include <bit>
#include <utility>

#include "base/error.hpp"
#include "graph/kirchhoff.hpp"

namespace ufv {
namespace {

/// This is the least common multiple of 1 to 13. Weights carry it as a factor, so that they can be
/// divided by any number of vertices that tie for the highest degree.
constexpr std::int64_t kTies = 360360;

/// Terms are sorted in lots of this many, which take 16 MB.
constexpr std::size_t kMostTerms = std::size_t{1} << 20;

struct Term {
  std::int64_t P;
  std::int64_t weight;  ///< Its size is at most 13! kTies, which is below 2^51.
};

/// Lists the ways to join a last vertex to a parent. It starts with the vertex joined to all
/// others, and takes its neighbours away one by one.
class Extensions {
 public:
  Extensions(const Graph& parent, std::int64_t weight, std::vector<Term>& terms)
      : edges_(parent.edge_count()), weight_(weight), terms_(terms) {
    const int n = parent.vertices();
    for (int v = 0; v < n; ++v) {
      const int degree = std::popcount(parent.neighbours(v));
      of_degree_[degree] |= bit(v);
      top_degree_ = std::max(top_degree_, degree);
      const VertexSet rest = parent.all_vertices() & ~bit(v);
      if (n > 2 && parent.first_component(rest) == rest) continue;
      for (VertexSet left = rest; left != 0; left &= ~must_meet_.back()) {
        must_meet_.push_back(parent.first_component(left));
      }
    }
    adjugates_[0] = adjugate_with_apex(parent, parent.all_vertices());
    note(parent.all_vertices(), n, adjugates_[0].determinant);
    shrink(0, parent.all_vertices(), n, n);
  }

 private:
  void note(unsigned joined, int degree, double P) {
    const unsigned level = of_degree_[degree];
    if ((level & joined) != 0) return;
    const int ties = 1 + std::popcount(level | (of_degree_[degree - 1] & joined));
    terms_.push_back(
        {static_cast<std::int64_t>(P), alternating(edges_ + degree) * weight_ * kShares[ties]});
  }

  /// Takes away one more neighbour, below `below`. No entry of an adjugate exceeds its
  /// determinant, below 2^41, so each quotient errs by less than 2^-8 before it is rounded.
  void shrink(int depth, unsigned joined, int degree, int below) {
    if (degree <= std::max(top_degree_, 2)) return;
    const Adjugate& now = adjugates_[depth];
    Adjugate& next = adjugates_[depth + 1];
    const double inverse = 1 / now.determinant;
    for (int v = 0; v < below; ++v) {
      const unsigned fewer = joined & ~bit(v);
      if (std::any_of(must_meet_.begin(), must_meet_.end(),
                      [fewer](VertexSet part) { return (part & fewer) == 0; })) {
        continue;
      }
      const auto& row = now.entries[v];
      next.determinant = now.determinant - row[v];
      note(fewer, degree - 1, next.determinant);
      if (v == 0 || degree - 1 <= top_degree_) continue;
      for (int a = 0; a < v; ++a) {
        for (int b = 0; b <= a; ++b) {
          next.entries[a][b] =
              round_small((now.entries[a][b] * next.determinant + row[a] * row[b]) * inverse);
        }
      }
      shrink(depth + 1, fewer, degree - 1, v);
    }
  }

  static constexpr auto kShares = [] {
    std::array<std::int64_t, kMaxVertices + 1> shares{};
    for (int ties = 1; ties <= kMaxVertices; ++ties) shares[ties] = kTies / ties;
    return shares;
  }();

  int edges_;
  int top_degree_ = 0;
  std::int64_t weight_;
  std::vector<Term>& terms_;
  std::array<VertexSet, kMaxVertices> of_degree_{};
  std::vector<VertexSet> must_meet_;  ///< The parts into which a cut vertex splits the parent.
  std::array<Adjugate, kMaxVertices> adjugates_;
};

/// Adds up weight / kTies for each P. The terms of whole parents add up to multiples of kTies.
class SumsByTreeCount {
 public:
  /// Takes the terms of whole parents, fewer than 2^23, and leaves the list empty.
  void add_terms(std::vector<Term>& terms) {
    sort(terms);
    spare_.clear();
    auto older = sums_.begin();
    Int128 sum = 0;
    for (std::size_t i = 0; i < terms.size(); ++i) {
      const std::int64_t P = terms[i].P;
      labelled_ += std::abs(terms[i].weight);
      sum += terms[i].weight;
      if (i + 1 < terms.size() && terms[i + 1].P == P) continue;
      const auto whole = static_cast<std::int64_t>(sum / kTies);
      check(Int128{whole} * kTies == std::exchange(sum, 0),
            "the extensions of a graph do not add up to whole graphs");
      for (; older != sums_.end() && older->P < P; ++older) spare_.push_back(*older);
      spare_.push_back({P, whole + (older != sums_.end() && older->P == P ? older++->weight : 0)});
    }
    check(labelled_ / kTies < Int128{1} << 62,
          "a number of labelled graphs does not fit in 64 bits");
    spare_.insert(spare_.end(), older, sums_.end());
    sums_.swap(spare_);
    terms.clear();
  }

  /// Tells whether the sums should move on before they take too much room or grow too large.
  bool is_full() const {
    return sums_.size() > 2 * kMostTerms || labelled_ / kTies > Int128{1} << 61;
  }

  void move_to(const Problem& problem, int l, Table& table, const Cancellation& cancellation) {
    const std::optional<int> bits = problem.fixed_point_bits(l);
    Table part;
    Integer fixed_sum;
    Int128 signed_trees = 0;  // It is below 2^62 * 2^41.
    Integers row(1);
    for (const Term& sum : sums_) {
      if (!bits) {
        row[0] = sum.weight;
        part.add(ExactKey{l, sum.P}, row);
      } else if (sum.weight != 0) {
        signed_trees += Int128{sum.weight} * sum.P;
        fixed_sum += sum.weight * scaled_half_power(1, sum.P, problem.d(), *bits);
      }
      if (sum.P % 256 == 0) cancellation.check();
    }
    if (bits) part.add(FixedPointKey{l}, {fixed_sum});
    const Integer graphs = to_integer(std::exchange(labelled_, 0) / kTies);
    part.count_graphs(l, graphs);
    if (bits) part.count_trees(l, to_integer(signed_trees), graphs);
    table.add(std::move(part));
    sums_.clear();
  }

 private:
  /// This radix sort takes 11 bits at a time. On a million terms it is several times faster than
  /// std::sort.
  void sort(std::vector<Term>& terms) {
    constexpr int kBits = 11;
    std::int64_t all = 0;
    for (const Term& term : terms) all |= term.P;
    spare_.resize(terms.size());
    for (int shift = 0; (all >> shift) != 0; shift += kBits) {
      const auto digit = [shift](const Term& term) { return (term.P >> shift) & (bit(kBits) - 1); };
      std::vector<std::size_t> starts(bit(kBits) + 1);
      for (const Term& term : terms) ++starts[digit(term) + 1];
      for (std::size_t i = 1; i < starts.size(); ++i) starts[i] += starts[i - 1];
      for (const Term& term : terms) spare_[starts[digit(term)]++] = term;
      terms.swap(spare_);
    }
  }

  std::vector<Term> sums_;  ///< They are sorted by P, and none exceeds labelled_ / kTies.
  std::vector<Term> spare_;
  Int128 labelled_ = 0;
};

}  // namespace

void add_extensions(const Problem& problem, int l, std::span<const Graph> parents, Table& table,
                    const Cancellation& cancellation) {
  const std::int64_t labellings = factorial(l).get_si();
  std::vector<Term> terms;
  SumsByTreeCount sums;
  for (const Graph& parent : parents) {
    const Extensions all(parent, labellings / static_cast<std::int64_t>(symmetry_number(parent)),
                         terms);
    if (terms.size() + bit(l) > kMostTerms) sums.add_terms(terms);
    if (sums.is_full()) sums.move_to(problem, l, table, cancellation);
    cancellation.check();
  }
  sums.add_terms(terms);
  sums.move_to(problem, l, table, cancellation);
}

}  // namespace ufv
