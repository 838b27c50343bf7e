#include "base/error.hpp"
#include "store/summary/summary_file.hpp"
#include "support.hpp"

namespace ufv {
namespace {

/// With so many, even small runs have graphs that are divided between shards.
constexpr std::uint64_t kManyShards = 60;

/// Returns the summaries of all shards, as they come back from their files.
std::vector<ShardSummary> summaries_of(const std::string& config, std::uint64_t count,
                                       int& divided) {
  std::vector<ShardSummary> summaries;
  for (std::uint64_t index = 1; index <= count; ++index) {
    RunState state = plan_run(problem_of(config), {index, count});
    Workers nobody;
    coordinate(state, "auto", nobody, 1, [] { return true; });
    divided += static_cast<int>(state.progress.open.size());
    summaries.push_back(parse_summary(summary_text(summarise(state)), "it"));
  }
  return summaries;
}

ShardSummary sum_of(const std::vector<ShardSummary>& summaries) {
  ShardSummary sum{summaries[0].problem, 30, {}, {}, {}, Checksum()};
  for (const ShardSummary& summary : summaries) sum.add(summary);
  sum.verify();
  return sum;
}

TEST(Summaries, AddUpToTheWholeRun) {
  for (const char* config :
       {R"({"l": 7, "d": 99})", R"({"l": 8, "k_max": 1, "engine": "floating"})",
        R"({"l": 5, "engine": "direct", "d": 2})", R"({"l": 6, "engine": "approximate"})",
        R"({"l": 5, "model": "scaled", "p": 4})",
        R"({"l": 6, "model": "two-gaussian", "range_ratio": 2})"}) {
    int divided = 0;
    const ShardSummary sum = sum_of(summaries_of(config, kManyShards, divided));
    EXPECT_GT(divided, 0) << config;
    const SharedCoefficients whole = computed_set(config);
    for (const auto& [l, order] : sum.decimals()) {
      EXPECT_EQ(order.fingerprints, whole->fingerprints(l)) << config;
      const std::vector<Decimal> expected = whole->values(l, 60, sum.problem.d());
      const std::vector<Decimal> found = order.values(60);
      for (std::size_t k = 0; k < expected.size(); ++k) {
        if (sum.problem.has_errors()) {
          const Enclosure a = from_decimal(found[k]);
          const Enclosure b = from_decimal(expected[k]);
          EXPECT_TRUE(abs(a.middle - b.middle) <= a.error / 5 && a.error < 2 * b.error &&
                      b.error < 2 * a.error)
              << l << ' ' << k;
        } else if (expected[k].text == "0") {
          EXPECT_TRUE(says(found[k].text, "0 +- "));
        } else {
          EXPECT_EQ(found[k].text, expected[k].text) << config << ", l = " << l << ", k = " << k;
        }
      }
    }
  }
}

TEST(Summaries, ShowALostShardAndAWrongPartOfADividedGraph) {
  int divided = 0;
  std::vector<ShardSummary> summaries = summaries_of(R"({"l": 7, "d": 99})", kManyShards, divided);
  EXPECT_TRUE(says(message_of<CheckError>([&] {
                     sum_of({summaries.begin() + 1, summaries.end()});
                   }),
                   "do not add up"));

  RunState state = plan_run(summaries[0].problem, {1, kManyShards});
  Workers nobody;
  coordinate(state, "auto", nobody, 1, [] { return true; });
  ASSERT_FALSE(state.progress.open.empty());
  state.progress.open.begin()->second.sums.at(30) += 1;
  summaries[0] = summarise(state);
  EXPECT_TRUE(says(message_of<CheckError>([&] { sum_of(summaries); }), "do not fit together"));
}

TEST(Summaries, NoticeAnyChangedDigit) {
  const std::string text = summary_text(summarise(computed(R"({"l": 3})")));
  for (std::size_t at = 0; at < text.size(); ++at) {
    if (text[at] < '0' || text[at] > '9') continue;
    std::string changed = text;
    changed[at] = text[at] == '1' ? '2' : '1';
    EXPECT_ANY_THROW(parse_summary(changed, "it")) << changed.substr(at, 30);
  }
}

}  // namespace
}  // namespace ufv
