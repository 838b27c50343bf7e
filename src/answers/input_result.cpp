// Checks that a result can answer a question, and reads the arguments that depend on the result.
#include "answers/input_result.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numbers>

#include "base/error.hpp"
#include "base/words.hpp"

#include "thermo/potential.hpp"

namespace ufv {

// The tables are in share/ of the build or the installation, which is at most two folders further
// up.
Path shipped_table(const Path& binary, InputResult::Need need) {
  const Path table = Path("share/uf-virial/data") /
                     (need == InputResult::Need::pair_correlation ? "pair-d3" : "attractive-d3");
  Path folder = binary.parent_path();
  for (int up = 0; up <= 2; ++up, folder = folder.parent_path()) {
    if (std::filesystem::exists(folder / table)) return folder / table;
  }
  throw InputError("the shipped table " + table.string() + " is missing from the installation of " +
                   binary.string());
}

InputResult::InputResult(const Arguments& arguments, std::shared_ptr<const RunState> state,
                         Need need, const std::string& name)
    : arguments_(arguments),
      has_table_(state != nullptr),
      state_(has_table_ ? std::move(state) : std::make_shared<const RunState>()) {
  if (need != Need::model && !state_->is_result()) {
    throw InputError(name + (state_->is_finished()
                                 ? " is one shard; `uf-virial merge` makes the result"
                                 : " is not finished; run uf-virial-mpi again"));
  }
  if (need == Need::pair_correlation && problem().quantity != Quantity::pair_correlation) {
    throw InputError(name +
                     " holds no pair correlation. That takes a run of the attractive model with "
                     "\"quantity\": \"pair-correlation\"");
  }
}

Rational InputResult::d() const {
  if (!arguments_.has("--d")) {
    if (problem().is_symbolic()) throw InputError("this result has a symbolic d, so give --d");
    return problem().d();
  }
  Rational d = arguments_.number("--d", {ratio(1, 2), kMaxDimension});
  if (has_table_ && !problem().is_symbolic() && d != problem().d()) {
    throw InputError(
        fmt::format("this result is for d = {} only. For another d, give --from a run "
                    "with that d or with \"d\": \"symbolic\"",
                    problem().d()));
  }
  return d;
}

int InputResult::order() const {
  return arguments_.has("--order") ? arguments_.whole("--order", 2, problem().l) : problem().l;
}

std::optional<Method> InputResult::method() const {
  if (!arguments_.has("--method"))
    return arguments_.has("--order") ? std::optional(Method::series) : std::nullopt;
  const std::string word = plain_word(arguments_.text("--method"), '-');
  for (const Method method : {Method::series, Method::resummed}) {
    if (word == method_name(method)) return method;
  }
  throw InputError("--method must be series or resummed, not " +
                   in_quotes(arguments_.text("--method")));
}

Rationals InputResult::attractions() const {
  if (!arguments_.has("--A")) {
    if (problem().top_power(1) > 0)
      throw InputError("--A is required: the attraction, such as 0.3, or 0 for pure repulsion");
    return {0};
  }
  Rationals values = arguments_.numbers(
      "--A", {Potential::least_attraction(problem()), 1'000'000, false,
              ". Below that, 1 + f is negative near r = 0, so there is no potential"});
  if (std::any_of(values.begin(), values.end(), [](const Rational& A) { return A != 0; }))
    require_attraction("--A");
  return values;
}

Rational InputResult::attraction() const {
  const Rationals values = attractions();
  if (values.size() != 1) throw InputError("--A takes a single value here");
  return values[0];
}

void InputResult::require_attraction(const std::string& what) const {
  if (!problem().model->has_attraction()) {
    throw InputError(what + " has no meaning for the " + std::string(problem().model->name()) +
                     " model, which is purely repulsive");
  }
}

Output InputResult::output() const {
  Output output;
  if (has_table_) output.facts.emplace_back("result", problem().describe());
  if (!problem().is_symbolic() || arguments_.has("--d")) output.facts.emplace_back("d", d());
  output.approximate = problem().engine == EngineKind::approximate;
  if (problem().is_floating())
    output.warn_once(
        "the coefficients are estimates of the floating engine, and their digits are not proven; "
        "the errors shown include theirs");
  return output;
}

bool InputResult::note_stability(Output& output, const Rational& A) const {
  if (!Potential::exists(problem(), A.get_d())) {
    output.warn_once(
        "1 + f is negative near r = 0 at this A, so no potential has these coefficients");
    return false;
  }
  const Potential potential(problem(), A.get_d());
  if (!potential.well() || potential.integral(d().get_d()) >= 0) return true;
  if (!limit_) limit_ = stability_limit(problem(), d().get_d());
  output.warn_once(
      fmt::format("the potential is unstable {}: its integral is negative, so "
                  "particles can pile up "
                  "without bound, and states there are at best metastable",
                  limit_ && A > 0 ? fmt::format("for A > {:.6g}", *limit_) : "at this A"));
  return false;
}

std::optional<double> length_unit(const Arguments& arguments) {
  const Arguments::Range range{0, power_of_ten(30), true};
  if (arguments.has("--a") && arguments.has("--sigma"))
    throw InputError("give --a or --sigma, not both");
  if (arguments.has("--a")) return arguments.number("--a", range).get_d();
  if (!arguments.has("--sigma")) return std::nullopt;
  return arguments.number("--sigma", range).get_d() / std::numbers::sqrt2;
}

double thermal_energy(const Arguments& arguments) {
  return arguments.has("--kT") ? arguments.number("--kT", {0, power_of_ten(30), true}).get_d() : 1;
}

void require_few(std::size_t first, std::size_t second) {
  if (first * second > 200'000) throw InputError("the ranges make more than 200000 rows");
}

}  // namespace ufv
