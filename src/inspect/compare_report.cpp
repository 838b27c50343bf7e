// The fields of `compare`: a row for each value, and for the eye a row for each order.
#include <algorithm>
#include <map>
#include <set>

#include "base/words.hpp"
#include "inspect/checks.hpp"
#include "store/folder/campaign.hpp"

namespace ufv {
namespace {

Report begin_comparison(const CompareAnswer& answer) {
  Report report(answer.remarks);
  if (answer.shard) report.fact("shard", *answer.shard);
  report.fact("differences", answer.differences());
  report.remarks.findings = {
      "integers: the fingerprints of the exact sums, and all digits. digits: all that both have.",
      "errors: the run's value is an estimate, and must agree within its error."};
  if (std::any_of(answer.values.begin(), answer.values.end(),
                  [](const Comparison& value) { return value.how == "statistical"; })) {
    report.remarks.findings.emplace_back(
        "statistical: a value is sampled, and may pass its stated error of three standard errors "
        "by chance. It must agree within twice that error.");
  }
  return report;
}

struct OrderComparison {
  int l = 0;
  long compared = 0;
  std::set<std::string_view> ways;
  double worst_ratio = NAN;
  std::set<std::uint64_t> differing_powers;
  std::set<std::uint64_t> differing_shards;
};

}  // namespace

long CompareAnswer::differences() const {
  return std::count_if(values.begin(), values.end(),
                       [](const Comparison& value) { return value.agrees == false; });
}

Report report(const CompareAnswer& answer) {
  Report report = begin_comparison(answer);
  Fields fields(report, answer.values);
  fields.add("l", &Comparison::l);
  fields.add("k", &Comparison::k);
  fields.add("compared", &Comparison::how);
  fields.add("agrees", &Comparison::agrees);
  fields.add("fingerprint", &Comparison::fingerprint);
  fields.add("miss_over_error", &Comparison::ratio).with_digits(2);
  if (answer.shard) fields.add("shard", &Comparison::shard);
  return report;
}

Report report_by_order(const CompareAnswer& answer) {
  std::vector<OrderComparison> orders;
  for (const Comparison& value : answer.values) {
    if (std::ssize(orders) < value.l - 1) orders.emplace_back().l = value.l;
    OrderComparison& order = orders.at(value.l - 2);
    order.ways.insert(value.how);
    order.compared += value.agrees ? 1 : 0;
    order.worst_ratio = std::fmax(order.worst_ratio, value.ratio);
    if (value.agrees != false) continue;
    order.differing_powers.insert(value.k);
    if (answer.shard) order.differing_shards.insert(value.shard);
  }
  const auto listed = [](std::set<std::uint64_t> OrderComparison::*member) {
    return [member](const OrderComparison& order) {
      return index_list({(order.*member).begin(), (order.*member).end()});
    };
  };
  Report report = begin_comparison(answer);
  Fields fields(report, orders);
  fields.add("l", &OrderComparison::l).key();
  fields.add("values", &OrderComparison::compared).brief();
  fields
      .add("compared",
           [](const OrderComparison& order) {
             return list_words(std::vector(order.ways.begin(), order.ways.end()));
           })
      .brief();
  fields
      .add("agrees",
           [](const OrderComparison& order) {
             return order.compared > 0 ? std::optional(order.differing_powers.empty())
                                       : std::nullopt;
           })
      .key();
  fields.add("worst miss/error", &OrderComparison::worst_ratio).with_digits(2).brief();
  fields.add("differs at k", listed(&OrderComparison::differing_powers)).brief();
  fields.add("in shard", listed(&OrderComparison::differing_shards)).brief();
  return report;
}

}  // namespace ufv
