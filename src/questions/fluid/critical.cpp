// The answer of `critical`, and its fields.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "questions/fluid/phases.hpp"
#include "questions/report/joined.hpp"

namespace ufv {
namespace {

long credible_count(const CriticalAnswer& answer) {
  return std::ranges::count_if(answer.roots, &CriticalRoot::is_credible);
}

/// Returns text such as "order 4" or "orders 4, 5 and 7".
std::string list_orders(const std::vector<int>& orders) {
  if (orders.size() == 1) return fmt::format("order {}", orders[0]);
  return fmt::format("orders {} and {}", fmt::join(orders.begin(), orders.end() - 1, ", "),
                     orders.back());
}

std::string why_unconfirmed(const CriticalRoot& root) {
  if (root.counterparts.empty())
    return "No higher order is at hand to confirm this critical point.";
  std::vector<int> gone;
  std::vector<int> there;
  std::vector<int> open;
  std::vector<std::string> moves;
  for (const auto& [order, point, recurs, is_undecided] : root.counterparts) {
    if (!point || recurs) {
      (point ? there : is_undecided ? open : gone).push_back(order);
      continue;
    }
    moves.push_back(fmt::format(
        "has moved at l = {} to A = {:.4g} and n* = {:.3g}, by {:+.1f}% in A", order,
        point->A.get_d(), point->density, 100 * (Rational(point->A / root.point.A).get_d() - 1)));
  }
  std::vector<std::string> parts;
  if (!gone.empty()) parts.push_back(fmt::format("is gone at l = {}", fmt::join(gone, ", ")));
  if (!there.empty()) parts.push_back(fmt::format("is there at l = {}", fmt::join(there, ", ")));
  if (!open.empty()) parts.push_back(fmt::format("is undecided at l = {}", fmt::join(open, ", ")));
  parts.insert(parts.end(), moves.begin(), moves.end());
  return fmt::format("This critical point {}, so it may be an artefact of truncating the series.",
                     fmt::join(parts, moves.empty() ? " and " : ". It "));
}

/// Begins the rows of one order with one that says so if it has no credible point.
Report report_in_list(CriticalAnswer answer) {
  const bool has_none = credible_count(answer) == 0;
  if (has_none) answer.roots.insert(answer.roots.begin(), CriticalRoot{});
  Report own = report(answer);
  own.remarks.findings.clear();
  for (Column& column : own.columns) {
    if (!has_none || column.name == "approximate") continue;
    column.is_blank.resize(own.rows);
    column.is_blank[0] = true;
    if (auto* numbers = std::get_if<std::vector<double>>(&column.values)) (*numbers)[0] = NAN;
  }
  const auto finding = [&](const CriticalRoot& root) -> std::string {
    if (has_none && &root == answer.roots.data())
      return answer.is_undecided ? "undecided at this order" : "no critical point at this order";
    if (root.is_undecided) return "undecided: within the errors of the coefficients it may vanish";
    if (root.is_spurious()) return "spurious: " + root.point.flaw;
    return root.is_confirmed() ? "Each higher order has this critical point too."
                               : why_unconfirmed(root);
  };
  Fields(own, answer.roots).add("finding", finding).brief();
  for (const char* name : {"reason", "undecided"}) own.column(name).label.clear();
  return own;
}

CriticalAnswer judged_answer(const QueriedResult& queried, int order, CriticalJudge& judge) {
  const JudgedOrder& own = judge.at(order);
  CriticalAnswer answer{
      queried.remarks(order), order, queried.set().has_estimates(order), judge.is_established(),
      own.is_undecided,       {}};
  answer.remarks.verdict = critical_verdict(judge);
  std::vector<std::string>& findings = answer.remarks.findings;
  for (const JudgedPoint& point : own.roots) {
    CriticalRoot& root = answer.roots.emplace_back(
        CriticalRoot{point, queried.note_stability(answer.remarks, point.point.A), {}});
    if (!root.is_credible()) continue;
    root.counterparts = judge.counterparts(order, root.point);
    if (!root.is_confirmed()) findings.push_back(why_unconfirmed(root));
  }
  if (own.is_undecided) {
    findings.push_back(fmt::format(
        "At order {} it is undecided whether there is a critical point: within the errors of the "
        "coefficients, one may appear or vanish.",
        order));
  } else if (own.credible_count() == 0) {
    findings.push_back(fmt::format(
        "At order {} there is no critical point{}.", order,
        answer.roots.empty()
            ? ": p' = p'' = 0 has no root with A > 0 and n* > 0"
            : ". Every root of p' = p'' = 0 is spurious, an artefact of truncating the series"));
  }
  return answer;
}

}  // namespace

std::string critical_verdict(CriticalJudge& judge) {
  const int highest = judge.highest_order();
  if (judge.is_established())
    return fmt::format("A critical point holds at the highest orders at hand, {} and {}.",
                       highest - 1, highest);
  std::vector<int> none;
  std::vector<int> open;
  for (int l = 3; l <= highest; ++l) {
    if (judge.at(l).credible_count() == 0) (judge.at(l).is_undecided ? open : none).push_back(l);
  }
  std::vector<std::string> reasons;
  if (!none.empty())
    reasons.push_back(list_orders(none) + (none.size() == 1 ? " has none" : " have none"));
  if (!open.empty())
    reasons.push_back("the errors of the coefficients leave " + list_orders(open) + " undecided");
  if (reasons.empty()) reasons.emplace_back("no two highest orders agree on one");
  return fmt::format("No critical point is established, since {}.", fmt::join(reasons, ", and "));
}

CriticalAnswer critical(const QueriedResult& queried, std::optional<int> order) {
  queried.require_attraction("a critical point");
  CriticalJudge judge(queried.series(queried.order(order)));
  return judged_answer(queried, queried.order(order), judge);
}

Report critical_by_order(const QueriedResult& queried, const std::vector<int>& orders) {
  queried.require_attraction("a critical point");
  CriticalJudge judge(queried.series(2));
  long credible = 0;
  Report all = by_order(queried, orders, [&](int order) {
    const CriticalAnswer answer = judged_answer(queried, order, judge);
    credible += credible_count(answer);
    return report_in_list(answer);
  });
  for (Fact& fact : all.facts) {
    if (fact.name == "critical_points") fact.value = credible;
  }
  all.doubtful_if = "spurious";
  return all;
}

Report report(const CriticalAnswer& answer) {
  Report report(answer.remarks);
  report.fact("critical_points", credible_count(answer)).is_brief = false;
  report.fact("established", answer.is_established).is_brief = false;
  report.fact("order_undecided", answer.is_undecided).is_brief = false;
  if (!answer.roots.empty())
    report.remarks.legend = {"density is n* = n v0 and pressure is p v0 / kT."};
  report.doubtful_if = "spurious";

  Fields fields(report, answer.roots);
  fields.add("A", [](const CriticalRoot& root) { return root.point.A.get_d(); }).brief();
  fields
      .add(
          "density", [](const CriticalRoot& root) { return root.point.density; }, kDensityUnit)
      .brief();
  fields
      .add(
          "pressure", [](const CriticalRoot& root) { return root.point.state.pressure; },
          kPressureUnit)
      .brief();
  fields.add("Z", [](const CriticalRoot& root) { return root.point.state.Z; });
  fields.add("last_term", [](const CriticalRoot& root) { return root.point.state.last_term; })
      .with_digits(3);
  fields.add("stable", &CriticalRoot::stable);
  fields.add("spurious", &CriticalRoot::is_spurious);
  fields.add("reason", [](const CriticalRoot& root) { return root.point.flaw; })
      .brief("spurious_because");
  fields.add("confirmed", &CriticalRoot::is_confirmed);
  const auto add_errors = [&](const std::string& of, double PointErrors::*member) {
    fields.add_errors(of, [member](const CriticalRoot& root) { return root.errors.*member; });
    if (!answer.has_estimates) report.column(of).errors.clear();  // The brief view shows none.
  };
  add_errors("A", &PointErrors::A);
  add_errors("density", &PointErrors::density);
  add_errors("pressure", &PointErrors::pressure);
  report.mark_approximate();
  fields.add("undecided", &CriticalRoot::is_undecided).brief_unless(false);
  return report;
}

}  // namespace ufv
