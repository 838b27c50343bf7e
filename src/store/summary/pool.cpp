// Decides which runs may be pooled, and hands their orders to sums/pooling.hpp.
#include "store/summary/pool.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>

#include "base/error.hpp"
#include "sums/pooling.hpp"

namespace ufv {
namespace {

bool has_order(const Pool::Part& part, int l) {
  return part.lowest_order <= l && l <= part.run.problem.l;
}

VirialOrder order_of(const Pool::Part& part, int l) {
  return part.run.orders.at(l).order(part.run.problem, l);
}

/// Returns the values of A for which the parts of this order were designed.
Rationals targets_of(const std::vector<Pool::Part>& parts, int l) {
  std::set<double> targets;
  for (const Pool::Part& part : parts) {
    if (has_order(part, l)) targets.insert(part.run.problem.sampling.target_A);
  }
  return {targets.begin(), targets.end()};
}

/// The settings in which two runs agree if they differ in nothing but their seeds.
auto design_of(const Problem& problem) {
  const Sampling& own = problem.sampling;
  return std::tuple(problem.l, own.core_hours, own.target_A, own.depth, own.effort);
}

std::string name_of(const Pool::Part& part) {
  return fmt::format("the {}run with seed {}", part.lowest_order > 2 ? "shipped " : "",
                     part.run.problem.sampling.seed);
}

/// The range in which all values of one quantity so far allow it to lie.
class CommonRange {
 public:
  explicit CommonRange(std::string quantity) : quantity_(std::move(quantity)) {}

  void add(const Enclosure& value, const std::string& source) {
    const End low{value.middle - kStatisticalFactor * value.error, source};
    const End high{value.middle + kStatisticalFactor * value.error, source};
    if (!low_ || low.value > low_->value) low_ = low;
    if (!high_ || high.value < high_->value) high_ = high;
    if (low_->value <= high_->value) return;
    throw CheckError(
        fmt::format("{} and {} contradict each other: their values of {} differ by more than twice "
                    "their errors",
                    low_->source, high_->source, quantity_));
  }

 private:
  struct End {
    Rational value;
    std::string source;
  };

  std::string quantity_;
  std::optional<End> low_;
  std::optional<End> high_;
};

}  // namespace

void Pool::add_part(const Part& part) {
  const Problem& problem = part.run.problem;
  for (const Part& other : parts) {
    const Problem& theirs = other.run.problem;
    require_input(problem.d() == theirs.d(),
                  fmt::format("only runs of one fluid can be pooled, but {} has d = {}, and {} has "
                              "d = {}",
                              name_of(other), theirs.d(), name_of(part), problem.d()));
    const int l = std::max(part.lowest_order, other.lowest_order);
    require_input(
        problem.sampling.seed != theirs.sampling.seed || l > std::min(problem.l, theirs.l),
        fmt::format("the seed {} occurs twice{}. Such runs draw the same graphs, so their mean "
                    "would claim too small an error. Each run of a pool needs a seed of its own",
                    problem.sampling.seed,
                    l > 2 ? fmt::format(", since the shipped order {} has it too", l) : ""));
  }
  const auto rank = [](const Part& one) {
    const Problem& own = one.run.problem;
    return std::tuple(-own.l, one.lowest_order, -own.sampling.core_hours.value_or(0),
                      own.sampling.seed);
  };
  parts.insert(std::find_if(parts.begin(), parts.end(),
                            [&](const Part& other) { return rank(part) < rank(other); }),
               part);
}

void Pool::add(const ShardSummary& run) {
  if (run.pool) return add(*run.pool);
  require_input(
      run.problem.is_sampled(),
      "only runs of the sampled engine can be pooled, not one with " + run.problem.describe());
  add_part({run});
}

void Pool::add(const Pool& other) {
  for (const Part& part : other.parts) add_part(part);
  for (const auto& [l, order] : other.proven) {
    if (order.count() > proven[l].count()) proven[l] = order;
  }
  for (const Origin& run : other.proven_runs) {
    if (std::find(proven_runs.begin(), proven_runs.end(), run) == proven_runs.end())
      proven_runs.push_back(run);
  }
}

void Pool::require_agreement() const {
  for (int l = 2; l <= parts.at(0).run.problem.l; ++l) {
    const int count = pair_count(l) + 1;
    std::vector<std::pair<Rationals, CommonRange>> quantities;
    for (const Rational& A : targets_of(parts, l))
      quantities.emplace_back(weights_of_value(A, count), fmt::format("B*{}({})", l, A.get_d()));
    for (int k = 0; k < count; ++k)
      quantities.emplace_back(weights_of_power(k), fmt::format("B*({},{})", l, k));
    const VirialOrder known = proven.contains(l) ? proven.at(l).order() : VirialOrder();
    for (auto& [weights, range] : quantities) {
      if (std::ssize(weights) <= known.count()) range.add(known.sum(weights), "the proven values");
    }
    for (const Part& part : parts) {
      if (!has_order(part, l)) continue;
      const VirialOrder order = order_of(part, l);
      for (auto& [weights, range] : quantities) range.add(order.sum(weights), name_of(part));
    }
  }
}

VirialOrder Pool::estimates(int l) const {
  const std::vector<Enclosure> known =
      proven.contains(l) ? proven.at(l).order().enclosures() : std::vector<Enclosure>();
  std::map<decltype(design_of(Problem())), std::vector<VirialOrder>> designs;
  for (const Part& part : parts) {
    if (has_order(part, l))
      designs[design_of(part.run.problem)].push_back(with_proven_powers(order_of(part, l), known));
  }
  std::vector<std::vector<VirialOrder>> runs_by_design;
  runs_by_design.reserve(designs.size());
  for (auto& [design, runs] : designs) runs_by_design.push_back(std::move(runs));
  return pooled_mean(runs_by_design);
}

StoredOrders Pool::orders() const {
  StoredOrders orders = proven;
  const auto copy = std::make_shared<const Pool>(*this);
  for (const Part& part : parts) {
    for (int l = part.lowest_order; l <= part.run.problem.l; ++l)
      orders[l].defer_estimates(l, [copy, l] { return copy->estimates(l); });
  }
  return orders;
}

std::vector<Origin> Pool::origins() const {
  std::vector<Origin> origins = proven_runs;
  for (const Part& part : parts) origins.push_back(part.run.bare_state().origin(part.lowest_order));
  return origins;
}

ShardSummary Pool::as_result() const {
  const ShardSummary& first = parts.at(0).run;
  ShardSummary result{first.problem, first.digits, {}, first.provenance, {}, Checksum()};
  for (const Part& part : std::span(parts).subspan(1)) {
    result.provenance.add(part.run.provenance);
    result.provenance.saved = std::max(result.provenance.saved, part.run.provenance.saved);
  }
  result.pool = std::make_shared<const Pool>(*this);
  return result;
}

}  // namespace ufv
