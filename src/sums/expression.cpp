// Writes equation (6) of docs/method.md as text, as LaTeX or for SymPy.
#include "sums/expression.hpp"

#include <vector>

#include "base/error.hpp"
#include "sums/coefficients.hpp"

namespace ufv {
namespace {

/// A rational times a factor, which may be empty.
struct Term {
  Rational coefficient;
  std::string factor;
};

class Writer {
 public:
  explicit Writer(Notation notation) : notation_(notation) {}

  std::string times() const { return latex() ? " " : "*"; }
  std::string root(std::int64_t value) const {
    const std::string digits = std::to_string(value);
    return latex() ? "\\sqrt{" + digits + "}" : "sqrt(" + digits + ")";
  }
  std::string power_of_d(int exponent) const {
    if (exponent < 2) return exponent == 0 ? "" : "d";
    return "d" + raised(std::to_string(exponent));
  }
  std::string half_power(std::int64_t P) const {
    return std::to_string(P) + raised(latex() ? "-d/2" : "(-d/2)");
  }
  std::string bracketed(const std::string& text) const {
    return latex() ? "\\left(" + text + "\\right)" : "(" + text + ")";
  }

  std::string sum(const std::vector<Term>& terms) const {
    if (terms.empty()) return "0";
    // Python's compiler recurses over a chain of plus signs, and gives up on a long one.
    const bool as_list = notation_ == Notation::sympy && terms.size() > 50;
    std::string text;
    for (const auto& [coefficient, factor] : terms) {
      if (as_list || text.empty()) {
        text.append(text.empty() ? "" : ", ").append(coefficient < 0 ? "-" : "");
      } else {
        text += coefficient < 0 ? " - " : " + ";
      }
      const Rational size = abs(coefficient);
      if (size != 1 || factor.empty()) text += fraction(size) + (factor.empty() ? "" : times());
      text += factor;
    }
    return as_list ? "Add(" + text + ")" : text;
  }

 private:
  bool latex() const { return notation_ == Notation::latex; }
  std::string raised(const std::string& exponent) const {
    if (latex()) return "^{" + exponent + "}";
    return (notation_ == Notation::sympy ? "**" : "^") + exponent;
  }
  std::string fraction(const Rational& value) const {
    if (value.get_den() == 1 || notation_ == Notation::text) return value.get_str();
    const std::string top = value.get_num().get_str();
    const std::string bottom = value.get_den().get_str();
    return latex() ? "\\frac{" + top + "}{" + bottom + "}"
                   : "Rational(" + top + ", " + bottom + ")";
  }

  Notation notation_;
};

std::vector<Term> symbolic_terms(const Table& table, int l, int k, const Writer& writer) {
  std::vector<Term> terms;
  table.for_each<ExactKey>([&](const ExactKey& key, const Integers& row) {
    if (key.l != l || triangle_index(k, k) >= static_cast<int>(row.size())) return;
    Integer common;
    for (int j = 0; j <= k; ++j) common = gcd(common, row[triangle_index(k, j)]);
    if (common == 0) return;
    std::vector<Term> polynomial;
    for (int j = k; j >= 0; --j) {
      const Integer& entry = row[triangle_index(k, j)];
      if (entry == 0) continue;
      if (polynomial.empty()) common *= sgn(entry);
      polynomial.push_back({Rational(entry / common), writer.power_of_d(j)});
    }
    std::string factor =
        polynomial.size() == 1 ? polynomial[0].factor : writer.bracketed(writer.sum(polynomial));
    if (key.P > 1) {
      // In LaTeX a space would join two numbers into one.
      const std::string base = writer.half_power(key.P);
      factor = factor.empty() ? writer.bracketed(base) : factor.append(writer.times()).append(base);
    }
    terms.push_back({order_factor(l) * ratio(common, power(Integer(key.P), k)), factor});
  });
  return terms;
}

}  // namespace

std::string expression(const Problem& problem, const Table& table, int l, int k,
                       Notation notation) {
  const Writer writer(notation);
  if (problem.is_symbolic()) return writer.sum(symbolic_terms(table, l, k, writer));
  const Coefficients coefficients(problem, table, l);
  if (!coefficients.has_closed_form()) {
    throw InputError("order " + std::to_string(l) +
                     " of this result is a sum of rounded terms, which has no closed form; "
                     "`uf-virial table` prints its digits");
  }
  std::vector<Term> terms;
  for (const auto& [radicand, coefficient] : coefficients.closed_form(k)) {
    terms.push_back({coefficient, radicand == 1 ? "" : writer.root(radicand)});
  }
  return writer.sum(terms);
}

}  // namespace ufv
