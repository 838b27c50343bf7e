#include "sums/identities.hpp"
#include "base/error.hpp"
#include "support.hpp"

namespace ufv {
namespace {

TEST(Identities, NoticeAWrongTable) {
  const RunState good = computed(R"({"l": 4, "d": 2, "quantity": "pair-correlation"})");
  const auto fault = [&](const RowKey& key, std::size_t column) {
    Table table = good.progress.table;
    Integers error(column + 1);
    error.back() = 1;
    table.add(key, error);
    return message_of<CheckError>([&] { check_complete(good.problem, table); });
  };
  EXPECT_TRUE(says(fault(ExactKey{4, 8}, 1), "B*(l,1)"));
  EXPECT_TRUE(says(fault(ExactKey{4, 16}, 6), "closed form"));
  EXPECT_TRUE(says(fault(ExactKey{4, 8}, 3), "virial route"));
  EXPECT_TRUE(says(fault(PairKey{4, 8, 8}, 4), "virial route"));
  Table table = good.progress.table;
  table.count_graphs(4, 1);
  EXPECT_TRUE(
      says(message_of<CheckError>([&] { check_complete(good.problem, table); }), "labelled"));
  table.rows.begin()->second.add(PackedIntegers(Integers{0, 1}));
  EXPECT_TRUE(says(message_of<CheckError>([&] { check_rows(good.problem, table); }), "checksum"));
}

}  // namespace
}  // namespace ufv
