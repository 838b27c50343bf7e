// `lennard-jones` matches the fluid to a Lennard-Jones one, by equation (24) of docs/method.md.
#include "thermo/lennard_jones.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "answers/answers.hpp"
#include "base/error.hpp"
#include "thermo/phases.hpp"

namespace ufv {
namespace {

/// The quadrature of B3 supports this many digits.
constexpr int kDigits = 7;

/// Order 6 is the paper's.
int critical_order(const InputResult& input, const Arguments& arguments) {
  return arguments.has("--order") ? input.order() : std::min(6, input.order());
}

/// Returns the A of each credible critical point.
Rationals critical_attractions(const InputResult& input, const Arguments& arguments,
                               Output& output) {
  const int order = critical_order(input, arguments);
  Rationals values;
  for (const CriticalPoint& point : critical_points(input.series(order))) {
    if (point.flaw.empty()) values.push_back(point.A);
  }
  output.notes.push_back(fmt::format("At order {} {}.", order,
                                     values.empty() ? "there is no critical point, and so no T*_c"
                                                    : "this A is critical, so T is T*_c"));
  return values;
}

class Matches {
 public:
  Matches(const InputResult& input, const LennardJones& fluid, Output& output)
      : input_(input), fluid_(fluid), output_(output) {
    output.columns = {"A", "T", "a_over_sigma", "B2", "B3", "stable", "finding"};
  }

  /// One of A and T is the value asked for, and the other is NaN.
  void add(const std::vector<LennardJones::Match>& found, double A, double T) {
    if (found.empty()) add_row({A, T, NAN}, "no match");
    for (const auto& match : found) {
      add_row(match, found.size() == 1 ? "match" : fmt::format("one of {} matches", found.size()));
    }
  }

 private:
  void add_row(const LennardJones::Match& match, std::string finding) {
    const auto [A, T, range] = match;
    const bool has_T = !std::isnan(T);
    const bool is_boyle = std::abs(T / fluid_.boyle_temperature() - 1) < 1e-8;
    if (is_boyle) finding += ", at the Boyle point, where both B2 vanish";
    output_.rows.push_back({Cell(A, kDigits), Cell(T, kDigits), Cell(range, kDigits),
                            Cell(is_boyle ? 0
                                 : has_T  ? fluid_.B2(T)
                                          : NAN,
                                 kDigits),
                            Cell(has_T ? fluid_.B3(T) : NAN, kDigits),
                            std::isnan(A) ? Cell(A) : Cell(input_.note_stability(output_, A)),
                            finding});
  }

  const InputResult& input_;
  const LennardJones& fluid_;
  Output& output_;
};

}  // namespace

Output lennard_jones_answer(const Arguments& arguments, const InputResult& input) {
  if (arguments.has("--A") && arguments.has("--T")) throw InputError("give --A or --T, not both");

  const Rational n = arguments.number("--n", {3, LennardJones::kSteepest, true});
  const Problem& problem = input.problem();
  if (!problem.sums_derivatives() || input.d() != 3 || problem.l < 3) {
    throw InputError("the match needs the attractive model at d = 3, to order 3 or more");
  }
  const VirialSeries series(problem, input.table(), 3, 3);
  require_whole(problem, 3, 1);
  const LennardJones fluid(n.get_d());

  const bool needs_critical_point = !arguments.has("--A") && !arguments.has("--T");
  Output output = input.output(needs_critical_point ? critical_order(input, arguments) : 3);
  output.facts.insert(output.facts.end(),
                      {{"n", n}, {"boyle_temperature", Cell(fluid.boyle_temperature(), 10)}});
  Matches matches(input, fluid, output);
  if (arguments.has("--T")) {
    for (const Rational& T : arguments.numbers("--T", {ratio(1, 10), LennardJones::kHottest})) {
      matches.add(fluid.match_T(series, T.get_d()), NAN, T.get_d());
    }
  } else {
    for (const Rational& A : arguments.has("--A")
                                 ? input.attractions()
                                 : critical_attractions(input, arguments, output)) {
      matches.add(fluid.match_A(series, A), A.get_d(), NAN);
    }
  }
  output.notes.insert(
      output.notes.end(),
      {"T is T* = kT / epsilon. B2 and B3 are in units of b0 = 2 pi sigma^3 / 3 and b0^2.",
       "A match has equal B3 / B2^2 and B2 of one sign, with A >= -1/2 and T* from 0.1 to 1e12."});
  return output;
}

}  // namespace ufv
