// The answers of `table` and `exact`, and their fields.
#include "questions/coefficients/coefficients.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/argument.hpp"
#include "base/error.hpp"
#include "base/words.hpp"

namespace ufv {
namespace {

/// This many digits decide a double.
constexpr int kDoubleDigits = 25;

/// Takes the rounded values of order l at these A, or without any those for each k.
std::vector<Decimal> without_rounding(const QueriedResult& queried, int l,
                                      const Rationals& attractions, std::vector<Decimal> values,
                                      int digits) {
  for (int i = 0; i < std::ssize(values); ++i) {
    if (!values[i].error) continue;
    const VirialOrder& order = queried.set().order(l, queried.d());
    values[i] = to_unrounded_estimate(
        order.sum(attractions.empty() ? weights_of_power(i)
                                      : weights_of_value(attractions[i], order.count())),
        digits);
  }
  return values;
}

std::string for_the_eye(const Decimal& value, bool is_approximate) {
  if (is_approximate) {
    const std::string rough = to_decimal(from_decimal(value).middle, 3);
    return "unknown; the approximation gives " + rough;
  }
  if (!value.error) return value.text;
  return (value.has_no_digit() ? "unknown, within ± " : value.text + " ± ") + *value.error;
}

}  // namespace

std::vector<Decimal> unrounded_coefficients(const QueriedResult& queried, int l, int digits) {
  return without_rounding(queried, l, {}, queried.set().values(l, digits, queried.d()), digits);
}

TableAnswer table(const QueriedResult& queried, const TableRequest& request) {
  const CoefficientSet& set = queried.set();
  const int digits = request.digits
                         ? within("digits", *request.digits, 1, set.problem().max_digits())
                         : set.digits();
  const Rationals attractions = request.A ? queried.attractions(request.A) : Rationals();
  const std::vector<int> orders = queried.orders(request.l, request.order, attractions);
  const int order = orders.back();
  TableAnswer answer{queried.remarks(order, attractions),
                     request.A.has_value(),
                     set.has_estimates(order, is_pure_repulsion(attractions)),
                     {}};
  std::vector<bool> stable;
  for (const Rational& A : attractions) {
    set.require_complete(order, A);
    stable.push_back(queried.note_stability(answer.remarks, A));
  }
  for (const int l : orders) {
    const std::vector<Decimal> values = request.A
                                            ? set.values_at(l, attractions, digits, queried.d())
                                            : set.values(l, digits, queried.d());
    const std::vector<Decimal> unrounded =
        without_rounding(queried, l, attractions, values, digits);
    for (int i = 0; i < std::ssize(values); ++i) {
      answer.entries.push_back(
          request.A ? TableEntry{l, 0, attractions[i], stable[i], false, values[i], unrounded[i]}
                    : TableEntry{l, i, 0, true, l > set.highest_complete_order(), values[i],
                                 unrounded[i]});
    }
  }
  if (answer.has_estimates && !request.A && set.top_power(2) > 0) {
    answer.remarks.caveats.push_back(
        "The estimates and their errors cancel by many digits in B*_l(A). So programs get them "
        "unrounded, and " +
        argument("A") + " gives that sum with its error.");
  }
  if (!request.order && !request.l && !request.A && order < set.highest_order()) {
    answer.remarks.caveats.push_back(
        fmt::format("Higher orders are shipped in part; {} adds them.",
                    argument("order", std::to_string(set.highest_order()))));
  }
  const auto is_short = [digits](const TableEntry& entry) {
    return entry.value.text != "0" && significant_digits(entry.value.text) < digits;
  };
  if (!answer.has_estimates && std::any_of(answer.entries.begin(), answer.entries.end(), is_short))
    answer.remarks.caveats.push_back(
        fmt::format("Where a value has fewer than {} digits, no more of them are known.", digits));
  return answer;
}

Report report(const TableAnswer& answer) {
  Report report(answer.remarks);
  report.remarks.findings = {
      answer.is_by_attraction
          ? "The value is B*_l(A) = B_l / v0^(l-1)."
          : "The value is B*(l,k), the coefficient of A^k in B*_l = B_l / v0^(l-1)."};
  Fields fields(report, answer.entries);
  const bool is_approximate = answer.remarks.approximate;
  fields.add("l", &TableEntry::l).key();
  (answer.is_by_attraction ? fields.add("A", &TableEntry::A) : fields.add("k", &TableEntry::k))
      .key();
  Column& values =
      fields.add("value", [](const TableEntry& entry) { return entry.unrounded.text; }).brief();
  for (const TableEntry& entry : answer.entries)
    values.shown.push_back(for_the_eye(entry.value, is_approximate));
  values.is_verbatim = true;
  if (answer.is_by_attraction) fields.add("stable", &TableEntry::stable).brief_unless(true);
  fields.add("error", [](const TableEntry& entry) { return entry.unrounded.error; });
  fields.add("known", [&](const TableEntry& entry) {
    return !is_approximate && !entry.value.has_no_digit();
  });
  if (!answer.is_by_attraction) fields.add("truncated", &TableEntry::is_truncated);
  report.mark_approximate();
  return report;
}

Notation parse_notation(const std::string& text) {
  const std::string name = plain_word(text, '-');
  if (name == "text") return Notation::text;
  if (name == "latex") return Notation::latex;
  if (name == "sympy") return Notation::sympy;
  throw InputError(argument("format") + " must be text, latex or sympy, not " + in_quotes(name));
}

ExactAnswer exact(const QueriedResult& queried, const ExactRequest& request) {
  const int l = within("l", request.l, 2, queried.set().highest_order());
  const Table& integers = queried.set().integers(l, "a closed form");
  require_input(request.k.has_value(), argument("k") + " is required: the power of A");
  const int k = within("k", *request.k, 0, queried.set().top_power(l));
  return {{l, k, expression(queried.problem(), integers, l, k, request.notation)},
          queried.remarks(l)};
}

Report report(const ExactAnswer& answer) {
  Report report(answer.remarks);
  const std::vector<ClosedCoefficient> rows{answer};
  Fields fields(report, rows);
  fields.add("l", &ClosedCoefficient::l).key();
  fields.add("k", &ClosedCoefficient::k).key();
  fields.add("expression", &ClosedCoefficient::expression).brief();
  report.mark_approximate();
  return report;
}

std::vector<Uncertain> virial_coefficients(const QueriedResult& queried, int l, const Numbers& A) {
  Rationals attractions;
  for (const Number& one : A)
    attractions.push_back(one.value && *one.value > 0 ? *one.value : queried.attraction(one));
  if (!A.empty() && !is_pure_repulsion(attractions)) queried.require_attraction(argument("A"));
  std::vector<Uncertain> values;
  for (const Decimal& decimal : without_rounding(
           queried, l, attractions,
           queried.set().values_at(l, attractions, kDoubleDigits, queried.d()), kDoubleDigits)) {
    const std::optional<double> value = nearest_double(decimal.text);
    const std::optional<double> error = nearest_double(decimal.error.value_or("0"));
    if (!value || !error) {
      throw InputError(
          fmt::format("at {}, B*_{} is {}, which is beyond the range of a double, from 2.2e-308 to "
                      "1.8e308 in size",
                      argument("A", fmt::format("{:g}", attractions[values.size()].get_d())), l,
                      to_decimal(from_decimal(decimal).middle, 3)));
    }
    values.push_back({*value, queried.problem().is_approximate() ? NAN
                              : decimal.error ? *error + std::abs(*value) * 0x1p-52
                                              : 0});
  }
  return values;
}

}  // namespace ufv
