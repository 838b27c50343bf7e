// Writes a run's state as the datasets of docs/formats.md, and reads it back.
#include "store/hdf5/state_file.hpp"

#include <nlohmann/json.hpp>

#include <algorithm>
#include <cmath>

#include "base/error.hpp"
#include "config/config.hpp"
#include "store/hdf5/integer_lists.hpp"

namespace ufv {
namespace {

using Words = std::vector<std::uint64_t>;

template <class T>
std::vector<T> read_column(const Datasets& file, const std::string& name, std::size_t size) {
  require_fitting(file.count(name) == size);
  return file.read<T>(name);
}

/// A list with an entry for each order ends at order 13, as format 3 has it, unless order 14 has
/// something.
PackedIntegers by_order(Integers values) {
  if (values.back() == 0) values.pop_back();
  return PackedIntegers(values);
}

/// Reads a group that holds one list, with an entry for each order.
Integers read_by_order(const Datasets& file, const std::string& group) {
  Integers values;
  read_lists(file, group, [&](std::size_t /*index*/, const Integers& list) { values = list; });
  require_fitting(values.size() == kMaxOrder || values.size() == kMaxOrder + 1);
  values.resize(kMaxOrder + 1);
  return values;
}

void add_table(Hdf5Writer& writer, const Table& table) {
  std::vector<std::pair<EncodedKey, const PackedIntegers*>> sorted;
  sorted.reserve(table.rows.size());
  for (const auto& [key, row] : table.rows) sorted.emplace_back(encode_key(key), &row);
  std::sort(sorted.begin(), sorted.end());
  std::vector<std::int64_t> l;
  std::vector<std::int64_t> P;
  std::vector<std::int64_t> Q;
  std::vector<PackedIntegers> rows;
  for (const auto& [key, row] : sorted) {
    l.push_back(key.l);
    P.push_back(key.P);
    Q.push_back(key.Q);
    rows.push_back(*row);
  }
  writer.add("table/l", std::move(l));
  writer.add("table/P", std::move(P));
  writer.add("table/Q", std::move(Q));
  add_lists(writer, "table", std::move(rows));
  writer.add("table/checksum", Words{table.checksum.value()});
  add_lists(writer, "labelled", {by_order(table.labelled)});
  if (!table.has_tree_sums()) return;
  add_lists(writer, "signed_trees", {by_order(table.signed_trees)});
  add_lists(writer, "signed_trees_graphs", {by_order(table.signed_trees_graphs)});
}

void read_table(const Datasets& file, Table& total) {
  Checksum expected = total.checksum;
  expected.add(Checksum(read_column<std::uint64_t>(file, "table/checksum", 1)[0] % (bit(61) - 1)));
  const std::size_t rows = file.count("table/lengths");
  const auto l = read_column<std::int64_t>(file, "table/l", rows);
  const auto P = read_column<std::int64_t>(file, "table/P", rows);
  const auto Q = read_column<std::int64_t>(file, "table/Q", rows);
  read_lists(file, "table", [&](std::size_t i, const Integers& row) {
    total.add(decode_key({l[i], P[i], Q[i]}), row);
  });
  const Integers labelled = read_by_order(file, "labelled");
  for (int order = 0; order <= kMaxOrder; ++order) total.count_graphs(order, labelled[order]);
  if (file.has("signed_trees")) {
    const Integers trees = read_by_order(file, "signed_trees");
    const Integers graphs = read_by_order(file, "signed_trees_graphs");
    for (int order = 0; order <= kMaxOrder; ++order)
      total.count_trees(order, trees[order], graphs[order]);
  }
  check(total.checksum == expected, "the table's integers do not match their checksum");
}

/// Adds a dataset with field(task) for each task that is not done.
template <class Field>
void add_task_column(Hdf5Writer& writer, const std::string& name, const Progress& progress,
                     Field field) {
  using T = std::invoke_result_t<Field, Task>;
  writer.add<T>(name, std::count(progress.done.begin(), progress.done.end(), false),
                [&progress, field](DatasetSink& sink) {
                  for (std::size_t i = 0; i < progress.tasks.size(); ++i) {
                    const T value = field(progress.tasks[i]);
                    if (!progress.done[i]) sink.append(&value, sizeof value);
                  }
                });
}

void add_tasks(Hdf5Writer& writer, const Progress& progress) {
  add_task_column(writer, "tasks/l", progress,
                  [](const Task& task) { return std::int32_t{task.l}; });
  add_task_column(writer, "tasks/name", progress, [](const Task& task) { return task.name(); });
  add_task_column(writer, "tasks/families", progress, [](const Task& task) {
    return std::uint64_t{task.family() != nullptr ? task.family()->count : 0};
  });
  add_task_column(writer, "tasks/cost", progress, [](const Task& task) { return task.cost; });
  writer.add("tasks/total_cost", std::vector{progress.total_cost});

  Words open;
  Words todo;
  std::vector<PackedIntegers> sums;
  std::size_t passed = 0;
  std::uint64_t place =
      0;  // This is a task's index in the file, which leaves out those that are done.
  for (const auto& [index, split] : progress.open) {
    for (; passed < index; ++passed) place += progress.done[passed] ? 0 : 1;
    for (const Range range : split.todo) todo.insert(todo.end(), {place, range.begin, range.end});
    open.insert(open.end(), {place, split.numbering.inner, split.numbering.count, split.covered,
                             split.checksum.value()});
    sums.emplace_back(split.sums);
  }
  writer.add("open/graphs", open);
  writer.add("open/todo", todo);
  add_lists(writer, "open", sums);
}

bool is_cost(double cost) { return std::isfinite(cost) && cost >= 0; }

void read_tasks(const Datasets& file, const Problem& problem, Progress& progress) {
  constexpr std::size_t kPiece = std::size_t{1} << 18;
  const std::size_t count = file.count("tasks/l");
  for (const char* name : {"tasks/name", "tasks/families", "tasks/cost"})
    require_fitting(file.count(name) == count);
  progress.tasks.reserve(count);
  for (std::size_t first = 0; first < count; first += kPiece) {
    const std::size_t length = std::min(kPiece, count - first);
    const auto l = file.read<std::int32_t>("tasks/l", first, length);
    const auto names = file.read<std::uint64_t>("tasks/name", first, length);
    const auto families = file.read<std::uint64_t>("tasks/families", first, length);
    const auto costs = file.read<double>("tasks/cost", first, length);
    for (std::size_t i = 0; i < length; ++i) {
      require_fitting(2 <= l[i] && l[i] <= problem.l && is_cost(costs[i]));
      if (families[i] == 0) {
        require_fitting(l[i] <= 10 && names[i] < bit(pair_count(l[i])));
        progress.add_task({l[i], GraphCode{names[i]}, costs[i]});
      } else {
        require_fitting(names[i] < families[i] && families[i] < bit(32));
        progress.add_task(
            {l[i],
             Family{static_cast<std::uint32_t>(names[i]), static_cast<std::uint32_t>(families[i])},
             costs[i]});
      }
    }
  }
  progress.total_cost = read_column<double>(file, "tasks/total_cost", 1)[0];
  require_fitting(is_cost(progress.total_cost));
}

void read_split_tasks(const Datasets& file, const Problem& problem, Progress& progress) {
  const TaskSolver solver(problem, kPortableKernel);
  const Words open =
      read_column<std::uint64_t>(file, "open/graphs", 5 * file.count("open/lengths"));
  read_lists(file, "open", [&](std::size_t i, const Integers& sums) {
    const auto row = std::span(open).subspan(5 * i);
    require_fitting(row[0] < progress.tasks.size() && row[3] <= row[2] &&
                    solver.fits(progress.tasks[row[0]], {row[1], row[2]}));
    progress.open[row[0]] = {{row[1], row[2]}, {}, row[3], sums, Checksum(row[4])};
  });
  const Words todo = file.read<std::uint64_t>("open/todo");
  for (std::size_t at = 0; at < todo.size(); at += 3) {
    require_fitting(at + 2 < todo.size() && progress.open.contains(todo[at]));
    SplitTask& split = progress.open[todo[at]];
    const Range range{todo[at + 1], todo[at + 2]};
    require_fitting(range.begin < range.end && range.end <= split.numbering.count &&
                    (split.todo.empty() || split.todo.back().end <= range.begin));
    split.todo.push_back(range);
  }
}

RunState read_state(const Datasets& file, Table& total) {
  const int format = read_column<std::int32_t>(file, "format", 1)[0];
  if (format > kFormat)
    throw InputError("it has format " + std::to_string(format) + ", which needs a newer uf-virial");
  const Config config = parse_config(file.read_text("config"));
  const Words shard = read_column<std::uint64_t>(file, "shard", 3);
  require_fitting(format >= 1 && 1 <= shard[0] && shard[0] <= shard[1] && shard[1] <= kMaxShards);
  RunState state{config.problem,
                 config.digits,
                 {shard[0], shard[1], shard[2]},
                 Provenance::from_json(Json::parse(file.read_text("provenance"))),
                 {}};
  read_table(file, total);
  read_tasks(file, state.problem, state.progress);
  read_split_tasks(file, state.problem, state.progress);
  return state;
}

/// Runs `step`, and puts the file's name into the message of any failure.
template <class Step>
auto naming_file(const Path& path, const Step& step) {
  try {
    return step();
  } catch (const InputError& error) {
    throw InputError(path.string() + ": " + error.what());
  } catch (const std::bad_alloc&) {
    throw;
  } catch (const std::exception& error) {
    throw DamagedFile(path.string() + " is damaged: " + error.what());
  }
}

}  // namespace

int format_of(const RunState& state) {
  const auto names_a_depth = [](const auto& row) {
    const auto* key = std::get_if<LastChangesKey>(&row.first);
    return key != nullptr && key->stratum.depth != 0;
  };
  const auto& rows = state.progress.table.rows;
  // Earlier builds would take the families of parents for those of biconnected graphs.
  const bool has_parents = state.problem.has_error_bounds() &&
                           (state.progress.table.has_tree_sums() || !state.is_finished());
  if (state.problem.is_multilevel() || has_parents ||
      (state.problem.is_sampled() && std::any_of(rows.begin(), rows.end(), names_a_depth)))
    return 4;
  const auto is_new = [&state](const auto& open) {
    const Task& task = state.progress.tasks[open.first];
    return task.family() != nullptr || state.problem.engine.needs_format_2(
                                           task.graph().edge_count(), open.second.numbering.count);
  };
  const bool has_new_split =
      std::any_of(state.progress.open.begin(), state.progress.open.end(), is_new);
  const bool needs_second = state.progress.table.has_tree_sums() || has_new_split;
  return std::max(state.problem.engine.least_format, needs_second ? 2 : 1);
}

void write_state(const Descriptor& file, const RunState& state, const Cancellation& cancellation) {
  Hdf5Writer writer;
  writer.add("format", std::vector<std::int32_t>{format_of(state)});
  writer.add_text("config", config_text(state.problem, state.digits));
  writer.add_text("provenance", json_line(state.provenance.json()));
  writer.add("shard", Words{state.shard.index, state.shard.count, state.shard.plan});
  std::vector<std::int32_t> places(state.problem.l + 1);
  for (int l = 2; l <= state.problem.l; ++l)
    places[l] = state.problem.fixed_point_bits(l).value_or(0);
  writer.add("fixed_point_bits", places);
  add_table(writer, state.progress.table);
  add_tasks(writer, state.progress);
  writer.write(file, state.overview().text(), cancellation);
}

RunState load_state(const Datasets& datasets) {
  Table table;
  RunState state = read_state(datasets, table);
  state.progress.table = std::move(table);
  state.verify();
  return state;
}

RunState load_file(const Path& path) {
  return naming_file(path, [&] { return load_state(Hdf5Reader(path)); });
}

RunState load_file_into(const Path& path, Table& total) {
  return naming_file(path, [&] {
    RunState state = read_state(Hdf5Reader(path), total);
    state.progress.verify(state.problem);
    return state;
  });
}

RunOverview load_overview(const Path& path, std::uintmax_t large) {
  if (std::filesystem::file_size(path) > large) {
    if (const auto text = read_stored_overview(path))
      return naming_file(path, [&] { return RunOverview::from_text(*text); });
  }
  return load_file(path).overview();
}

}  // namespace ufv
