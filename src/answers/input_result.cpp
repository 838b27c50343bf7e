// Checks that a result can answer a question, and reads the arguments that depend on the result.
#include "answers/input_result.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numbers>

#include "base/error.hpp"
#include "base/words.hpp"
#include "store/stored_decimals.hpp"
#include "sums/coefficients.hpp"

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

std::shared_ptr<const StoredOrders> shipped_decimals(const Path& binary) {
  const Path folder = shipped_table(binary, InputResult::Need::coefficients).parent_path();
  return std::make_shared<const StoredOrders>(read_stored_decimals(folder / "decimals-d3.json"));
}

InputResult::InputResult(const Arguments& arguments, std::shared_ptr<const RunState> state,
                         Need need, const std::string& name,
                         std::shared_ptr<const StoredOrders> stored)
    : arguments_(arguments),
      has_table_(state != nullptr),
      state_(has_table_ ? std::move(state) : std::make_shared<const RunState>()),
      stored_(stored ? std::move(stored) : std::make_shared<const StoredOrders>()) {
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

int InputResult::highest_order() const {
  return stored_->empty() ? problem().l : stored_->rbegin()->first;
}

int InputResult::highest_whole_order() const {
  int highest = problem().l;
  while (highest > 1 && problem().is_cut(highest)) --highest;
  for (const auto& [l, order] : *stored_) {
    if (std::ssize(order.decimals) > pair_count(l)) highest = l;
  }
  return highest;
}

bool InputResult::is_pure_repulsion() const {
  if (!is_pure_repulsion_) {
    const Rationals given = arguments_.has("--A") ? attractions() : Rationals();
    is_pure_repulsion_ =
        !given.empty() && std::count(given.begin(), given.end(), 0) == std::ssize(given);
  }
  return is_pure_repulsion_ == true;
}

int InputResult::order_at(const Rational& A) const {
  if (arguments_.has("--order")) return arguments_.whole("--order", 2, highest_order());
  return stored_->empty() || A == 0 ? highest_order() : highest_whole_order();
}

int InputResult::order() const {
  return order_at(!stored_->empty() && is_pure_repulsion() ? 0 : 1);
}

bool InputResult::has_estimates(int order) const {
  return problem().is_floating() ||
         std::any_of(stored_->begin(), stored_->upper_bound(order), [this](const auto& stored) {
           return stored.second.has_estimates() && !is_pure_repulsion();
         });
}

std::vector<Decimal> InputResult::values(int l, int digits) const {
  return l > problem().l ? stored_->at(l).values(digits)
                         : Coefficients(problem(), table(), l, d()).values(digits);
}

std::vector<Decimal> InputResult::values_at(int l, const Rationals& attractions, int digits) const {
  std::optional<Coefficients> own;
  if (l <= problem().l) own.emplace(problem(), table(), l, d());
  std::vector<Decimal> values;
  for (const Rational& A : attractions) {
    if (own)
      require_whole(problem(), l, A);
    else
      require_whole_stored(l, stored_->at(l).decimals.size(), A);
    values.push_back(own ? own->value_at(A, digits) : stored_->at(l).value_at(A, digits));
  }
  return values;
}

Integers InputResult::fingerprints(int l) const {
  return l > problem().l ? stored_->at(l).fingerprints : ufv::fingerprints(table(), l);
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

Output InputResult::output(int order) const {
  Output output;
  if (has_table_)
    output.facts.emplace_back(
        "result", problem().describe() +
                      (order > problem().l ? "; higher orders from shipped decimals" : ""));
  if (!problem().is_symbolic() || arguments_.has("--d")) output.facts.emplace_back("d", d());
  output.approximate = problem().engine == EngineKind::approximate;
  if (problem().is_floating())
    output.warn_once(
        "the coefficients are estimates of the floating engine, and their digits are not proven; "
        "the errors shown include theirs");
  else if (has_estimates(order))
    output.last_notes.emplace_back(
        "At order 9 the high powers of A are estimates, whose digits are not proven. The errors "
        "shown include theirs; --order 8 leaves them out.");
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
