// Takes each order from the table or from the decimals, whichever has it.
#include "coefficients/coefficient_set.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/argument.hpp"
#include "base/error.hpp"
#include "base/global_lock.hpp"
#include "base/interruption.hpp"
#include "sums/coefficients.hpp"

namespace ufv {
namespace {

/// The binary digits that CoefficientSet::order() keeps.
constexpr int kRoundedBits = 280;

/// Drops all but the leading bits, which keeps later sums quick.
Rational leading_bits(const Rational& value) {
  const int shift =
      kRoundedBits + std::max(0, bit_length(value.get_den()) - bit_length(value.get_num()));
  return Rational(Integer(value << shift)) >> shift;
}

}  // namespace

CoefficientSet::CoefficientSet(Problem problem, int digits, std::shared_ptr<const Table> table,
                               StoredOrders decimals, std::vector<Origin> origins)
    : problem_(std::move(problem)),
      digits_(digits),
      table_(std::move(table)),
      decimals_(std::move(decimals)),
      origins_(std::move(origins)) {}

const StoredOrder* CoefficientSet::stored(int l) const {
  check(2 <= l && l <= highest_order(), "there is no such order");
  return table_ && l <= problem_.l ? nullptr : &decimals_.at(l);
}

std::string CoefficientSet::describe(int order) const {
  if (problem_.is_sampled() && origins_.size() > 1)
    return fmt::format("{}; in a pool of {} runs", problem_.describe(), origins_.size());
  if (highest_order() == problem_.l) return problem_.describe();
  Problem in_use = problem_;
  in_use.l = order;
  if (order <= problem_.l) return in_use.describe();
  return fmt::format("{}; orders above {} from shipped decimals", in_use.describe(), problem_.l);
}

int CoefficientSet::highest_order() const {
  return decimals_.empty() ? problem_.l : decimals_.rbegin()->first;
}

int CoefficientSet::highest_complete_order() const {
  if (!problem_.model->has_attraction()) return highest_order();
  int whole = 1;
  while (whole < highest_order() && top_power(whole + 1) == pair_count(whole + 1)) ++whole;
  return whole;
}

int CoefficientSet::default_order(bool pure_repulsion) const {
  if (highest_order() == problem_.l) return problem_.l;
  const int highest = pure_repulsion ? highest_order() : highest_complete_order();
  int order = problem_.l;
  while (order < highest && !has_estimates(order + 1, pure_repulsion)) ++order;
  return order;
}

int CoefficientSet::top_power(int l) const {
  const StoredOrder* order = stored(l);
  return order != nullptr ? order->count() - 1 : problem_.top_power(pair_count(l));
}

int CoefficientSet::proven_count(int l) const {
  const StoredOrder* order = stored(l);
  if (order == nullptr || problem_.is_approximate())
    return problem_.is_proven() ? top_power(l) + 1 : 0;
  return static_cast<int>(order->decimals.size());
}

bool CoefficientSet::has_estimates(int order, bool pure_repulsion) const {
  for (int l = 2; l <= order && !problem_.is_approximate(); ++l) {
    if (proven_count(l) <= (pure_repulsion ? 0 : top_power(l))) return true;
  }
  return false;
}

void CoefficientSet::require_complete(int order, const Rational& A) const {
  const int whole = highest_complete_order();
  if (A == 0 || order <= whole) return;
  if (order > problem_.l) {
    throw InputError(
        fmt::format("order {} lacks powers of A and so serves for pure repulsion only; it needs {}",
                    order, argument("A", "0")));
  }
  throw InputError(fmt::format(
      "this result is truncated at k_max = {}, so order {} is known at A = 0 only{}",
      problem_.k_max.value_or(0), order,
      whole > 1 ? "; it is complete up to " + argument("order", std::to_string(whole)) : ""));
}

std::vector<Decimal> CoefficientSet::values(int l, int digits, const Rational& d) const {
  const StoredOrder* order = stored(l);
  return order != nullptr ? order->values(digits)
                          : Coefficients(problem_, *table_, l, d).values(digits);
}

std::vector<Decimal> CoefficientSet::values_at(int l, const Rationals& attractions, int digits,
                                               const Rational& d) const {
  for (const Rational& A : attractions) require_complete(l, A);
  if (const StoredOrder* order = stored(l)) return order->values_at(attractions, digits);
  const Coefficients coefficients(problem_, *table_, l, d);
  std::vector<Decimal> values;
  for (const Rational& A : attractions) {
    allow_interruption();
    values.push_back(coefficients.value_at(A, digits));
  }
  return values;
}

VirialOrder CoefficientSet::evaluate(int l, const Rational& d) const {
  const StoredOrder* decimals = stored(l);
  VirialOrder order = decimals != nullptr
                          ? decimals->order()
                          : Coefficients(problem_, *table_, l, d).order(kRoundedBits);
  // The approximate engine's values count as proven here, since they are exact sums too.
  for (int k = 0; k < order.count(); ++k) {
    Rational& bound = order.uncertainty.bounds[k];
    const bool is_zero = k < order.proven_count && abs(order.values[k]) <= bound;
    order.values[k] = is_zero ? 0 : leading_bits(order.values[k]);
    bound = k < order.proven_count ? 0 : leading_bits(bound);
  }
  return order;
}

const VirialOrder& CoefficientSet::order(int l, const Rational& d) const {
  const std::pair key{l, d};
  {
    const HeldLock lock(GlobalLock::caches);
    if (const auto found = evaluated_.find(key); found != evaluated_.end()) return found->second;
  }
  VirialOrder own = evaluate(l, d);
  const HeldLock lock(GlobalLock::caches);
  return evaluated_.try_emplace(key, std::move(own)).first->second;
}

Integers CoefficientSet::fingerprints(int l) const {
  const StoredOrder* order = stored(l);
  return order != nullptr ? order->fingerprints : ufv::fingerprints(*table_, l);
}

const Table& CoefficientSet::integers(int l, const std::string& purpose) const {
  if (stored(l) == nullptr) return *table_;
  const std::string need =
      fmt::format("{} needs the integers of the run, but order {} has only decimals", purpose, l);
  if (problem_.fixed_point_bits(l))
    throw InputError(need + ". Its sums are rounded, so no run gives a closed form");
  if (!table_)
    throw InputError(need +
                     ", because it was merged from summaries. Merge the shards' folders instead");
  const int proven = proven_count(l) - 1;
  const std::string name = proven == pair_count(l) ? fmt::format("l{}", l)
                           : proven == 0           ? fmt::format("repulsion-l{}", l)
                                                   : fmt::format("l{}-kmax{}", l, proven);
  throw InputError(fmt::format(
      "{0}. Start the run with `mpirun -n RANKS uf-virial-mpi configs/{1}.json`, and then give {2}",
      need, name, argument("from", "results/" + name)));
}

}  // namespace ufv
