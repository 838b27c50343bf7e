// Holds two results, or two sets of shards, against each other, value by value.
#include <fmt/format.h>

#include <algorithm>

#include "base/error.hpp"
#include "config/paths.hpp"
#include "inspect/checks.hpp"
#include "store/folder/campaign.hpp"
#include "store/folder/merge_shards.hpp"
#include "store/graph_listing.hpp"
#include "store/summary/summary_file.hpp"

namespace ufv {
namespace {

constexpr int kComparedDigits = 1000;

/// The values of one order, as one of the two sides has them.
struct Side {
  std::vector<Enclosure> values;
  /// The values from this k on are estimates.
  int proven_count = 0;
  bool is_statistical = false;
  Integers fingerprints;

  Side(const CoefficientSet& set, int l, int d) : is_statistical(set.is_sampled()) {
    if (l > set.highest_order()) return;
    for (const Decimal& value :
         set.values(l, std::min(kComparedDigits, set.problem().max_digits()), d))
      values.push_back(from_decimal(value));
    proven_count = set.problem().is_approximate() ? set.top_power(l) + 1 : set.proven_count(l);
    fingerprints = set.fingerprints(l);
  }

  /// Two shards of one sampled run draw the same graphs, so they must agree in all digits.
  Side(OrderShare share, const Problem& problem, int l) : fingerprints(share.fingerprints) {
    if (problem.is_sampled()) share.errors = {};
    const VirialOrder order = share.order(problem, l);
    values = order.enclosures();
    proven_count = order.proven_count;
  }

  bool is_sampled_at(int k) const { return is_statistical && k >= proven_count; }
  Rational tolerance(int k) const {
    return values[k].error * (is_sampled_at(k) ? kStatisticalFactor : 1);
  }
};

/// `absent` is what a row says if the second side lacks its value.
void compare_order(int l, const Side& own, const Side& other, const char* absent,
                   CompareAnswer& answer) {
  for (int k = 0; k < std::ssize(own.values); ++k) {
    const bool has_print = k < std::ssize(own.fingerprints);
    Comparison& row = answer.values.emplace_back(
        Comparison{l, k, absent, std::nullopt, has_print ? own.fingerprints[k].get_str(16) : ""});
    if (k >= std::ssize(other.values)) continue;
    const bool both_have_prints = has_print && k < std::ssize(other.fingerprints);
    const bool is_estimate = k >= std::min(own.proven_count, other.proven_count);
    row.how = both_have_prints                                 ? "integers"
              : own.is_sampled_at(k) || other.is_sampled_at(k) ? "statistical"
              : is_estimate                                    ? "errors"
                                                               : "digits";
    const Rational miss = abs(own.values[k].middle - other.values[k].middle);
    row.agrees = miss <= own.tolerance(k) + other.tolerance(k) &&
                 (!both_have_prints || own.fingerprints[k] == other.fingerprints[k]);
    if (is_estimate)
      row.ratio = Rational(miss / (own.values[k].error + other.values[k].error)).get_d();
  }
}

/// What a user has named: a result, finished shards, or both.
struct Operand {
  Path place;
  Problem problem;
  bool has_own_result = false;
  Campaign shards;

  explicit Operand(const Path& named) : place(named) {
    if (std::optional<Campaign> campaign = find_campaign(named)) {
      shards = std::move(*campaign);
      has_own_result = holds_result(with_home(named));
      problem = has_own_result ? load_run_overview(named).contents.problem
                               : shards.any().contents.problem;
    } else {
      const Loaded<RunOverview> run = load_run_overview(named);
      require_input(run.contents.is_finished(),
                    named.string() + " is not finished; run uf-virial-mpi again");
      problem = run.contents.problem;
      has_own_result = run.contents.shard.count == 1;
      if (!has_own_result) shards.add(run, true);
    }
    std::erase_if(shards.members, [](const auto& one) { return !one.second.is_finished(); });
    require_input(has_own_result || !shards.members.empty(),
                  "no shard in " + named.string() + " is finished");
  }

  bool is_whole() const { return has_own_result || shards.members.size() == shards.count(); }

  /// Merges the shards in memory, unless the result is there.
  SharedCoefficients result() const {
    if (has_own_result) return open_coefficients(place);
    return std::visit(
        [](auto&& merged) { return coefficients_of(std::forward<decltype(merged)>(merged)); },
        merge_any(shards.files_to_merge()));
  }
};

/// The orders, the powers of A and the engines may differ, but the two must be of one fluid.
void require_same_fluid(Problem own, const Problem& other, const std::string& refusal) {
  own.l = other.l;
  own.k_max = other.k_max;
  own.quantity = other.quantity;
  if (own.is_symbolic() || other.is_symbolic()) own.dimension = other.dimension;
  if (!own.is_approximate() && !other.is_approximate()) {
    own.engine = other.engine;
    own.sampling = other.sampling;
  }
  const std::string difference = own.difference_from(other);
  require_input(difference.empty(), fmt::format("{}: it has {}", refusal, difference));
}

void compare_results(const CoefficientSet& own, const CoefficientSet& other, const char* absent,
                     CompareAnswer& answer) {
  const int d = own.problem().dimension.value_or(other.problem().dimension.value_or(3));
  for (int l = 2; l <= own.problem().l; ++l) {
    Side theirs(other, l, d);
    // The integers of a symbolic d are the coefficients of polynomials.
    if (own.problem().is_symbolic() != other.problem().is_symbolic()) theirs.fingerprints.clear();
    compare_order(l, Side(own, l, d), theirs, absent, answer);
  }
  if (own.problem().quantity != Quantity::virial)
    answer.remarks.caveats.emplace_back("Only the virial coefficients are compared, and not g(r).");
}

/// `find_other` returns the summary to hold a shard against, or nothing.
template <class Find>
void compare_shards(const Campaign& campaign, const Find& find_other, const std::string& refusal,
                    CompareAnswer& answer) {
  std::vector<std::uint64_t> compared;
  for (const auto& [index, member] : campaign.members) {
    const Loaded<RunOverview>& shard = member.most_advanced();
    const std::optional<ShardSummary> theirs = find_other(shard.contents.shard);
    if (!theirs) continue;
    const ShardSummary own = summary_of(shard.file, index);
    const std::string difference = own.overview().difference_from(theirs->problem, theirs->shard);
    require_input(difference.empty(), fmt::format("{}: it has {}", refusal, difference));
    require_input(
        division_of(own.overview()) == division_of(theirs->overview()),
        fmt::format(
            "{}: its graphs were listed by nauty {}, which divides them otherwise than nauty {}",
            refusal, own.provenance.nauty, theirs->provenance.nauty));
    const std::size_t first = answer.values.size();
    for (const auto& [l, share] : own.orders)
      compare_order(l, Side(share, own.problem, l), Side(theirs->orders.at(l), own.problem, l), "",
                    answer);
    for (std::size_t i = first; i < answer.values.size(); ++i)
      answer.values[i].shard = static_cast<long>(index);
    compared.push_back(index);
  }
  require_input(!compared.empty(),
                refusal + "; `uf-virial merge` makes a result, which can be compared");
  answer.shard = fmt::format("{}/{}", index_list(compared), campaign.count());
}

}  // namespace

CompareAnswer compare(const Path& place, const ShippedData& shipped) {
  const Operand own(place);
  const Problem& problem = own.problem;
  require_input(
      problem.sums_derivatives() && !problem.is_approximate(),
      "the shipped values are for the attractive model, and can be compared "
      "with a run of any engine but the approximate one. To compare two runs of your own, name "
      "both");
  CompareAnswer answer;
  answer.remarks.result = problem.describe();
  answer.remarks.warnings = own.shards.warnings;
  if (own.is_whole()) {
    compare_results(*own.result(), *shipped.virial(problem.dimension.value_or(3)), "not shipped",
                    answer);
    return answer;
  }
  const auto find_shipped = [&](const Shard& shard) -> std::optional<ShardSummary> {
    const Path file = shipped.summaries(problem) / summary_name(shard);
    if (!std::filesystem::exists(file)) return std::nullopt;
    ShardSummary summary = read_summary(file);
    check(summary.shard.index == shard.index, "a shipped summary has the name of another shard");
    return summary;
  };
  compare_shards(
      own.shards, find_shipped,
      "no summary is shipped for shard " + own.shards.any().contents.shard.name() + " of this run",
      answer);
  return answer;
}

CompareAnswer compare(const Path& first, const Path& second) {
  const Operand own(first);
  const Operand other(second);
  const std::string refusal = first.string() + " cannot be compared with " + second.string();
  require_same_fluid(own.problem, other.problem, refusal);
  CompareAnswer answer;
  answer.remarks.result = own.problem.describe();
  if (own.is_whole() && other.is_whole()) {
    compare_results(*own.result(), *other.result(), "only in the first", answer);
    return answer;
  }
  const auto find_other = [&](const Shard& shard) -> std::optional<ShardSummary> {
    const auto found = other.shards.members.find(shard.index);
    if (found == other.shards.members.end()) return std::nullopt;
    return summary_of(found->second.most_advanced().file, shard.index);
  };
  compare_shards(own.shards, find_other, refusal + " shard by shard", answer);
  return answer;
}

}  // namespace ufv
