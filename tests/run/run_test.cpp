#include <deque>

#include "base/error.hpp"
#include "run/dealer.hpp"
#include "support.hpp"

namespace ufv {
namespace {

/// So short that the heavier graphs are split.
constexpr double kTinyBatch = 1e-5;

/// Workers in this process. They answer in random order, through the wire format, and each report
/// first passes through `tamper`.
class LocalCrew final : public Crew {
 public:
  LocalCrew(const Problem& problem, std::function<void(Report&)> tamper)
      : engine_(problem, kPortableKernel), tamper_(std::move(tamper)) {}

  int size() const override { return 40; }
  void send(int worker, const Batch& batch) override { waiting_.emplace_back(worker, pack(batch)); }
  std::optional<std::pair<int, Report>> receive() override {
    if (waiting_.empty()) return std::nullopt;
    std::swap(waiting_.front(), waiting_[random_.bits() % waiting_.size()]);
    const auto [worker, bytes] = waiting_.front();
    waiting_.pop_front();
    Report report = work_on(engine_, unpack_batch(bytes), kNoPulse);
    tamper_(report);
    return {{worker, unpack_report(pack(report))}};
  }

 private:
  Engine engine_;
  std::function<void(Report&)> tamper_;
  std::deque<std::pair<int, std::string>> waiting_;
  Random random_{40};
};

bool run_with(Record& record, const std::function<void(Report&)>& tamper, int rounds = 1 << 30) {
  LocalCrew crew(record.problem, tamper);
  return coordinate(record, "auto", crew, kTinyBatch, [&] { return rounds-- > 0; });
}

void leave_alone(Report& /*report*/) {}

TEST(Run, StopsAndResumesInsideGraphs) {
  for (const char* config :
       {R"({"l": 6})", R"({"l": 6, "k_max": 9})", R"({"l": 5, "engine": "direct"})",
        R"({"l": 4, "model": "scaled", "p": 5})", R"({"l": 5, "d": "symbolic"})"}) {
    Record record = plan_run(problem_of(config));
    bool stopped_inside = false;
    while (!run_with(record, leave_alone, 3)) {
      record = decode(encode(record));
      record.verify();
      for (const auto& [index, graph] : record.ledger.open) stopped_inside |= graph.covered > 0;
    }
    EXPECT_TRUE(stopped_inside) << config;
    EXPECT_TRUE(record.ledger.table == computed(config).ledger.table) << config;
  }
}

struct Fault {
  const char* message;
  /// True once it has struck.
  std::function<bool(Report&)> strike;
};

std::vector<Fault> faults() {
  const auto on_part = [](auto change) {
    return
        [change](Report& report) { return !report.parts.empty() && (change(report.parts), true); };
  };
  const auto on_whole = [](auto change) {
    return [change](Report& report) { return !report.solved.empty() && (change(report), true); };
  };
  return {
      {"corrupted", on_part([](auto& parts) { ++parts[0].second.sums.back(); })},
      {"lost", on_part([](auto& parts) { parts.pop_back(); })},
      {"twice", on_part([](auto& parts) { parts.push_back(parts[0]); })},
      {"corrupted", on_whole([](Report& report) { ++report.table.rows.begin()->second.back(); })},
      {"lost", on_whole([](Report& report) { report = {}; })},
      {"twice", on_whole([](Report& report) { report.solved.push_back(report.solved[0]); })}};
}

TEST(Run, CatchesEachFaultNamesTheGraphAndRecovers) {
  const Table expected = computed(R"({"l": 6})").ledger.table;
  for (const Fault& fault : faults()) {
    Record record = plan_run(problem_of(R"({"l": 6})"));
    bool struck = false;
    const std::string message = message_of<CheckError>([&] {
      run_with(record, [&](Report& report) { struck = struck || fault.strike(report); });
    });
    EXPECT_TRUE(says(message, fault.message));
    EXPECT_TRUE(says(message, "graph "));
    record = decode(encode(record));
    EXPECT_TRUE(run_with(record, leave_alone));
    EXPECT_TRUE(record.ledger.table == expected);
  }
}

TEST(Run, AMiscomputedUnitWithAValidChecksumFailsItsGraph) {
  Record record = plan_run(problem_of(R"({"l": 6})"));
  bool struck = false;
  const auto miscompute = [&](Report& report) {
    if (report.parts.empty() || std::exchange(struck, true)) return;
    auto& [index, part] = report.parts[0];
    ++part.sums[1];
    part = PartialSum::of(record.ledger.tasks[index], {{}, part.span, {}, 0}, part.sums);
  };
  EXPECT_TRUE(says(message_of<CheckError>([&] { run_with(record, miscompute); }),
                   "(l = 6): a Krawtchouk sum"));
  record = decode(encode(record));
  EXPECT_TRUE(run_with(record, leave_alone));
  EXPECT_TRUE(record.ledger.table == computed(R"({"l": 6})").ledger.table);
}

TEST(Dealer, DealsTheHeaviestFirstInSmallUnits) {
  Record record = plan_run(problem_of(R"({"l": 8})"));
  const Engine engine(record.problem, kPortableKernel);
  Dealer dealer(engine, record.ledger, 256, 1);
  double last = 1e99;
  for (Batch batch = dealer.next(); !batch.empty(); batch = dealer.next()) {
    EXPECT_LE(batch[0].task.cost, last);
    last = batch[0].task.cost;
    for (const Job& job : batch) EXPECT_LT(job.cost(), record.ledger.total_cost / 256);
  }
  EXPECT_FALSE(record.ledger.open.empty());
}

TEST(Shards, AreBalanced) {
  const Problem problem = problem_of(R"({"l": 8})");
  const Engine engine(problem, kPortableKernel);
  double terms = 0;
  const std::vector<Task> tasks = engine.plan(terms);
  std::vector<double> costs;
  for (std::uint64_t index = 1; index <= 50; index += 7) {
    Shard shard{index, 50};
    costs.push_back(plan_shard(engine, tasks, shard).total_cost);
  }
  const auto [least, most] = std::minmax_element(costs.begin(), costs.end());
  EXPECT_LT(*most / *least, 1.01);
}

TEST(Shards, HaveNames) {
  EXPECT_EQ(parse_shard("2/5").name(), "2/5");
  EXPECT_EQ(parse_shard("0/5").name(), "5/5");
  for (const char* bad : {"", "3", "6/5", "0/0", "-1/5", "1.5/3", "1/2/3", "a/b"}) {
    EXPECT_THROW(parse_shard(bad), InputError) << bad;
  }
}

}  // namespace
}  // namespace ufv
