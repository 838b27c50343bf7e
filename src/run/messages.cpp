// Writes batches and their results field by field, and reads them back in the same order.
#include "run/messages.hpp"

#include <cstring>
#include <type_traits>

#include "base/error.hpp"

namespace ufv {
namespace {

template <class T>
concept Plain = std::is_trivially_copyable_v<T>;

struct Writer {
  std::string bytes;

  void raw(const void* from, std::size_t size) {
    if (size > 0) bytes.append(static_cast<const char*>(from), size);
  }
  void put(const Plain auto& value) { raw(&value, sizeof value); }
  void put_list(const auto& list) {
    put(list.size());
    raw(list.data(), list.size() * sizeof list[0]);
  }
  void put_table(const Table& table) {
    put(table.rows.size());
    for (const auto& [key, row] : table.rows) {
      put(encode_key(key));
      put_list(row.words());
    }
    for (const Integers* list : {&table.labelled, &table.signed_trees, &table.signed_trees_graphs})
      put_list(PackedIntegers(*list).words());
    put(table.checksum);
  }
};

struct Reader {
  std::string_view bytes;
  std::vector<mp_limb_t> words{};

  void raw(void* to, std::size_t size) {
    check(size <= bytes.size(), "a message between ranks was cut short");
    if (size > 0) std::memcpy(to, bytes.data(), size);
    bytes.remove_prefix(size);
  }
  void get(Plain auto& value) { raw(&value, sizeof value); }
  bool flag() {
    char value = 0;
    get(value);
    return value != 0;
  }
  std::size_t count() {
    std::size_t size = 0;
    get(size);
    check(size <= bytes.size(), "a message between ranks was cut short");
    return size;
  }
  void get_list(auto& list) {
    list.resize(count());
    raw(list.data(), list.size() * sizeof list[0]);
  }
  PackedIntegers integers() {
    get_list(words);
    return PackedIntegers::from_words(words);
  }
  Table table() {
    Table table;
    for (std::size_t rows = count(); rows > 0; --rows) {
      EncodedKey key{};
      get(key);
      table.add_without_checksum(decode_key(key), integers());
    }
    for (Integers* list : {&table.labelled, &table.signed_trees, &table.signed_trees_graphs})
      *list = integers().unpack();
    get(table.checksum);
    return table;
  }
};

}  // namespace

std::string pack(const Batch& batch) {
  Writer out;
  out.put(batch.size());
  for (const WorkUnit& unit : batch) {
    out.put(unit.index);
    out.put(unit.task);
    out.put(unit.terms.has_value());
    if (!unit.terms) continue;
    out.put(unit.terms->numbering);
    out.put(unit.terms->range);
    out.put_list(unit.terms->orbits);
    out.put(unit.terms->cost);
  }
  return std::move(out.bytes);
}

Batch unpack_batch(std::string_view bytes) {
  Reader in{bytes};
  Batch batch(in.count());
  for (WorkUnit& unit : batch) {
    in.get(unit.index);
    in.get(unit.task);
    if (!in.flag()) continue;
    TermRange& terms = unit.terms.emplace();
    in.get(terms.numbering);
    in.get(terms.range);
    in.get_list(terms.orbits);
    in.get(terms.cost);
  }
  return batch;
}

std::string pack(const BatchResult& result) {
  Writer out;
  out.put_list(result.solved);
  out.put_table(result.table);
  out.put(result.partial_sums.size());
  for (const auto& [index, part] : result.partial_sums) {
    out.put(index);
    out.put(part.range);
    out.put(part.cost);
    out.put_list(PackedIntegers(part.result.sums).words());
    out.put(part.result.rows.has_value());
    if (part.result.rows) out.put_table(*part.result.rows);
    out.put(part.checksum);
  }
  out.put(result.cost);
  out.put(result.seconds);
  out.put(result.core_seconds);
  out.put_list(result.kernel);
  out.put(result.failure.has_value());
  if (result.failure) {
    out.put(result.failure->is_input_error);
    out.put_list(result.failure->message);
  }
  return std::move(out.bytes);
}

BatchResult unpack_result(std::string_view bytes) {
  Reader in{bytes};
  BatchResult result;
  in.get_list(result.solved);
  result.table = in.table();
  result.partial_sums.resize(in.count());
  for (auto& [index, part] : result.partial_sums) {
    in.get(index);
    in.get(part.range);
    in.get(part.cost);
    part.result.sums = in.integers().unpack();
    if (in.flag()) part.result.rows = in.table();
    in.get(part.checksum);
  }
  in.get(result.cost);
  in.get(result.seconds);
  in.get(result.core_seconds);
  in.get_list(result.kernel);
  if (in.flag()) {
    result.failure = {in.flag(), ""};
    in.get_list(result.failure->message);
  }
  return result;
}

}  // namespace ufv
