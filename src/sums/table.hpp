// The result of a run: the sums over graphs in equation (6) of docs/method.md, as exact integers.
#pragma once

#include <map>

#include "base/interruption.hpp"
#include "model/problem.hpp"
#include "sums/checksum.hpp"
#include "sums/packed_integers.hpp"
#include "sums/row_key.hpp"

namespace ufv {

/// Copying a table is cheap, because the copy shares the rows' integers.
struct Table {
  std::map<RowKey, PackedIntegers> rows;
  /// Entry l is the number of labelled graphs in the table: the sum of l!/|Aut G|.
  Integers labelled = Integers(kMaxOrder + 1);
  /// A fixed-point row does not show the P of its graphs. So for pure repulsion above l = 10, entry
  /// l of these lists holds the sum of (-1)^m P over labelled graphs, and how many graphs it
  /// covers.
  Integers signed_trees = Integers(kMaxOrder + 1);
  Integers signed_trees_graphs = Integers(kMaxOrder + 1);
  Checksum checksum;

  /// Adds to a row and to the checksum. Rising keys are cheapest.
  void add(const RowKey& key, const Integers& values);
  void count_graphs(int l, const Integer& count);
  void count_trees(int l, const Integer& trees, const Integer& graphs);
  void add(Table other);

  bool has_tree_sums() const { return signed_trees_graphs != Integers(kMaxOrder + 1); }

  /// Adds to a row alone. It is for rows that arrive with a checksum made elsewhere.
  void add_without_checksum(const RowKey& key, PackedIntegers values);

  /// Throws CheckError if the integers are not those that the checksum was made from.
  void check_intact() const;

  /// Calls visit(key, entries) for each row whose key has the type Key.
  template <class Key, class Visitor>
  void for_each(const Visitor& visit) const {
    Integers entries;
    for (const auto& [any_key, row] : rows) {
      const Key* key = std::get_if<Key>(&any_key);
      if (key == nullptr) continue;
      allow_interruption();
      row.unpack_into(entries);
      visit(*key, entries);
    }
  }

  bool operator==(const Table&) const = default;
};

}  // namespace ufv
