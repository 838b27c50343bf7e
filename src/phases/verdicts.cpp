// Applies the tests of phases/artefacts.hpp to each loop.
#include "phases/verdicts.hpp"

#include <algorithm>

namespace ufv {
namespace {

const char* describe(const Loop& loop) {
  if (loop.binodal) return "coexistence";
  if (loop.liquid_spinodal) return "no coexistence: the loop has no Maxwell construction";
  return loop.gas_spinodal ? "no coexistence: the pressure falls and never rises again"
                           : "no coexistence: the pressure only rises";
}

/// A density has a known digit if its error is at most half of it.
constexpr double kLargestRelativeError = 0.5;

/// Notes which densities of a loop have a known digit. A binodal needs both its phases.
void note_digits(JudgedLoop& judged, const Isotherm& best) {
  // At a spinodal p' = 0, so an error δp' moves it by δp' / p''. A central difference over 1% to
  // either side gives 0.02 n p''.
  const auto is_known_turn = [&](std::optional<double> n) {
    if (!n) return false;
    if (judged.method == Method::series && !is_truncation_artefact(best, *n)) return true;
    const double difference = best.slope(1.01 * *n) - best.slope(0.99 * *n);
    return best.errors(*n).slope <= kLargestRelativeError / 0.02 * std::abs(difference);
  };
  judged.gas_spinodal_is_known = is_known_turn(judged.loop.gas_spinodal);
  judged.liquid_spinodal_is_known = is_known_turn(judged.loop.liquid_spinodal);
  if (const std::optional<Binodal>& phases = judged.loop.binodal) {
    // The errors of the two free energies move the common tangent, and so the pressure of
    // coexistence, by δp = (δF_gas + δF_liquid) / (1/n_gas - 1/n_liquid). `of_pressure` is
    // δp/n_gas. Each density then has the relative error (δZ + δp/n) / p'.
    const Excess gas = best.errors(phases->gas);
    const Excess liquid = best.errors(phases->liquid);
    const double of_pressure =
        (gas.free_energy + liquid.free_energy) / (1 - phases->gas / phases->liquid);
    judged.binodal_is_known =
        gas.Z + of_pressure <= kLargestRelativeError * best.slope(phases->gas) &&
        liquid.Z + of_pressure * phases->gas / phases->liquid <=
            kLargestRelativeError * best.slope(phases->liquid);
  }
}

void withhold_unknown_densities(JudgedLoop& judged) {
  Loop& loop = judged.loop;
  if (loop.binodal && !judged.binodal_is_known) {
    // Programs may test for this text, so it keeps its words.
    judged.finding =
        "the cut series has coexisting phases, but no digit of their densities is known";
    judged.liquid_is_converging = true;
    loop.binodal.reset();
  }
  if (!judged.gas_spinodal_is_known) loop.gas_spinodal.reset();
  if (!judged.liquid_spinodal_is_known) loop.liquid_spinodal.reset();
  judged.gas_spinodal_spurious = judged.gas_spinodal_spurious && loop.gas_spinodal;
  judged.liquid_spinodal_spurious = judged.liquid_spinodal_spurious && loop.liquid_spinodal;
}

JudgedLoop judge_resummed(const Isotherm& isotherm) {
  const auto [loop, is_certain] = find_resummed_loop(isotherm);
  JudgedLoop judged{Method::resummed, loop,
                    is_certain
                        ? describe(loop)
                        : "no coexistence is found, but the error of dp/dn leaves room for a loop"};
  if (loop.binodal) judged.liquid_error = isotherm.at(loop.binodal->liquid).Z.error;
  return judged;
}

}  // namespace

JudgedLoop LoopJudge::judge(const Rational& A, std::optional<Method> method, bool series_if_alone) {
  const Isotherm best(series_, A, method == Method::resummed ? method : std::nullopt, isotherms_);
  if (!method && series_if_alone && !best.obstacle().empty()) method = Method::series;
  JudgedLoop judged = method != Method::series && best.obstacle().empty()
                          ? judge_resummed(best)
                          : judge_series(best, method.has_value());
  note_digits(judged, best);
  if (!method) {
    judged.obstacle = best.obstacle();
    withhold_unknown_densities(judged);
  }
  return judged;
}

JudgedLoop LoopJudge::judge_series(const Isotherm& best, bool was_asked_for) {
  JudgedLoop judged{Method::series, find_loop(best.coefficients()), ""};
  const Loop& loop = judged.loop;
  judged.gas_spinodal_spurious =
      loop.gas_spinodal && is_truncation_artefact(best, *loop.gas_spinodal);
  judged.liquid_spinodal_spurious =
      loop.liquid_spinodal && is_truncation_artefact(best, *loop.liquid_spinodal);
  if (loop.liquid_spinodal && !has_critical_point())
    return {Method::series,
            {},
            critical_points_ && critical_points_->is_undecided
                ? "undecided: the loop holds only if this order has a critical point, which the "
                  "errors of the coefficients leave open"
                : "no coexistence: the loop is spurious, as this order has no critical point"};
  if (judged.gas_spinodal_spurious && !loop.binodal && !was_asked_for)
    return {Method::series,
            {},
            "no coexistence is found: the series turns only where it has stopped converging"};
  judged.finding = describe(loop);
  if (!loop.binodal) {
    if (judged.gas_spinodal_spurious || judged.liquid_spinodal_spurious)
      judged.finding += "; the turn is spurious";
    return judged;
  }
  const State liquid = state_at(best.coefficients(), loop.binodal->liquid);
  judged.liquid_error = liquid.truncation_error;
  judged.liquid_is_converging = liquid.converging;
  return judged;
}

bool LoopJudge::has_critical_point() {
  if (!series_.problem().model->has_attraction() ||
      series_.order() > series_.set().highest_complete_order())
    return false;
  return (critical_points_ ? *critical_points_ : critical_points_.emplace(series_))
             .credible_count() > 0;
}

}  // namespace ufv
