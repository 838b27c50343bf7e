// The answer of `lennard-jones`, and its fields.
#include "questions/fluid/lennard_jones.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/argument.hpp"
#include "base/error.hpp"
#include "base/interruption.hpp"
#include "questions/fluid/phases.hpp"
#include "thermo/lennard_jones.hpp"

namespace ufv {
namespace {

/// The quadrature of B3 supports this many digits.
constexpr int kMatchDigits = 7;
constexpr int kPapersOrder = 6;

constexpr std::array<std::pair<const char*, double MatchedFluid::*>, 5> kMatchedNumbers{
    {{"A", &MatchedFluid::A},
     {"T", &MatchedFluid::T},
     {"a_over_sigma", &MatchedFluid::a_over_sigma},
     {"B2", &MatchedFluid::B2},
     {"B3", &MatchedFluid::B3}}};

/// `asked` has the value that was asked for, and stands in if nothing is found.
void add_matches(const QueriedResult& queried, const LennardJones& fluid,
                 const std::vector<LennardJones::Match>& found, const LennardJones::Match& asked,
                 LennardJonesAnswer& answer) {
  allow_interruption();
  const std::string finding = found.empty()       ? "no match"
                              : found.size() == 1 ? "match"
                                                  : fmt::format("one of {} matches", found.size());
  for (const auto& [A, T, range] : found.empty() ? std::vector{asked} : found) {
    MatchedFluid& match =
        answer.matches.emplace_back(JudgedMatch{{A, T, range, NAN, NAN, std::nullopt, finding}});
    if (!std::isnan(A)) match.stable = queried.note_stability(answer.remarks, A);
    if (std::isnan(T)) continue;
    match.B2 = fluid.is_boyle_point(T) ? 0 : fluid.B2(T);
    match.B3 = fluid.B3(T);
    if (fluid.is_boyle_point(T)) match.finding += ", at the Boyle point, where both B2 vanish";
  }
}

/// Adds the matches of one critical point. Their errors come from matching again at both ends of
/// the error of its A.
void add_critical_matches(const QueriedResult& queried, const LennardJones& fluid,
                          const JudgedPoint& root, LennardJonesAnswer& answer) {
  const auto add = [&](const Rational& A, LennardJonesAnswer& to) {
    add_matches(queried, fluid, fluid.match_A(queried.series(3), A), {A.get_d(), NAN, NAN}, to);
  };
  const std::size_t first = answer.matches.size();
  add(root.point.A, answer);
  const std::span<JudgedMatch> own = std::span(answer.matches).subspan(first);
  for (const int sign : {-1, 1}) {
    if (root.errors.A == 0) break;
    LennardJonesAnswer moved{};
    add(root.point.A + sign * root.errors.A, moved);
    for (std::size_t i = 0; i < own.size(); ++i) {
      for (const auto& [name, number] : kMatchedNumbers) {
        const double change =
            moved.matches.size() == own.size() ? moved.matches[i].*number - own[i].*number : NAN;
        double& error = own[i].errors.*number;
        if (!std::isnan(error) && !(std::abs(change) <= error)) error = std::abs(change);
      }
    }
  }
}

void add_critical_matches(const QueriedResult& queried, const LennardJones& fluid, int order,
                          LennardJonesAnswer& answer) {
  CriticalJudge judge(queried.series(order));
  const JudgedOrder& own = judge.at(order);
  answer.is_established = judge.is_established();
  answer.remarks.verdict =
      fmt::format("{} At order {}{} {}.", critical_verdict(judge), order,
                  order == kPapersOrder ? ", which is the paper's," : "",
                  own.credible_count() > 0 ? "the series has one at this A, and T is its T*_c"
                  : own.is_undecided       ? "it is undecided whether there is one, and so is T*_c"
                                           : "there is no critical point, and so no T*_c");
  for (const JudgedPoint& root : own.roots) {
    if (root.is_credible()) add_critical_matches(queried, fluid, root, answer);
  }
}

}  // namespace

LennardJonesAnswer lennard_jones(const QueriedResult& queried, const LennardJonesRequest& request) {
  require_input(!request.A || !request.T,
                "give " + argument("A") + " or " + argument("T") + ", not both");
  const Rational n = within("n", request.n, {3, LennardJones::kSteepest, true});
  require_input(
      queried.problem().sums_derivatives() && queried.d() == 3 && queried.problem().l >= 3,
      "the match needs the attractive model at d = 3, to order 3 or more");
  queried.set().require_complete(3, 1);
  const VirialSeries series = queried.series(3);
  const LennardJones fluid(n.get_d());

  const int order = request.A || request.T ? 3
                    : request.order        ? queried.order(request.order)
                                           : std::min(kPapersOrder, queried.order(std::nullopt));
  LennardJonesAnswer answer{queried.remarks(order), n, fluid.boyle_temperature(), {}};
  if (request.T) {
    for (const Rational& T : within("T", *request.T, {ratio(1, 10), LennardJones::kHottest}))
      add_matches(queried, fluid, fluid.match_T(series, T.get_d()), {NAN, T.get_d(), NAN}, answer);
    return answer;
  }
  if (!request.A) add_critical_matches(queried, fluid, order, answer);
  for (const Rational& A : request.A ? queried.attractions(request.A) : Rationals())
    add_matches(queried, fluid, fluid.match_A(series, A), {A.get_d(), NAN, NAN}, answer);
  return answer;
}

Report report(const LennardJonesAnswer& answer) {
  Report report(answer.remarks);
  report.exact_fact("n", answer.n);
  report.fact("boyle_temperature", answer.boyle_temperature, 10);
  if (answer.is_established) report.fact("established", *answer.is_established).is_brief = false;
  report.remarks.legend = {
      "T is T* = kT / epsilon. B2 and B3 are in units of b0 = 2 pi sigma^3 / 3 and b0^2.",
      "A match has equal B3 / B2^2 and B2 of one sign, with A >= -1/2 and T* from 0.1 to 1e12."};
  Fields fields(report, answer.matches);
  fields.add("A", &MatchedFluid::A).with_digits(kMatchDigits).key();
  fields.add("T", &MatchedFluid::T, "epsilon/k").with_digits(kMatchDigits).key();
  fields.add("a_over_sigma", &MatchedFluid::a_over_sigma).with_digits(kMatchDigits).brief();
  fields.add("B2", &MatchedFluid::B2, "b0 = 2 pi sigma^3 / 3").with_digits(kMatchDigits).brief();
  fields.add("B3", &MatchedFluid::B3, "b0^2").with_digits(kMatchDigits).brief();
  fields.add("stable", &MatchedFluid::stable).brief_unless(true);
  fields.add("finding", &MatchedFluid::finding).brief();
  report.mark_approximate();
  for (const auto& [name, number] : kMatchedNumbers)
    fields.add_errors(name,
                      [member = number](const JudgedMatch& row) { return row.errors.*member; });
  return report;
}

}  // namespace ufv
