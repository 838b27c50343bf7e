// Checks a request for states, and finds each of them on its isotherm.
#include "questions/fluid/eos.hpp"

#include <fmt/format.h>

#include <cmath>
#include <map>

#include "base/argument.hpp"
#include "base/error.hpp"
#include "base/interruption.hpp"
#include "questions/fluid/reference.hpp"
#include "questions/report/joined.hpp"

namespace ufv {
namespace {

constexpr std::size_t kMostCombinations = 200'000;

std::optional<EosAnswer::Scales> scales_of(const EosRequest& request, double d) {
  const double kT = request.units.energy();
  const std::optional<double> a = request.units.length();
  require_input(int{request.density.has_value()} + int{request.number_density.has_value()} +
                        int{request.pressure.has_value()} ==
                    1,
                fmt::format("give one of {} (reduced, n* = n v0), {} and {}", argument("density"),
                            argument("number_density"), argument("pressure")));
  require_input(
      a ? !request.density : !request.number_density && !request.units.kT,
      fmt::format(
          "physical units take {} or {} together with {} or {}; {} is the reduced n* = n v0",
          argument("number_density"), argument("pressure"), argument("a"), argument("sigma"),
          argument("density")));
  if (!a) return std::nullopt;
  require_input(!request.pressure || request.units.kT,
                "a pressure in your own units needs " + argument("kT") + " in those units too");
  const double volume = molecular_volume(d) * std::pow(*a, d);
  require_input(std::isnormal(volume) && std::isnormal(volume / kT),
                "a^d is out of range; use another unit of length");
  return {{*a, volume, kT, request.units.kT.has_value()}};
}

/// A density or a pressure of the request, in reduced units.
struct Wanted {
  double value;
  /// For a value above the usual limit, what to say unless its isotherm takes it.
  std::string refusal = {};
};

/// The limits are those of the reduced units, in any others too.
std::vector<Wanted> reduced_values(const EosRequest& request,
                                   const std::optional<EosAnswer::Scales>& scales) {
  const char* name = request.pressure ? "pressure" : scales ? "number_density" : "density";
  const Numbers& given = request.pressure ? *request.pressure
                         : scales         ? *request.number_density
                                          : *request.density;
  const double unit = !scales ? 1 : request.pressure ? scales->v0 / scales->kT : scales->v0;
  const Rational largest = power_of_ten(40);
  const Limits limits{
      0, std::min<Rational>(Rational(request.pressure ? kMostPressure : kMostDensity) / unit,
                            largest)};
  std::vector<Wanted> values;
  for (const Number& number : given) {
    try {
      values.push_back({within(name, number, limits).get_d() * unit});
    } catch (const InputError& error) {
      if (!number.value || *number.value < limits.most || *number.value > largest) throw;
      values.push_back({number.value->get_d() * unit, error.what()});
    }
  }
  return values;
}

/// Lists the approximants whose two degrees are nearest to each other, for each order of a range.
std::vector<PadeDegrees> pade_degrees(int lowest, int highest) {
  std::vector<PadeDegrees> degrees;
  for (int order = lowest; order <= highest; ++order) {
    for (int below = 1; below < order; ++below) {
      if (std::abs(order - 1 - 2 * below) <= 2) degrees.push_back({order - 1 - below, below});
    }
  }
  return degrees;
}

/// One isotherm, with what its states need.
struct Prepared {
  double A;
  Isotherm isotherm;
  bool stable;
  std::vector<Pade> approximants = {};
  std::optional<Branches> branches = std::nullopt;
};

void note_limits(Remarks& remarks, const EosState& state, const Isotherm& isotherm) {
  const Properties& here = state.properties;
  if (here.method == Method::series && !state.series.converging)
    remarks.warn(
        "the series has stopped converging where \"converging\" is false: its last terms are "
        "above 1% of Z, or are growing");
  if (here.lacks_an_error())
    remarks.warn("where a value or its error is left out, no digit of it is known");
  if (!isotherm.withholds() && !here.Z.has_a_digit(1)) {
    remarks.warn(
        "where the error of Z is as large as Z, or is left out, the series has diverged and no "
        "digit "
        "of it is right; " +
        (isotherm.obstacle().empty()
             ? argument("method", "resummed") + " gives the fluid's values there"
             : "only a lower density helps, because " + isotherm.obstacle()));
  }
  if (here.compressibility.value < 0) {
    remarks.warn(here.is_inside_spinodal() ? "a negative compressibility lies inside a spinodal"
                                           : "a negative compressibility that is not above its "
                                             "error may come from truncating the series");
  }
  note_extrapolation(remarks, isotherm, state.density);
}

void add_at_density(EosAnswer& answer, const Prepared& prepared, double density) {
  const Isotherm& isotherm = prepared.isotherm;
  EosState& state = answer.states.emplace_back(EosState{
      prepared.A, density, isotherm.at(density), isotherm.convergence(density), prepared.stable});
  note_limits(answer.remarks, state, isotherm);
  if (!isotherm.withholds() && !state.properties.Z.has_a_digit(1))
    state.finding = "no digit is right";
  for (const Pade& pade : prepared.approximants) {
    if (!std::isfinite(state.pade_Z.emplace_back(pade.Z(density).value_or(NAN))))
      answer.remarks.warn("a Pade approximant is left out at and beyond its first pole");
  }
}

/// The judge is as for Branches.
void add_state(EosAnswer& answer, Prepared& prepared, const Wanted& wanted, LoopJudge* judge) {
  allow_interruption();
  const double value = wanted.value;
  const auto branches = [&]() -> const Branches& {
    return prepared.branches ? *prepared.branches
                             : prepared.branches.emplace(prepared.isotherm, judge);
  };
  if (!wanted.refusal.empty() &&
      !(answer.by_pressure ? branches().takes_pressure(value) : branches().takes_density(value)))
    throw InputError(wanted.refusal);
  answer.is_by_formula = prepared.isotherm.simulated_to().has_value();
  if (!answer.by_pressure) return add_at_density(answer, prepared, value);
  if (const std::optional<BranchPoint> found = branches().at(value)) {
    add_at_density(answer, prepared, found->density);
    answer.states.back().branch = found->branch;
    if (found->metastable_density)
      answer.states.back().finding =
          fmt::format("the other branch has this pressure at n* = {:.6g}, where it is metastable",
                      *found->metastable_density);
    return;
  }
  answer.states.push_back(
      {prepared.A,
       NAN,
       Properties::unknown(prepared.isotherm.method()),
       {NAN, false},
       prepared.stable,
       std::vector<double>(answer.pade.size(), NAN),
       "",
       fmt::format("at A = {:g}, no density is known to give the pressure {:g}: the isotherm "
                   "turns, or loses all its digits, before it gets there",
                   prepared.A,
                   answer.scales ? value * answer.scales->kT / answer.scales->v0 : value)});
  answer.states.back().properties.pressure = {value, 0};
  answer.remarks.warn("where the density is left out, none is known to give the pressure");
}

/// Adds the states of one request to its answer, and prepares each A only once.
class StateFinder {
 public:
  StateFinder(const QueriedResult& queried, const Approach& approach, const Rationals& attractions,
              EosAnswer& answer)
      : queried_(queried),
        approach_(approach),
        answer_(answer),
        series_(queried.series(answer.order)),
        isotherms_(hnc_isotherms_of(series_)),
        judge_(series_) {
    isotherms_.expect(attractions);
  }

  void add(const Rational& A, const Wanted& value) {
    add_state(answer_, prepare(A), value, &judge_);
  }

 private:
  Prepared& prepare(const Rational& A) {
    if (const auto found = prepared_.find(A); found != prepared_.end()) return found->second;
    const int order = queried_.order(approach_, {A});
    if (order != answer_.order)
      answer_.remarks.caveats.push_back(fmt::format("The rows at A = 0 use order {}.", order));
    const auto of_other_order = [&] {
      const VirialSeries other = queried_.series(order);
      HncIsotherms own = hnc_isotherms_of(other);
      return approach_.isotherm(other, A, own);
    };
    Isotherm isotherm =
        order == answer_.order ? approach_.isotherm(series_, A, isotherms_) : of_other_order();
    Prepared& prepared = prepared_
                             .emplace(A, Prepared{A.get_d(), std::move(isotherm),
                                                  queried_.note_stability(answer_.remarks, A)})
                             .first->second;
    note_method(answer_.remarks, prepared.isotherm.obstacle(), approach_);
    note_reference_formula(answer_.remarks, prepared.isotherm);
    for (const auto [above, below] : answer_.pade)
      prepared.approximants.emplace_back(queried_.series(above + below + 1).at(A), below);
    return prepared;
  }

  const QueriedResult& queried_;
  const Approach& approach_;
  EosAnswer& answer_;
  VirialSeries series_;
  HncIsotherms isotherms_;
  LoopJudge judge_;
  std::map<Rational, Prepared> prepared_;
};

EosAnswer find_states(const QueriedResult& queried, const EosRequest& request) {
  const auto scales = scales_of(request, queried.d().get_d());
  const std::vector<Wanted> values = reduced_values(request, scales);
  const Rationals attractions = queried.attractions(request.A);
  const int order = queried.order(request.approach, attractions);
  EosAnswer answer{
      queried.remarks(order, attractions), order, request.pressure.has_value(), scales, {}, {}};
  answer.has_attraction = queried.problem().model->has_attraction();
  // Where the series goes beyond the table's own order, the orders between show how the
  // approximants settle.
  if (request.pade) {
    const int of_series = queried.order(request.approach.order, attractions);
    const int of_table = request.approach.order ? order : queried.problem().l;
    answer.pade = pade_degrees(std::min(of_table, of_series), std::max(of_table, of_series));
  }

  StateFinder finder(queried, request.approach, attractions, answer);
  if (request.paired) {
    check(attractions.size() == values.size(), "paired lists differ in length");
    for (std::size_t i = 0; i < values.size(); ++i) finder.add(attractions[i], values[i]);
  } else {
    require_input(attractions.size() * values.size() <= kMostCombinations,
                  fmt::format("the ranges make more than {} rows", kMostCombinations));
    for (const Rational& A : attractions) {
      for (const Wanted& value : values) finder.add(A, value);
    }
  }
  return answer;
}

}  // namespace

void note_method(Remarks& remarks, const std::string& obstacle, const Approach& approach) {
  if (!approach.asked_for(obstacle) && !obstacle.empty())
    remarks.warn("the series is used in place of the resummed method, because " + obstacle);
}

Report eos_by_order(const QueriedResult& queried, EosRequest request,
                    const std::vector<int>& orders) {
  return by_order(queried, orders, [&](int order) {
    request.approach.order = order;
    return report(find_states(queried, request));
  });
}

EosAnswer eos(const QueriedResult& queried, const EosRequest& request) {
  EosAnswer answer = find_states(queried, request);
  const auto is_found = [](const EosState& state) { return !std::isnan(state.density); };
  if (!answer.states.empty() && std::none_of(answer.states.begin(), answer.states.end(), is_found))
    throw InputError(answer.states[0].finding);
  return answer;
}

EosAnswer reference_eos(const Number& p, const EosRequest& request) {
  require_input(!request.A && !request.approach.order && !request.pade &&
                    request.approach.method != Method::series,
                fmt::format("{} gives the scaled reference fluid by its own formula, which has no "
                            "attraction and no series. Leave out {}, {}, {} and {}",
                            argument("p"), argument("A"), argument("order"), argument("method"),
                            argument("pade")));
  const double exponent = reference_exponent(p);
  const auto scales = scales_of(request, 3);
  Prepared prepared{0, Isotherm::of_reference_fluid(exponent), true};
  EosAnswer answer{reference_remarks(exponent), 4, request.pressure.has_value(), scales, {}, {}};
  answer.remarks.order = answer.order;
  for (const Wanted& value : reduced_values(request, scales))
    add_state(answer, prepared, value, nullptr);
  return answer;
}

}  // namespace ufv
