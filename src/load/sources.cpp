// Reads the files that hold coefficients.
#include "load/sources.hpp"

#include <fmt/format.h>

#include "base/error.hpp"
#include "config/config.hpp"
#include "run/coordinator.hpp"
#include "run/plan.hpp"
#include "store/folder/find_run.hpp"
#include "store/summary/stored_decimals.hpp"
#include "store/summary/summary_file.hpp"
#include "sums/coefficients.hpp"

namespace ufv {
namespace {

/// A pool keeps this many digits of the shipped table.
constexpr int kPooledDigits = 60;
constexpr int kHighestShippedDimension = 12;
/// These orders take under a second, and so are computed where they are not shipped.
constexpr int kComputedOrder = 7;
constexpr int kPairOrder = 6;

void require_result(const Path& place, bool is_finished, const Shard& shard) {
  require_input(is_finished, place.string() + " is not finished; run uf-virial-mpi again");
  require_input(shard.count == 1,
                place.string() + " is one shard; `uf-virial merge` makes the result");
}

SharedCoefficients with_decimals(RunState state, const StoredDecimals& decimals) {
  std::vector origins = decimals.origins();
  origins.insert(origins.begin(), state.origin());
  return std::make_shared<const CoefficientSet>(
      state.problem, state.digits, std::make_shared<const Table>(std::move(state.progress.table)),
      decimals.orders(), std::move(origins));
}

void add_proven(const RunState& table, Pool& pool) {
  for (int l = 2; l <= table.problem.l; ++l) {
    for (const Decimal& value :
         Coefficients(table.problem, table.progress.table, l).values(kPooledDigits))
      pool.proven[l].decimals.push_back(value.text);
  }
  pool.proven_runs.insert(pool.proven_runs.begin(), table.origin());
}

RunState computed(const std::string& config) {
  RunState run = plan_run(parse_config(config).problem);
  run.provenance.note_start();
  Workers nobody;
  coordinate(run, "auto", nobody, 1, [] { return true; });
  run.verify();
  return run;
}

}  // namespace

SharedCoefficients coefficients_of(RunState state) { return with_decimals(std::move(state), {}); }

SharedCoefficients coefficients_of(const ShardSummary& summary) {
  return std::make_shared<const CoefficientSet>(summary.problem, summary.digits, nullptr,
                                                summary.decimals(), summary.origins());
}

SharedCoefficients open_coefficients(const Path& place) {
  if (const auto file = find_summary(place)) {
    const ShardSummary summary = read_summary(*file);
    require_result(place, true, summary.shard);
    return coefficients_of(summary);
  }
  RunState state = load_run(place).contents;
  require_result(place, state.is_finished(), state.shard);
  return coefficients_of(std::move(state));
}

SharedCoefficients open_problem(const Path& place) {
  return std::make_shared<const CoefficientSet>(load_run_overview(place).contents.problem, 1,
                                                nullptr);
}

// The data is in share/ of the build or the installation, which is at most two folders further up.
ShippedData::ShippedData(const Path& binary) {
  const Path data = "share/uf-virial/data";
  Path above = binary.parent_path();
  for (int up = 0; up <= 2; ++up, above = above.parent_path()) {
    folder_ = above / data;
    if (std::filesystem::exists(folder_ / "attractive-d3")) return;
  }
  throw InputError("the shipped tables in " + data.string() +
                   " are missing from the installation of " + binary.string());
}

StoredDecimals ShippedData::decimals(int d) const {
  if (d > kHighestShippedDimension) return {};
  return {folder_ / fmt::format("decimals-d{}.json", d), d};
}

RunState ShippedData::table(int d) const {
  if (d == 3) return load_run(folder_ / "attractive-d3").contents;
  return computed(fmt::format(R"({{"l": {}, "d": {}}})", kComputedOrder, d));
}

SharedCoefficients ShippedData::virial(int d) const {
  const StoredDecimals stored = decimals(d);
  if (!stored.has_low_orders()) return with_decimals(table(d), stored);
  const Config exact = parse_config(stored.origins().at(0).config);
  return std::make_shared<const CoefficientSet>(exact.problem, exact.digits, nullptr,
                                                stored.orders(), stored.origins());
}

SharedCoefficients ShippedData::with_integers(int d) const {
  return d == 3 ? virial(d) : coefficients_of(table(d));
}

SharedCoefficients ShippedData::pair_correlation(int d) const {
  if (d == 3) return open_coefficients(folder_ / "pair-d3");
  return coefficients_of(computed(
      fmt::format(R"({{"l": {}, "d": {}, "quantity": "pair-correlation"}})", kPairOrder, d)));
}

Pool ShippedData::pool(int d, int order) const {
  Pool pool = decimals(d).pool(2, order);
  if (!pool.proven.contains(2)) add_proven(table(d), pool);
  std::erase_if(pool.proven, [&](const auto& one) { return one.first > order; });
  std::erase_if(pool.proven_runs, [&](const Origin& run) { return run.lowest_order > order; });
  for (auto& [l, proven] : pool.proven) proven.fingerprints.clear();
  return pool;
}

Path ShippedData::summaries(const Problem& problem) const {
  const std::string order = "l" + std::to_string(problem.l);
  std::vector<std::string> kinds;
  if (problem.is_multilevel()) kinds.emplace_back("-multilevel");
  if (problem.is_sampled()) kinds.emplace_back("-sampled");
  if (problem.is_truncated(problem.l))
    kinds.push_back("-kmax" + std::to_string(problem.top_power(pair_count(problem.l))));
  for (const std::string& kind : kinds) {
    Path own = folder_ / fmt::format("{}{}-summaries", order, kind);
    if (std::filesystem::exists(own)) return own;
  }
  return folder_ / (order + "-summaries");
}

}  // namespace ufv
