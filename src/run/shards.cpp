#include "run/shards.hpp"

#include <algorithm>
#include <map>
#include <queue>
#include <utility>

#include "base/error.hpp"
#include "base/words.hpp"
#include "store/folder.hpp"

namespace ufv {
namespace {

constexpr int kMaxShards = 100'000;
/// A graph is cut up if it costs more than this part of a shard.
constexpr double kLargestShare = 1.0 / 8;

/// Gives each piece, heaviest first, to the shard that has least so far.
class Balance {
 public:
  explicit Balance(std::uint64_t shards) {
    for (std::uint64_t index = 1; index <= shards; ++index) loads_.emplace(0, index);
  }

  std::uint64_t assign(const Task& task, Span span, double cost) {
    const auto [load, index] = loads_.top();
    loads_.pop();
    loads_.emplace(load + cost, index);
    for (const std::uint64_t word : {task.name * 16 + task.l, task.families, span.end, index}) {
      fingerprint_ = scramble(fingerprint_ + word);
    }
    return index;
  }

  std::uint64_t fingerprint() const { return fingerprint_; }

 private:
  using Load = std::pair<double, std::uint64_t>;
  std::priority_queue<Load, std::vector<Load>, std::greater<>> loads_;
  std::uint64_t fingerprint_ = 0;
};

void require_alike(const Record& record, const Path& folder, const Record& first,
                   const Path& first_folder) {
  std::string difference = record.problem.difference_from(first.problem);
  if (difference.empty() && record.shard.count != first.shard.count) {
    difference =
        std::to_string(record.shard.count) + " shards, not " + std::to_string(first.shard.count);
  }
  if (difference.empty() && record.shard.plan != first.shard.plan) {
    difference = "its work divided by another version of uf-virial or nauty";
  }
  if (!difference.empty()) {
    throw InputError("shard " + record.shard.name() + " in " + folder.string() +
                     " does not go with " + first_folder.string() + ": it has " + difference);
  }
}

void require_all(const std::map<std::uint64_t, Path>& seen, std::uint64_t count) {
  std::string missing;
  for (std::uint64_t index = 1; index <= count && missing.size() < 200; ++index) {
    if (!seen.contains(index))
      missing += (missing.empty() ? "" : ", ") + Shard{index, count}.name();
  }
  if (missing.empty()) return;
  throw InputError("missing shards (" + std::to_string(count - seen.size()) +
                   " in all): " + missing);
}

/// The parts of the graphs that were cut between shards, by order and code.
using Fragments = std::map<std::pair<int, std::uint64_t>, OpenGraph>;

void collect(const Ledger& ledger, Fragments& fragments) {
  for (const auto& [index, part] : ledger.open) {
    const Task& task = ledger.tasks[index];
    const auto [place, is_new] = fragments.try_emplace({task.l, task.name}, part);
    if (is_new) continue;
    check(place->second.layout == part.layout, "two shards number a graph's terms differently");
    place->second.covered += part.covered;
    add_to(place->second.sums, part.sums);
  }
}

}  // namespace

Shard parse_shard(const std::string& text) {
  const std::size_t slash = text.find('/');
  const auto index = parse_rational(text.substr(0, slash));
  const auto count = parse_rational(slash == std::string::npos ? "" : text.substr(slash + 1));
  if (!index || !count || index->get_den() != 1 || count->get_den() != 1 || *index < 0 ||
      *index > *count || *count < 1 || *count > kMaxShards) {
    throw InputError("--shard must be I/N, with N from 1 to 100000 and I from 1 to N, not " +
                     in_quotes(text));
  }
  return {(*index == 0 ? count : index)->get_num().get_ui(), count->get_num().get_ui()};
}

Ledger plan_shard(const Engine& engine, std::vector<Task> tasks, Shard& shard) {
  Ledger ledger;
  for (const Task& task : tasks) ledger.total_cost += task.cost;
  if (shard.count == 1) {
    ledger.done.resize(tasks.size());
    ledger.tasks = std::move(tasks);
    return ledger;
  }
  const double largest =
      std::max(1e-3, kLargestShare * ledger.total_cost / static_cast<double>(shard.count));
  std::stable_sort(tasks.begin(), tasks.end(),
                   [](const Task& a, const Task& b) { return a.cost > b.cost; });
  Balance balance(shard.count);
  for (Task task : tasks) {
    const std::optional<Layout> layout = engine.split_above(task, largest);
    if (!layout) {
      if (balance.assign(task, {}, task.cost) == shard.index) ledger.add_task(task);
      continue;
    }
    OpenGraph share{*layout, {}, 0, {}, Checksum()};
    task.cost = 0;
    for (Span left{0, layout->extent}; left.size() > 0;) {
      for (const Unit& unit : engine.cut(task, *layout, left, largest)) {
        left.begin = unit.span.end;
        if (balance.assign(task, unit.span, unit.cost) != shard.index) continue;
        share.todo.push_back(unit.span);
        task.cost += unit.cost;
      }
    }
    if (!share.todo.empty()) ledger.open[ledger.add_task(task)] = share;
  }
  shard.plan = balance.fingerprint();
  ledger.total_cost = 0;
  for (const Task& task : ledger.tasks) ledger.total_cost += task.cost;
  return ledger;
}

Record plan_run(const Problem& problem, Shard shard) {
  const Engine engine(problem, kPortableKernel);
  engine.require_feasible();
  Record record{problem, 30, shard, Provenance::begin(), {}};
  double terms = 0;
  record.ledger = plan_shard(engine, engine.plan(terms), record.shard);
  // Which graphs a family holds is up to nauty.
  if (shard.count > 1 && engine.uses_families()) {
    for (const char letter : record.provenance.nauty) {
      record.shard.plan = scramble(record.shard.plan + letter);
    }
  }
  return record;
}

Record merge_shards(const std::vector<Path>& folders) {
  Record merged;
  merged.provenance = Provenance::begin();
  std::map<std::uint64_t, Path> seen;
  Fragments fragments;
  for (const Path& folder : folders) {
    Record record = load_run(folder).record;
    if (seen.empty()) {
      merged.problem = record.problem;
      merged.digits = record.digits;
      merged.shard = record.shard;
    }
    require_alike(record, folder, merged, folders[0]);
    const std::string name = "shard " + record.shard.name() + " in " + folder.string();
    if (!record.is_finished()) throw InputError(name + " is not finished");
    if (const auto [other, is_new] = seen.emplace(record.shard.index, folder); !is_new) {
      throw InputError(name + " is repeated: it is also in " + other->second.string());
    }
    collect(record.ledger, fragments);
    merged.ledger.table.add(std::move(record.ledger.table));
    merged.provenance.add(record.provenance);
  }
  require_all(seen, merged.shard.count);

  const Engine engine(merged.problem, select_kernel("auto"));
  for (const auto& [name, graph] : fragments) {
    const Task task{name.first, name.second};
    if (graph.covered != graph.layout.extent) {
      throw CheckError(describe(task) + ": the shards do not cover it exactly once");
    }
    engine.finish(task, graph.layout, graph.sums, merged.ledger.table);
  }
  merged.shard = {};
  merged.verify();
  return merged;
}

}  // namespace ufv
