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

/// The binary digits of a RoundedOrder.
constexpr int kRoundedBits = 280;

/// Drops all but the leading bits, which keeps later sums quick.
Rational leading_bits(const Rational& value) {
  const int shift =
      kRoundedBits + std::max(0, bit_length(value.get_den()) - bit_length(value.get_num()));
  return Rational(Integer(value << shift)) >> shift;
}

}  // namespace

CoefficientSet::CoefficientSet(Problem problem, int digits, std::shared_ptr<const Table> table,
                               StoredOrders decimals)
    : problem_(std::move(problem)),
      digits_(digits),
      table_(std::move(table)),
      decimals_(std::move(decimals)) {}

const StoredOrder* CoefficientSet::stored(int l) const {
  check(2 <= l && l <= highest_order(), "there is no such order");
  return table_ && l <= problem_.l ? nullptr : &decimals_.at(l);
}

std::string CoefficientSet::describe(int order) const {
  return problem_.describe() + (order > problem_.l ? "; higher orders from shipped decimals" : "");
}

int CoefficientSet::highest_order() const {
  return decimals_.empty() ? problem_.l : decimals_.rbegin()->first;
}

int CoefficientSet::highest_whole_order() const {
  if (!problem_.model->has_attraction()) return highest_order();
  int whole = 1;
  while (whole < highest_order() && top_power(whole + 1) == pair_count(whole + 1)) ++whole;
  return whole;
}

int CoefficientSet::default_order(bool pure_repulsion) const {
  return pure_repulsion ? highest_order() : std::max(problem_.l, highest_whole_order());
}

int CoefficientSet::top_power(int l) const {
  const StoredOrder* order = stored(l);
  return order != nullptr ? static_cast<int>(order->decimals.size()) - 1
                          : problem_.top_power(pair_count(l));
}

void CoefficientSet::require_whole(int order, const Rational& A) const {
  const int whole = highest_whole_order();
  if (A == 0 || order <= whole) return;
  if (order > problem_.l) {
    throw InputError(
        fmt::format("order {} lacks powers of A and so serves for pure repulsion only; it needs {}",
                    order, argument("A", "0")));
  }
  throw InputError(fmt::format(
      "this result is cut at k_max = {}, so order {} is known at A = 0 only{}",
      problem_.k_max.value_or(0), order,
      whole > 1 ? "; it is whole up to " + argument("order", std::to_string(whole)) : ""));
}

bool CoefficientSet::has_error_fields(int order, bool pure_repulsion) const {
  return problem_.has_errors() || (order > problem_.l && !pure_repulsion);
}

std::vector<Decimal> CoefficientSet::values(int l, int digits, const Rational& d) const {
  const StoredOrder* order = stored(l);
  return order != nullptr ? order->values(digits)
                          : Coefficients(problem_, *table_, l, d).values(digits);
}

std::vector<Decimal> CoefficientSet::values_at(int l, const Rationals& attractions, int digits,
                                               const Rational& d) const {
  const StoredOrder* order = stored(l);
  std::optional<Coefficients> exact;
  if (order == nullptr) exact.emplace(problem_, *table_, l, d);
  std::vector<Decimal> values;
  for (const Rational& A : attractions) {
    allow_interruption();
    require_whole(l, A);
    values.push_back(order != nullptr ? order->value_at(A, digits) : exact->value_at(A, digits));
  }
  return values;
}

RoundedOrder CoefficientSet::round(int l, const Rational& d) const {
  const StoredOrder* order = stored(l);
  const std::vector<Enclosure> known =
      order != nullptr ? order->enclose()
                       : Coefficients(problem_, *table_, l, d).enclose(kRoundedBits);
  RoundedOrder rounded;
  for (const Enclosure& value : known) {
    const bool may_be_zero = abs(value.middle) <= value.error;
    const Rational& kept =
        rounded.values.emplace_back(may_be_zero ? 0 : leading_bits(value.middle));
    rounded.errors.push_back(
        problem_.has_errors() ? Rational(value.error + abs(value.middle - kept)).get_d() : 0);
  }
  return rounded;
}

const RoundedOrder& CoefficientSet::rounded(int l, const Rational& d) const {
  const std::pair key{l, d};
  {
    const HeldLock lock(GlobalLock::caches);
    if (const auto found = rounded_.find(key); found != rounded_.end()) return found->second;
  }
  RoundedOrder order = round(l, d);
  const HeldLock lock(GlobalLock::caches);
  return rounded_.try_emplace(key, std::move(order)).first->second;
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
  const std::string name =
      fmt::format("{}l{}", top_power(l) == pair_count(l) ? "" : "repulsion-", l);
  throw InputError(fmt::format(
      "{0}. Start the run with `mpirun -n RANKS uf-virial-mpi configs/{1}.json`, and then give {2}",
      need, name, argument("from", "results/" + name)));
}

}  // namespace ufv
