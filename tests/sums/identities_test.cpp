#include "sums/identities.hpp"
#include "base/error.hpp"
#include "graph/labelled_sums.hpp"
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

// One graph gets a P that is too large by 1, with everything else about its row in order.
TEST(Identities, NoticeAWrongNumberOfSpanningTrees) {
  for (const char* config :
       {R"({"l": 5, "k_max": 0})", R"({"l": 9, "k_max": 0})",
        R"({"l": 5, "k_max": 0, "d": "symbolic"})", R"({"l": 5, "k_max": 0, "engine": "direct"})",
        R"({"l": 5, "k_max": 0, "engine": "recursive"})",
        R"({"l": 5, "k_max": 0, "engine": "approximate"})"}) {
    RunState run = computed(config);
    const int l = run.problem.l;
    const Integer cycles = factorial(l - 1) / 2 * alternating(l);
    run.progress.table.add(ExactKey{l, l}, {-cycles});
    run.progress.table.add(ExactKey{l, l + 1}, {cycles});
    EXPECT_TRUE(says(message_of<CheckError>([&] { run.verify(); }), "spanning trees")) << config;
  }
}

TEST(Identities, NoticeAWrongNumberOfSpanningTreesInFixedPoint) {
  const Problem problem = problem_of(R"({"l": 11, "k_max": 0})");
  Table table;
  for (int l = 2; l <= 11; ++l) table.count_graphs(l, labelled_biconnected_count(l));
  for (int l = 2; l <= 10; ++l) table.add(ExactKey{l, 1}, {labelled_signed_trees(l)});
  table.count_trees(11, labelled_signed_trees(11), labelled_biconnected_count(11));
  EXPECT_NO_THROW(check_complete(problem, table));
  table.count_trees(11, 1, 0);
  EXPECT_TRUE(says(message_of<CheckError>([&] { check_complete(problem, table); }), "order 11"));
}

TEST(Identities, NoticeATopCoefficientOfTheWrongSign) {
  RunState run = computed(R"({"l": 3})");
  run.progress.table.add(ExactKey{3, 3}, {0, 0, 0, -600});
  EXPECT_TRUE(says(message_of<CheckError>([&] { run.verify(); }), "not negative"));
}

}  // namespace
}  // namespace ufv
