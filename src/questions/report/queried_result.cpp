// Checks that a result can answer a question, and says what the answer rests on.
#include "questions/report/queried_result.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "base/argument.hpp"
#include "base/error.hpp"
#include "base/words.hpp"
#include "model/potential.hpp"

namespace ufv {

Method parse_method(const std::string& text) {
  for (const Method method : {Method::series, Method::resummed}) {
    if (plain_word(text, '-') == method_name(method)) return method;
  }
  throw InputError(argument("method") + " must be series or resummed, not " + in_quotes(text));
}

Isotherm Approach::isotherm(const VirialSeries& series, const Rational& A,
                            HncIsotherms& isotherms) const {
  Isotherm best(series, A, method, isotherms);
  if (asked_for(best.obstacle()) == method) return best;
  return {series, A, Method::series, isotherms};
}

int shipped_dimension(const std::optional<Number>& d) {
  const Rational value = within("d", d.value_or(3.0), {1, kMaxDimension});
  require_input(value.get_den() == 1,
                fmt::format("without a run, {} must be a whole number. For any other, give {} a "
                            "run with \"d\": \"symbolic\"",
                            argument("d"), argument("from")));
  return static_cast<int>(value.get_d());
}

bool is_pure_repulsion(const Rationals& attractions) {
  return !attractions.empty() &&
         std::count(attractions.begin(), attractions.end(), 0) == std::ssize(attractions);
}

QueriedResult::QueriedResult(SharedCoefficients set, const std::optional<Number>& d)
    : has_result_(set != nullptr),
      set_(has_result_ ? std::move(set)
                       : std::make_shared<const CoefficientSet>(Problem(), 1, nullptr)) {
  if (!problem().is_symbolic()) d_ = problem().d();
  if (!d) return;
  const Rational wanted = within("d", *d, {ratio(1, 2), kMaxDimension});
  if (has_result_ && d_ && wanted != *d_) {
    throw InputError(
        fmt::format("this result is for d = {} only. For another d, leave out {}, or give it a run "
                    "with that d or "
                    "with \"d\": \"symbolic\"",
                    problem().d(), argument("from")));
  }
  d_ = wanted;
}

const Rational& QueriedResult::d() const {
  if (!d_) throw InputError("this result has a symbolic d, so give " + argument("d"));
  return *d_;
}

Rationals QueriedResult::attractions(const std::optional<Numbers>& A) const {
  if (!A) {
    require_input(
        problem().top_power(1) == 0,
        argument("A") + " is required: the attraction, such as 0.3, or 0 for pure repulsion");
    return {0};
  }
  Rationals values =
      within("A", *A,
             {Potential::least_attraction(problem()), 1'000'000, false,
              ". Below that, 1 + f is negative near r = 0, so there is no potential"});
  if (!values.empty() && !is_pure_repulsion(values)) require_attraction(argument("A"));
  return values;
}

Rational QueriedResult::attraction(const std::optional<Number>& A) const {
  return attractions(A ? std::optional(Numbers{*A}) : std::nullopt).at(0);
}

void QueriedResult::require_attraction(const std::string& what) const {
  require_input(problem().model->has_attraction(), what + " has no meaning for the " +
                                                       std::string(problem().model->name()) +
                                                       " model, which is purely repulsive");
}

int QueriedResult::order(std::optional<int> order, const Rationals& attractions) const {
  return order ? within("order", *order, 2, set_->highest_order())
               : set_->default_order(is_pure_repulsion(attractions));
}

std::vector<int> QueriedResult::orders(const std::optional<std::vector<int>>& l,
                                       std::optional<int> order,
                                       const Rationals& attractions) const {
  const int highest = l && !order ? set_->highest_order() : this->order(order, attractions);
  std::set<int> chosen;
  for (int one = 2; !l && one <= highest; ++one) chosen.insert(one);
  for (const int one : l.value_or(std::vector<int>())) chosen.insert(within("l", one, 2, highest));
  require_input(!chosen.empty(), argument("l") + " needs at least one value");
  return {chosen.begin(), chosen.end()};
}

std::string QueriedResult::describe_model() const {
  std::string text = fmt::format("{} model", problem().model->name());
  for (const Setting& setting : problem().model->settings())
    text += fmt::format(", {} = {}", setting.key, setting.text());
  return text + (d_ ? fmt::format(", d = {:.15g}", d_->get_d()) : ", any d");
}

Remarks QueriedResult::model_remarks() const {
  Remarks remarks;
  remarks.heading = describe_model();
  if (has_result_) remarks.result = set_->describe(set_->default_order(false));
  remarks.d = d_;
  remarks.model = {{"model", std::string(problem().model->name())}};
  for (const Setting& setting : problem().model->settings())
    remarks.model.push_back(
        {setting.key,
         std::visit([](const auto& value) { return Fact::Value(value); }, setting.value), 15});
  return remarks;
}

Remarks QueriedResult::remarks(int order, const Rationals& attractions) const {
  Remarks remarks = model_remarks();
  remarks.result = set_->describe(order);
  remarks.order = order;
  remarks.heading += fmt::format(", to order {}", order);
  if (const int whole = set_->highest_complete_order();
      whole < order && !is_pure_repulsion(attractions)) {
    const std::string cut = fmt::format("truncated after the power {} of A from order {} on",
                                        set_->top_power(whole + 1), whole + 1);
    remarks.heading += ", but " + cut;
    *remarks.result += "; " + cut;
  }
  if (!problem().is_proven())
    remarks.heading += fmt::format(", by the {} engine", problem().engine.name);
  remarks.approximate = problem().is_approximate();
  if (!set_->has_estimates(order, is_pure_repulsion(attractions))) return remarks;
  if (set_->is_sampled()) {
    if (!problem().is_sampled()) *remarks.result += ", and in part from the sampled engine";
    int first = 2;
    while (!set_->has_estimates(first)) ++first;
    remarks.warn(fmt::format(
        "{} estimates of the sampled engine, and their digits are not proven; the errors shown "
        "include theirs, which are statistical: three standard errors, plus an estimate of what "
        "the sample cannot see",
        set_->proven_count(2) == 0
            ? "the coefficients are"
            : fmt::format("the high powers of A from order {} on are", first)));
  } else if (problem().has_error_bounds()) {
    remarks.caveats.emplace_back(
        "The error of each coefficient is a proven bound on its rounding.");
  } else {
    remarks.warn(
        fmt::format("the coefficients are estimates of the {} engine, and their digits are not "
                    "proven; the errors shown include theirs",
                    problem().engine.name));
  }
  return remarks;
}

bool QueriedResult::note_stability(Remarks& remarks, const Rational& A) const {
  if (is_stable(problem(), A.get_d(), d().get_d())) return true;
  if (!Potential::exists(problem(), A.get_d())) {
    remarks.warn("1 + f is negative near r = 0 at this A, so no potential has these coefficients");
    return false;
  }
  if (!limit_) limit_ = stability_limit(problem(), d().get_d());
  remarks.warn(fmt::format(
      "the potential is unstable {}: its integral is negative, so particles can pile up "
      "without bound, and states there are at best metastable",
      limit_ && A > 0 ? fmt::format("for A > {:.6g}", *limit_) : "at this A"));
  return false;
}

}  // namespace ufv
