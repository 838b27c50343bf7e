// The answer of `critical`, and its fields.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "base/argument.hpp"
#include "questions/by_order.hpp"
#include "questions/phases.hpp"

namespace ufv {
namespace {

long credible_count(const CriticalAnswer& answer) {
  return std::count_if(answer.roots.begin(), answer.roots.end(),
                       [](const CriticalRoot& root) { return !root.is_spurious(); });
}

std::string why_unconfirmed(const JudgedPoint& root) {
  if (root.counterparts.empty())
    return "No exact higher order is at hand to confirm this critical point.";
  std::vector<int> gone;
  std::vector<int> there;
  std::vector<std::string> moves;
  for (const auto& [order, point, recurs] : root.counterparts) {
    if (!point || recurs) {
      (point ? there : gone).push_back(order);
      continue;
    }
    moves.push_back(fmt::format(
        "has moved at l = {} to A = {:.4g} and n* = {:.3g}, by {:+.1f}% in A", order,
        point->A.get_d(), point->density, 100 * (Rational(point->A / root.point.A).get_d() - 1)));
  }
  std::vector<std::string> parts;
  if (!gone.empty()) parts.push_back(fmt::format("is gone at l = {}", fmt::join(gone, ", ")));
  if (!there.empty()) parts.push_back(fmt::format("is there at l = {}", fmt::join(there, ", ")));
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
    if (has_none && &root == answer.roots.data()) return "no critical point at this order";
    if (root.is_spurious()) return "spurious: " + root.point.flaw;
    return root.is_confirmed() ? "Each higher order has this critical point too."
                               : why_unconfirmed(root);
  };
  Fields(own, answer.roots).add("finding", finding).brief();
  own.column("reason").label.clear();
  return own;
}

}  // namespace

CriticalAnswer critical(const QueriedResult& queried, std::optional<int> order) {
  queried.require_attraction("a critical point");
  const VirialSeries series = queried.series(queried.order(order));
  CriticalAnswer answer{queried.remarks(series.order()),
                        series.order(),
                        series.has_estimates(),
                        queried.has_error_fields(series.order()),
                        {}};
  std::vector<std::string>& findings = answer.remarks.findings;
  for (const JudgedPoint& root : judge_critical_points(series)) {
    answer.roots.push_back({root, queried.note_stability(answer.remarks, root.point.A)});
    if (!root.is_spurious() && !root.is_confirmed()) findings.push_back(why_unconfirmed(root));
  }
  if (credible_count(answer) == 0) {
    findings.push_back(fmt::format(
        "At order {} there is no critical point{}.", series.order(),
        answer.roots.empty()
            ? ": p' = p'' = 0 has no root with A > 0 and n* > 0"
            : ". Every root of p' = p'' = 0 is spurious, an artefact of truncating the series"));
  }
  if (answer.has_estimates) {
    answer.remarks.warn(
        "these roots are those of the estimated coefficients; within their errors, a root may "
        "appear, vanish or cease to be spurious");
  }
  if (const int highest = queried.set().highest_complete_order();
      !order && highest > series.order()) {
    answer.remarks.caveats.push_back(fmt::format(
        "This answer leaves out order {}, which is shipped with statistical errors; {} tests for "
        "its critical points.",
        highest, argument("order", std::to_string(highest))));
  }
  return answer;
}

Report critical_by_order(const QueriedResult& queried, const std::vector<int>& orders) {
  long credible = 0;
  Report all = by_order(queried, orders, [&](int order) {
    CriticalAnswer answer = critical(queried, order);
    // Beside an order that has errors, a proven one must show that it has none.
    answer.has_error_fields = queried.has_error_fields(*std::ranges::max_element(orders));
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
  report.fact("order", long{answer.order}).is_brief = false;
  report.fact("critical_points", credible_count(answer));
  if (!answer.roots.empty())
    report.remarks.legend = {"density is n* = n v0 and pressure is p v0 / kT."};
  report.doubtful_if = "spurious";

  Fields fields(report, answer.roots);
  fields.add("A", [](const CriticalRoot& root) { return root.point.A.get_d(); }).key();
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
  if (answer.has_error_fields) {
    add_errors("A", &PointErrors::A);
    add_errors("density", &PointErrors::density);
    add_errors("pressure", &PointErrors::pressure);
  }
  report.mark_approximate();
  return report;
}

}  // namespace ufv
