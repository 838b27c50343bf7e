#include "store/record.hpp"

#include <bit>
#include <span>

#include "base/error.hpp"
#include "series/identities.hpp"
#include "store/config.hpp"
#include "store/image.hpp"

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

  void write(Image& image, const std::string& group) const {
    image.write(group + "/lengths", lengths);
    image.write(group + "/sizes", sizes);
    image.write(group + "/bytes", bytes);
  }
};

std::vector<Integers> read_lists(const Image& image, const std::string& group) {
  const auto sizes = image.read<std::int32_t>(group + "/sizes");
  const auto bytes = image.read<char>(group + "/bytes");
  std::vector<Integers> lists;
  std::size_t next = 0;
  std::size_t at = 0;
  for (const std::size_t length : image.read<std::int32_t>(group + "/lengths")) {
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
std::vector<T> read_column(const Image& image, const std::string& name, std::size_t size) {
  std::vector<T> column = image.read<T>(name);
  require(column.size() == size);
  return column;
}

void write_table(Image& image, const Table& table) {
  std::vector<std::int64_t> l;
  std::vector<std::int64_t> P;
  std::vector<std::int64_t> Q;
  Lists rows;
  for (const auto& [key, row] : table.rows) {
    l.push_back(key.l);
    P.push_back(key.P);
    Q.push_back(key.Q);
    rows.add(row);
  }
  image.write("table/l", l);
  image.write("table/P", P);
  image.write("table/Q", Q);
  rows.write(image, "table");
  image.write("table/checksum", Words{table.checksum.value()});
  Lists labelled;
  labelled.add(table.labelled);
  labelled.write(image, "labelled");
}

Table read_table(const Image& image) {
  Table table;
  std::vector<Integers> rows = read_lists(image, "table");
  const auto l = read_column<std::int32_t>(image, "table/l", rows.size());
  const auto P = read_column<std::int64_t>(image, "table/P", rows.size());
  const auto Q = read_column<std::int64_t>(image, "table/Q", rows.size());
  for (std::size_t i = 0; i < rows.size(); ++i) {
    table.rows.emplace_hint(table.rows.end(), Key{l[i], P[i], Q[i]}, std::move(rows[i]));
  }
  table.checksum = Checksum(read_column<std::uint64_t>(image, "table/checksum", 1)[0]);
  const std::vector<Integers> labelled = read_lists(image, "labelled");
  require(labelled.size() == 1 && labelled[0].size() == table.labelled.size());
  table.labelled = labelled[0];
  return table;
}

void write_tasks(Image& image, const Ledger& ledger) {
  std::vector<std::int32_t> l;
  Words names;
  Words families;
  std::vector<double> costs;
  Words open;
  Words todo;
  Lists sums;
  for (std::size_t i = 0; i < ledger.tasks.size(); ++i) {
    if (ledger.done[i]) continue;
    if (const auto found = ledger.open.find(i); found != ledger.open.end()) {
      const OpenGraph& graph = found->second;
      for (const Span span : graph.todo) todo.insert(todo.end(), {l.size(), span.begin, span.end});
      open.insert(open.end(), {l.size(), graph.layout.inner, graph.layout.extent, graph.covered,
                               graph.checksum.value()});
      sums.add(graph.sums);
    }
    l.push_back(ledger.tasks[i].l);
    names.push_back(ledger.tasks[i].name);
    families.push_back(ledger.tasks[i].families);
    costs.push_back(ledger.tasks[i].cost);
  }
  image.write("tasks/l", l);
  image.write("tasks/name", names);
  image.write("tasks/families", families);
  image.write("tasks/cost", costs);
  image.write("tasks/total_cost", std::vector{ledger.total_cost});
  image.write("open/graphs", open);
  image.write("open/todo", todo);
  sums.write(image, "open");
}

void read_tasks(const Image& image, const Problem& problem, Ledger& ledger) {
  const auto l = image.read<std::int32_t>("tasks/l");
  const auto names = read_column<std::uint64_t>(image, "tasks/name", l.size());
  const auto families = read_column<std::uint64_t>(image, "tasks/families", l.size());
  const auto costs = read_column<double>(image, "tasks/cost", l.size());
  for (std::size_t i = 0; i < l.size(); ++i) {
    require(2 <= l[i] && l[i] <= problem.l);
    ledger.add_task({l[i], names[i], families[i], costs[i]});
  }
  ledger.total_cost = read_column<double>(image, "tasks/total_cost", 1)[0];

  std::vector<Integers> sums = read_lists(image, "open");
  const Words open = read_column<std::uint64_t>(image, "open/graphs", 5 * sums.size());
  for (std::size_t i = 0; i < sums.size(); ++i) {
    const auto row = std::span(open).subspan(5 * i);
    require(row[0] < l.size());
    ledger.open[row[0]] = {{row[1], row[2]}, {}, row[3], std::move(sums[i]), Checksum(row[4])};
  }
  const Words todo = image.read<std::uint64_t>("open/todo");
  for (std::size_t at = 0; at < todo.size(); at += 3) {
    require(at + 2 < todo.size() && ledger.open.contains(todo[at]));
    ledger.open[todo[at]].todo.push_back({todo[at + 1], todo[at + 2]});
  }
}

}  // namespace

void Record::verify() const {
  if (is_result()) {
    check_complete(problem, ledger.table);
  } else {
    ledger.verify(problem);
  }
}

std::string encode(const Record& record) {
  Image image;
  image.write("format", std::vector<std::int32_t>{kFormat});
  image.write_text("config", config_json(record.problem, record.digits));
  image.write_text("provenance", record.provenance.json());
  image.write("shard", Words{record.shard.index, record.shard.count, record.shard.plan});
  std::vector<std::int32_t> places(record.problem.l + 1);
  for (int l = 2; l <= record.problem.l; ++l) places[l] = record.problem.fixed_point_bits(l);
  image.write("fixed_point_bits", places);
  write_table(image, record.ledger.table);
  write_tasks(image, record.ledger);
  return image.bytes();
}

Record decode(std::string_view bytes) {
  const Image image(bytes);
  const int format = read_column<std::int32_t>(image, "format", 1)[0];
  if (format != kFormat) {
    throw InputError("it has format " + std::to_string(format) + ", which needs a newer uf-virial");
  }
  const Config config = parse_config(image.read_text("config"));
  const Words shard = read_column<std::uint64_t>(image, "shard", 3);
  require(1 <= shard[0] && shard[0] <= shard[1]);
  Record record{config.problem,
                config.digits,
                {shard[0], shard[1], shard[2]},
                Provenance::from_json(image.read_text("provenance")),
                {}};
  record.ledger.table = read_table(image);
  read_tasks(image, record.problem, record.ledger);
  return record;
}

}  // namespace ufv
