// Writes a run's state as the datasets of docs/formats.md, and reads it back.
#include "store/run_state.hpp"

#include <nlohmann/json.hpp>

#include <bit>
#include <span>

#include "base/error.hpp"
#include "config/config.hpp"
#include "store/hdf5_file.hpp"
#include "sums/identities.hpp"

namespace ufv {
namespace {

static_assert(std::endian::native == std::endian::little, "GMP's limbs are stored as they are");

using Words = std::vector<std::uint64_t>;

void require(bool holds) {
  if (!holds) throw DamagedFile("its datasets do not fit together");
}

/// Lists of integers, as three datasets of a group.
struct Lists {
  std::vector<std::int32_t> lengths;  ///< a list has at most 45 * 29 * 24 integers
  std::vector<std::int32_t> sizes;    ///< in bytes, fewer than 2^20, with the integer's sign
  std::vector<char> bytes;

  void add(const Integers& list) {
    lengths.push_back(static_cast<std::int32_t>(list.size()));
    for (const Integer& value : list) {
      const int size = value == 0 ? 0 : (bit_length(value) + 7) / 8;
      const auto* start = reinterpret_cast<const char*>(mpz_limbs_read(value.get_mpz_t()));
      sizes.push_back(sgn(value) * size);
      bytes.insert(bytes.end(), start, start + size);
    }
  }

  void write(Hdf5File& file, const std::string& group) const {
    file.write(group + "/lengths", lengths);
    file.write(group + "/sizes", sizes);
    file.write(group + "/bytes", bytes);
  }
};

std::vector<Integers> read_lists(const Hdf5File& file, const std::string& group) {
  const auto sizes = file.read<std::int32_t>(group + "/sizes");
  const auto bytes = file.read<char>(group + "/bytes");
  std::vector<Integers> lists;
  std::size_t next = 0;
  std::size_t at = 0;
  for (const std::size_t length : file.read<std::int32_t>(group + "/lengths")) {
    require(length <= sizes.size() - next);
    for (Integer& value : lists.emplace_back(length)) {
      const std::int64_t size = sizes[next++];
      const std::size_t count = std::abs(size);
      require(count <= bytes.size() - at);
      mpz_import(value.get_mpz_t(), count, -1, 1, 0, 0, bytes.data() + at);
      if (size < 0) value = -value;
      at += count;
    }
  }
  return lists;
}

template <class T>
std::vector<T> read_column(const Hdf5File& file, const std::string& name, std::size_t size) {
  std::vector<T> column = file.read<T>(name);
  require(column.size() == size);
  return column;
}

void write_table(Hdf5File& file, const Table& table) {
  std::vector<std::int64_t> l;
  std::vector<std::int64_t> P;
  std::vector<std::int64_t> Q;
  Lists rows;
  std::map<EncodedKey, const PackedIntegers*> in_file_order;
  for (const auto& [key, row] : table.rows) in_file_order[encode_key(key)] = &row;
  for (const auto& [key, row] : in_file_order) {
    l.push_back(key.l);
    P.push_back(key.P);
    Q.push_back(key.Q);
    rows.add(row->unpack());
  }
  file.write("table/l", l);
  file.write("table/P", P);
  file.write("table/Q", Q);
  rows.write(file, "table");
  file.write("table/checksum", Words{table.checksum.value()});
  Lists labelled;
  labelled.add(table.labelled);
  labelled.write(file, "labelled");
}

Table read_table(const Hdf5File& file) {
  Table table;
  std::vector<Integers> rows = read_lists(file, "table");
  const auto l = read_column<std::int32_t>(file, "table/l", rows.size());
  const auto P = read_column<std::int64_t>(file, "table/P", rows.size());
  const auto Q = read_column<std::int64_t>(file, "table/Q", rows.size());
  for (std::size_t i = 0; i < rows.size(); ++i) {
    table.add_without_checksum(decode_key({l[i], P[i], Q[i]}), PackedIntegers(rows[i]));
  }
  table.checksum = Checksum(read_column<std::uint64_t>(file, "table/checksum", 1)[0]);
  const std::vector<Integers> labelled = read_lists(file, "labelled");
  require(labelled.size() == 1 && labelled[0].size() == table.labelled.size());
  table.labelled = labelled[0];
  return table;
}

void write_tasks(Hdf5File& file, const Progress& progress) {
  std::vector<std::int32_t> l;
  Words names;
  Words families;
  std::vector<double> costs;
  Words open;
  Words todo;
  Lists sums;
  for (std::size_t i = 0; i < progress.tasks.size(); ++i) {
    if (progress.done[i]) continue;
    if (const auto found = progress.open.find(i); found != progress.open.end()) {
      const SplitTask& graph = found->second;
      for (const Range range : graph.todo)
        todo.insert(todo.end(), {l.size(), range.begin, range.end});
      open.insert(open.end(), {l.size(), graph.numbering.inner, graph.numbering.count,
                               graph.covered, graph.checksum.value()});
      sums.add(graph.sums);
    }
    l.push_back(progress.tasks[i].l);
    names.push_back(progress.tasks[i].name());
    const Family* family = progress.tasks[i].family();
    families.push_back(family != nullptr ? family->count : 0);
    costs.push_back(progress.tasks[i].cost);
  }
  file.write("tasks/l", l);
  file.write("tasks/name", names);
  file.write("tasks/families", families);
  file.write("tasks/cost", costs);
  file.write("tasks/total_cost", std::vector{progress.total_cost});
  file.write("open/graphs", open);
  file.write("open/todo", todo);
  sums.write(file, "open");
}

void read_tasks(const Hdf5File& file, const Problem& problem, Progress& progress) {
  const auto l = file.read<std::int32_t>("tasks/l");
  const auto names = read_column<std::uint64_t>(file, "tasks/name", l.size());
  const auto families = read_column<std::uint64_t>(file, "tasks/families", l.size());
  const auto costs = read_column<double>(file, "tasks/cost", l.size());
  for (std::size_t i = 0; i < l.size(); ++i) {
    require(2 <= l[i] && l[i] <= problem.l);
    Task task{l[i], GraphCode{names[i]}, costs[i]};
    if (families[i] > 0)
      task.graphs =
          Family{static_cast<std::uint32_t>(names[i]), static_cast<std::uint32_t>(families[i])};
    progress.add_task(task);
  }
  progress.total_cost = read_column<double>(file, "tasks/total_cost", 1)[0];

  std::vector<Integers> sums = read_lists(file, "open");
  const Words open = read_column<std::uint64_t>(file, "open/graphs", 5 * sums.size());
  for (std::size_t i = 0; i < sums.size(); ++i) {
    const auto row = std::span(open).subspan(5 * i);
    require(row[0] < l.size());
    progress.open[row[0]] = {{row[1], row[2]}, {}, row[3], std::move(sums[i]), Checksum(row[4])};
  }
  const Words todo = file.read<std::uint64_t>("open/todo");
  for (std::size_t at = 0; at < todo.size(); at += 3) {
    require(at + 2 < todo.size() && progress.open.contains(todo[at]));
    progress.open[todo[at]].todo.push_back({todo[at + 1], todo[at + 2]});
  }
}

}  // namespace

void RunState::verify() const {
  if (is_result()) {
    check_complete(problem, progress.table);
  } else {
    progress.verify(problem);
  }
}

int format_of(const RunState& state) { return state.problem.is_floating() ? 2 : 1; }

std::string encode(const RunState& state) {
  Hdf5File file;
  file.write("format", std::vector<std::int32_t>{format_of(state)});
  file.write_text("config", config_text(state.problem, state.digits));
  file.write_text("provenance", json_line(state.provenance.json()));
  file.write("shard", Words{state.shard.index, state.shard.count, state.shard.plan});
  std::vector<std::int32_t> places(state.problem.l + 1);
  for (int l = 2; l <= state.problem.l; ++l)
    places[l] = state.problem.fixed_point_bits(l).value_or(0);
  file.write("fixed_point_bits", places);
  write_table(file, state.progress.table);
  write_tasks(file, state.progress);
  return file.bytes();
}

RunState decode(std::string_view bytes) {
  const Hdf5File file(bytes);
  const int format = read_column<std::int32_t>(file, "format", 1)[0];
  if (format > kFormat) {
    throw InputError("it has format " + std::to_string(format) + ", which needs a newer uf-virial");
  }
  const Config config = parse_config(file.read_text("config"));
  const Words shard = read_column<std::uint64_t>(file, "shard", 3);
  require(1 <= shard[0] && shard[0] <= shard[1]);
  RunState state{config.problem,
                 config.digits,
                 {shard[0], shard[1], shard[2]},
                 Provenance::from_json(Json::parse(file.read_text("provenance"))),
                 {}};
  state.progress.table = read_table(file);
  read_tasks(file, state.problem, state.progress);
  return state;
}

}  // namespace ufv
