// Adds up the tables and partial sums of the shards, or else their summaries.
#include "store/folder/merge_shards.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>
#include <utility>

#include "base/error.hpp"
#include "store/folder/find_run.hpp"
#include "store/summary/pool.hpp"
#include "store/summary/summary_file.hpp"

namespace ufv {
namespace {

/// Takes note of the shards one by one, and throws InputError unless they make one whole run.
class RollCall {
 public:
  void add(const RunOverview& shard, const Path& place) {
    const Loaded<RunOverview> own{shard, place, ""};
    require_same_run(own, first_ ? *first_ : first_.emplace(own));
    const std::string name = "shard " + shard.shard.name() + " in " + place.string();
    if (!shard.is_finished()) throw InputError(name + " is not finished");
    if (const auto [other, is_new] = seen_.emplace(shard.shard.index, place); !is_new)
      throw InputError(name + " is repeated: it is also in " + other->second.string());
  }

  void require_all() const {
    const std::uint64_t count = first_.value().contents.shard.count;
    std::string missing;
    for (std::uint64_t index = 1; index <= count && missing.size() < 200; ++index) {
      if (!seen_.contains(index))
        missing += (missing.empty() ? "" : ", ") + Shard{index, count}.name();
    }
    require_input(missing.empty(),
                  fmt::format("missing shards ({} in all): {}", count - seen_.size(), missing));
  }

 private:
  std::optional<Loaded<RunOverview>> first_;
  std::map<std::uint64_t, Path> seen_;
};

/// The partial sums of the graphs that were split between shards, by order and code.
using SharedGraphs = std::map<std::pair<int, std::uint64_t>, SplitTask>;

void collect(const Progress& progress, SharedGraphs& shared) {
  for (const auto& [index, part] : progress.open) {
    const Task& task = progress.tasks[index];
    const auto [place, is_new] = shared.try_emplace({task.l, task.name()}, part);
    if (is_new) continue;
    check(place->second.numbering == part.numbering,
          "two shards number a graph's terms differently");
    place->second.covered += part.covered;
    add_to(place->second.sums, part.sums);
  }
}

/// Tells whether these belong to two runs of the sampled engine, which can only be pooled.
bool are_separate_samples(const RunOverview& one, const RunOverview& other) {
  return one.problem.is_sampled() && other.problem.is_sampled() &&
         (one.shard.count == 1 || other.shard.count == 1 ||
          !one.problem.difference_from(other.problem).empty());
}

/// The summaries of one run, as far as they have been read.
class SummedRun {
 public:
  RunOverview overview() const { return sum_.overview(); }

  void add(const ShardSummary& summary, const Path& place) {
    roll_call_.add(summary.overview(), place);
    place_ = place;
    if (summary.pool) {
      sum_ = summary;
      return;
    }
    sum_.problem = summary.problem;
    sum_.shard.count = summary.shard.count;
    if (summary.shard.index == 1) sum_.digits = summary.digits;
    sum_.add(summary);
    histories_[summary.shard.index] = summary.provenance;
  }

  /// A shard of another run may have been named by mistake, so the message names the difference.
  void require_whole_beside(const SummedRun& other) const try {
    roll_call_.require_all();
  } catch (const InputError& error) {
    const std::string difference = other.sum_.problem.difference_from(sum_.problem);
    throw InputError(fmt::format(
        "{} does not go with {}: it has {}. Two runs can be pooled only when each is whole, but "
        "one has {}",
        other.place_.string(), place_.string(),
        difference.empty() ? "another number of shards" : difference, error.what()));
  }

  ShardSummary result() const {
    roll_call_.require_all();
    ShardSummary result = sum_;
    result.shard = {};
    // The histories are added in the order of the shards, so that the result does not depend on the
    // order of the files.
    for (const auto& [index, history] : histories_) result.provenance.add(history);
    result.verify();
    return result;
  }

 private:
  RollCall roll_call_;
  Path place_;
  ShardSummary sum_{{}, 0, {}, Provenance::begin(), {}, Checksum()};
  std::map<std::uint64_t, Provenance> histories_;
};

}  // namespace

RunState merge_shards(const std::vector<Path>& folders) {
  RunState merged;
  merged.provenance = Provenance::begin();
  SharedGraphs shared;
  // The tables may be large, so all shards are looked at before any is read.
  std::vector<Loaded<RunOverview>> shards;
  RollCall roll_call;
  for (const Path& place : folders)
    roll_call.add(shards.emplace_back(load_run_overview(place)).contents, place);
  roll_call.require_all();
  merged.problem = shards[0].contents.problem;
  for (const Loaded<RunOverview>& shard : shards) {
    const RunState state = load_file_into(shard.file, merged.progress.table);
    check(state.is_finished() && state.problem.difference_from(merged.problem).empty(),
          "a shard changed while it was being merged");
    if (&shard == shards.data()) merged.digits = state.digits;
    collect(state.progress, shared);
    merged.provenance.add(state.provenance);
  }

  const TaskSolver solver(merged.problem, select_kernel("auto"));
  for (const auto& [name, graph] : shared) {
    const Task task{name.first, GraphCode{name.second}};
    if (graph.covered != graph.numbering.count) {
      throw CheckError(task.describe() + ": the shards do not cover it exactly once");
    }
    solver.finish(task, graph.numbering, graph.sums, merged.progress.table);
  }
  merged.verify();
  return merged;
}

ShardSummary merge_summaries(const std::vector<Path>& places) {
  std::vector<SummedRun> runs;
  std::set<Path> joined;
  for (const Path& place : places) {
    // A file with several summaries may be named once for each.
    if (joined.contains(place)) continue;
    const std::vector<ShardSummary> summaries = summaries_of(place);
    if (summaries.size() > 1) joined.insert(place);
    for (const ShardSummary& summary : summaries) {
      const auto own = std::find_if(runs.begin(), runs.end(), [&](const SummedRun& run) {
        return !are_separate_samples(run.overview(), summary.overview());
      });
      (own != runs.end() ? *own : runs.emplace_back()).add(summary, place);
    }
  }
  if (runs.size() == 1) return runs[0].result();
  Pool pool;
  for (std::size_t i = 0; i < runs.size(); ++i) {
    runs[i].require_whole_beside(runs[i == 0 ? 1 : 0]);
    pool.add(runs[i].result());
  }
  pool.require_agreement();
  return pool.as_result();
}

std::variant<RunState, ShardSummary> merge_any(const std::vector<Path>& places) {
  if (std::any_of(places.begin(), places.end(),
                  [](const Path& place) { return find_summary(place); }))
    return merge_summaries(places);
  const RunOverview first = load_run_overview(places.at(0)).contents;
  for (std::size_t i = 1; i < places.size() && first.problem.is_sampled(); ++i) {
    if (are_separate_samples(first, load_run_overview(places[i]).contents))
      return merge_summaries(places);
  }
  return merge_shards(places);
}

}  // namespace ufv
