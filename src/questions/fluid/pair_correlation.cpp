// The answers of `pair-correlation`, and their fields.
#include "questions/fluid/pair_correlation.hpp"

#include "base/argument.hpp"
#include "base/error.hpp"
#include "base/interruption.hpp"

namespace ufv {
namespace {

PairState pair_state(const QueriedResult& queried, const PairRequest& request) {
  require_input(queried.problem().quantity == Quantity::pair_correlation,
                "this result holds no pair correlation. That takes a run of the attractive model "
                "with \"quantity\": \"pair-correlation\"");
  const Rational A = queried.attraction(request.A);
  const int order = queried.order(request.approach.order);
  PairState state{queried.remarks(order), order, A, false};
  state.stable = queried.note_stability(state.remarks, A);
  return state;
}

Report begin_report(const PairState& state) {
  Report report(state.remarks);
  report.exact_fact("A", state.A);
  report.fact("stable", state.stable).is_brief = false;
  return report;
}

}  // namespace

PairAnswer pair_correlation(const QueriedResult& queried, const PairRequest& request) {
  PairAnswer answer{pair_state(queried, request), 0, {}};
  require_input(request.density.has_value(),
                argument("density") + " is required: n* from 0 to 1e6");
  answer.density = within("density", *request.density, {0, kMostDensity});
  const Numbers otherwise = request.r || request.k ? Numbers() : evenly(0, 6, ratio(1, 5));
  const Rationals distances = within("r", request.r.value_or(otherwise), {0, 10'000});
  const Rationals waves = within("k", request.k.value_or(otherwise), {0, 10'000});
  const VirialSeries series = queried.series(answer.order);
  std::optional<Structure> found(std::in_place, series, answer.A, answer.density,
                                 request.approach.method);
  const std::optional<Method> method = request.approach.asked_for(found->obstacle());
  if (method != request.approach.method) found.emplace(series, answer.A, answer.density, method);
  const Structure& structure = *found;
  Remarks& remarks = answer.remarks;
  if (!method && !structure.obstacle().empty())
    remarks.warn("the series is used in place of the integral equation, because " +
                 structure.obstacle());
  const auto add = [&](const char* function, const Rational& x, const Structure::Value& value) {
    allow_interruption();
    answer.points.push_back({value, function, x});
    if (value.has_diverged())
      remarks.warn("the series has stopped converging where its truncation error is above 0.01");
    if (std::isnan(value.estimate.error))
      remarks.warn("where a value or its error is left out, no digit of it is known");
  };
  for (const Rational& r : distances) add("g", r, structure.g(r));
  for (const Rational& k : waves) add("S", k, structure.S(k));
  return answer;
}

Report report(const PairAnswer& answer) {
  Report report = begin_report(answer);
  report.exact_fact("density", answer.density);
  report.remarks.legend = {"x is r / a for g(r), and k a for S(k). density is n* = n v0.",
                           "error is the estimated error of the value. truncation_error describes "
                           "the bare series: it is the larger of its last two orders."};
  Fields fields(report, answer.points);
  fields.add("function", &PairPoint::function).key();
  fields.add("x", &PairPoint::x, "a for g(r), and in 1/a for S(k)").key();
  fields.add("value", [](const PairPoint& point) { return point.estimate.value; }).brief();
  fields.add("truncation_error", &PairPoint::truncation_error).with_digits(2);
  fields.add("method", [](const PairPoint& point) { return method_name(point.method); }).brief();
  fields.add_errors(
      "value", [](const PairPoint& point) { return point.estimate.error; }, "error");
  return report;
}

RoutesAnswer pair_routes(const QueriedResult& queried, const PairRequest& request) {
  RoutesAnswer answer{pair_state(queried, request), {}};
  const PairCorrelation pair(queried.set(), answer.order, answer.A);
  const Rationals B = queried.series(answer.order).at(answer.A);
  const Rationals virial = pair.virial_route();
  const Rationals compressibility = pair.compressibility_route();
  for (int l = 2; l <= answer.order; ++l)
    answer.orders.push_back({l, B[l], virial[l], compressibility[l]});
  return answer;
}

Report report(const RoutesAnswer& answer) {
  Report report = begin_report(answer);
  report.remarks.findings = {"Each column is B*_l(A)."};
  const auto decimal = [](Rational Routes::*member) {
    return [member](const Routes& routes) {
      return to_decimal(abs(routes.*member) < 1e-70 ? Rational(0) : routes.*member, 30);
    };
  };
  Fields fields(report, answer.orders);
  fields.add("l", &Routes::l).key();
  fields.add("table", decimal(&Routes::table)).brief();
  fields.add("virial_route", decimal(&Routes::virial)).brief();
  fields.add("compressibility_route", decimal(&Routes::compressibility)).brief();
  return report;
}

}  // namespace ufv
