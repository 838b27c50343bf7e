// The answer of `zeros`, and its fields. The zeros are isolated in integers,
// by Descartes' rule of signs.
#include "questions/coefficients/zeros.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/error.hpp"
#include "model/potential.hpp"
#include "numerics/discriminant.hpp"

namespace ufv {
namespace {

/// The coefficients are taken with so many digits, and a zero is proven if they fix it to 15.
constexpr int kDigits = 60;
constexpr int kProvenDigits = 15;
constexpr int kLargestA = 1'000'000;

/// Returns the zeros of Σ_k (middle_k A^k + side · error_k |A|^k) from `least` up, in rising order.
/// The sides -1 and 1 enclose every polynomial that the enclosures allow.
Rationals real_zeros(const std::vector<Enclosure>& terms, int side, const Rational& least) {
  Rationals found;
  if (terms[0].middle == 0) found.emplace_back(0);
  for (const int sign : {-1, 1}) {
    Rationals polynomial;
    Integer denominator = 1;
    for (int k = 0; k < std::ssize(terms); ++k) {
      polynomial.emplace_back((sign < 0 ? alternating(k) : 1) * terms[k].middle +
                              side * terms[k].error);
      denominator = lcm(denominator, polynomial.back().get_den());
    }
    Integers whole;
    for (const Rational& term : polynomial) whole.emplace_back(term * denominator);
    for (const Rational& root : isolate_positive_roots(whole)) found.emplace_back(sign * root);
  }
  std::erase_if(found, [&](const Rational& A) { return A < least || A > kLargestA; });
  std::sort(found.begin(), found.end());
  return found;
}

/// Returns nothing unless the two enclosing polynomials have the same zeros, to the promised
/// digits.
std::optional<Rationals> proven_zeros(const QueriedResult& queried, int l, const Rational& least) {
  std::vector<Enclosure> terms;
  for (const Decimal& value :
       queried.set().values(l, std::min(kDigits, queried.problem().max_digits()), queried.d()))
    terms.push_back(from_decimal(value));
  Rationals lower = real_zeros(terms, -1, least);
  const Rationals upper = real_zeros(terms, 1, least);
  const auto agree = [](const Rational& one, const Rational& other) {
    return abs(one - other) <= abs(one) * power_of_ten(-kProvenDigits - 1);
  };
  if (!std::equal(lower.begin(), lower.end(), upper.begin(), upper.end(), agree))
    return std::nullopt;
  return lower;
}

/// Returns a distance from the zero at which B*_l has opposite signs on the two sides, beyond its
/// error. It begins with the linear estimate, and gives up if a few times that is not enough. It
/// also gives up on reaching another of the `zeros`, to which the change of sign might belong.
double error_of_zero(const VirialOrder& order, const Rational& exact_A, const Rationals& zeros) {
  const Rational A = exact_A.get_d();
  const Rational slope = abs(order.sum(weights_of_slope(A, order.count())).middle);
  if (slope == 0) return NAN;
  const auto sign_at = [&](const Rational& place) {
    const Enclosure value = order.sum(weights_of_value(place, order.count()));
    return abs(value.middle) > value.error ? sgn(value.middle) : 0;
  };
  double error = Rational(order.sum(weights_of_value(A, order.count())).error / slope).get_d() +
                 kForgivenRounding * std::abs(A.get_d());
  for (int attempt = 0; attempt < 8; ++attempt) {
    error *= 1.2;
    const auto is_within = [&](const Rational& zero) { return abs(zero - A) <= error; };
    if (std::ranges::count_if(zeros, is_within) > 1) break;
    if (sign_at(A - error) * sign_at(A + error) < 0) return error;
  }
  return NAN;
}

}  // namespace

ZerosAnswer zeros(const QueriedResult& queried, const std::optional<std::vector<int>>& l) {
  queried.require_attraction("a zero in A");
  const CoefficientSet& set = queried.set();
  const std::vector<int> orders = queried.orders(l, std::nullopt);
  set.require_complete(orders.back(), 1);
  const Rational least = Potential::least_attraction(queried.problem());
  ZerosAnswer answer{queried.remarks(orders.back()), set.has_estimates(orders.back()), {}};
  for (const int order : orders) {
    std::optional<Rationals> found;
    if (set.proven_count(order) > set.top_power(order)) found = proven_zeros(queried, order, least);
    const bool is_proven = found.has_value();
    const VirialOrder& terms = set.order(order, queried.d());
    if (!is_proven) found = real_zeros(terms.enclosures(), 0, -kLargestA);
    for (const Rational& A : *found) {
      if (A < least) continue;
      const double error = is_proven                            ? 0
                           : queried.problem().is_approximate() ? NAN
                                                                : error_of_zero(terms, A, *found);
      answer.zeros.push_back(
          {order, A, error, is_proven, queried.note_stability(answer.remarks, A)});
      if (std::isnan(error))
        answer.remarks.warn("a zero is undecided if the true coefficients may not have it at all");
    }
    if (!is_proven && terms.has_estimates())
      answer.remarks.warn("further zeros may lie where B*_l(A) is smaller than its error");
  }
  return answer;
}

Report report(const ZerosAnswer& answer) {
  Report report(answer.remarks);
  for (const Zero& zero : answer.zeros) {
    if (zero.l != 2) continue;
    report.exact_fact("boyle_point", zero.A).is_brief = false;
    report.remarks.findings = {
        "The zero of B*_2 is the Boyle point. There a dilute gas is ideal to first order in the "
        "density."};
  }
  if (answer.zeros.empty())
    report.remarks.findings = {answer.has_estimates
                                   ? "The estimates have no real zero, and it is undecided whether "
                                     "the true coefficients have one."
                                   : "There is no real zero."};
  Fields fields(report, answer.zeros);
  fields.add("l", &Zero::l).key();
  fields.add("A", [](const Zero& zero) { return zero.A.get_d(); }).brief();
  fields.add_errors("A", &Zero::error);
  fields.add("proven", &Zero::is_proven).brief_unless(true);
  fields.add("stable", &Zero::stable).brief_unless(true);
  report.mark_approximate();
  fields.add("undecided", [](const Zero& zero) { return std::isnan(zero.error); })
      .brief_unless(false);
  return report;
}

}  // namespace ufv
