#include <deque>

#include "base/error.hpp"
#include "run/messages.hpp"
#include "support.hpp"

namespace ufv {
namespace {

/// So short that the heavier graphs are split.
constexpr double kTinyBatch = 1e-5;

/// Workers in this process. They answer in random order, through the wire format, and each result
/// first passes through `tamper`.
class LocalWorkers final : public Workers {
 public:
  LocalWorkers(const Problem& problem, std::function<void(BatchResult&)> tamper)
      : solver_(problem, kPortableKernel), tamper_(std::move(tamper)) {}

  int size() const override { return 40; }
  void send(int worker, const Batch& batch) override { waiting_.emplace_back(worker, pack(batch)); }
  std::optional<std::pair<int, BatchResult>> receive() override {
    if (waiting_.empty()) return std::nullopt;
    std::swap(waiting_.front(), waiting_[random_.bits() % waiting_.size()]);
    const auto [worker, bytes] = waiting_.front();
    waiting_.pop_front();
    BatchResult result = compute_batch(solver_, unpack_batch(bytes), kNeverCancelled);
    tamper_(result);
    return {{worker, unpack_result(pack(result))}};
  }

 private:
  TaskSolver solver_;
  std::function<void(BatchResult&)> tamper_;
  std::deque<std::pair<int, std::string>> waiting_;
  Random random_{40};
};

bool run_with(RunState& state, const std::function<void(BatchResult&)>& tamper,
              int rounds = 1 << 30) {
  LocalWorkers workers(state.problem, tamper);
  return coordinate(state, "auto", workers, kTinyBatch, [&] { return rounds-- > 0; });
}

void leave_alone(BatchResult& /*result*/) {}

TEST(Run, StopsAndResumesInsideGraphs) {
  for (const char* config :
       {R"({"l": 6})", R"({"l": 6, "k_max": 14})", R"({"l": 5, "engine": "direct"})",
        R"({"l": 4, "model": "scaled", "p": 5})", R"({"l": 5, "d": "symbolic"})",
        R"({"l": 8, "k_max": 0})", R"({"l": 6, "engine": "floating", "d": 2})"}) {
    RunState state = plan_run(problem_of(config));
    bool stopped_inside = false;
    while (!run_with(state, leave_alone, 3)) {
      state = decode(encode(state));
      state.verify();
      for (const auto& [index, graph] : state.progress.open) stopped_inside |= graph.covered > 0;
    }
    EXPECT_TRUE(stopped_inside) << config;
    EXPECT_TRUE(state.progress.table == computed(config).progress.table) << config;
  }
}

struct Fault {
  const char* message;
  /// True once it has struck.
  std::function<bool(BatchResult&)> inject;
};

std::vector<Fault> faults() {
  const auto on_part = [](auto change) {
    return [change](BatchResult& result) {
      return !result.partial_sums.empty() && (change(result.partial_sums), true);
    };
  };
  const auto on_whole = [](auto change) {
    return
        [change](BatchResult& result) { return !result.solved.empty() && (change(result), true); };
  };
  return {
      {"corrupted", on_part([](auto& parts) { ++parts[0].second.result.sums.back(); })},
      {"lost", on_part([](auto& parts) { parts.pop_back(); })},
      {"twice", on_part([](auto& parts) { parts.push_back(parts[0]); })},
      {"corrupted", on_whole([](BatchResult& result) {
         result.table.rows.begin()->second.add(PackedIntegers(Integers{0, 1}));
       })},
      {"lost", on_whole([](BatchResult& result) { result = {}; })},
      {"twice", on_whole([](BatchResult& result) { result.solved.push_back(result.solved[0]); })}};
}

TEST(Run, CatchesEachFaultNamesTheGraphAndRecovers) {
  const Table expected = computed(R"({"l": 6})").progress.table;
  for (const Fault& fault : faults()) {
    RunState state = plan_run(problem_of(R"({"l": 6})"));
    bool struck = false;
    const std::string message = message_of<CheckError>([&] {
      run_with(state, [&](BatchResult& result) { struck = struck || fault.inject(result); });
    });
    EXPECT_TRUE(says(message, fault.message));
    EXPECT_TRUE(says(message, "graph "));
    state = decode(encode(state));
    EXPECT_TRUE(run_with(state, leave_alone));
    EXPECT_TRUE(state.progress.table == expected);
  }
}

TEST(Run, AMiscomputedUnitWithAValidChecksumFailsItsGraph) {
  RunState state = plan_run(problem_of(R"({"l": 6})"));
  bool struck = false;
  const auto miscompute = [&](BatchResult& result) {
    if (result.partial_sums.empty() || std::exchange(struck, true)) return;
    auto& [index, part] = result.partial_sums[0];
    ++part.result.sums[1];
    part = PartialSum::of(state.progress.tasks[index], {{}, part.range, {}, 0}, part.result);
  };
  EXPECT_TRUE(says(message_of<CheckError>([&] { run_with(state, miscompute); }),
                   "(l = 6): a Krawtchouk sum"));
  // The graph begins anew, so it must count with its whole cost again.
  const RunState planned = plan_run(state.problem);
  for (std::size_t i = 0; i < planned.progress.tasks.size(); ++i) {
    if (state.progress.done[i] || state.progress.open.contains(i)) continue;
    EXPECT_EQ(state.progress.tasks[i].cost, planned.progress.tasks[i].cost);
  }
  state = decode(encode(state));
  EXPECT_TRUE(run_with(state, leave_alone));
  EXPECT_TRUE(state.progress.table == computed(R"({"l": 6})").progress.table);
}

TEST(Run, DamageToAnOpenGraphOrAFamilysRowsIsCaught) {
  RunState state = plan_run(problem_of(R"({"l": 8, "k_max": 0})"));
  const auto corrupt = [](BatchResult& result) {
    for (auto& [index, part] : result.partial_sums) {
      if (part.result.rows) ++part.result.rows->labelled[8];
    }
  };
  EXPECT_TRUE(says(message_of<CheckError>([&] { run_with(state, corrupt); }),
                   "family 0/1 (l = 8): a unit was corrupted"));
  EXPECT_NO_THROW(state.verify());

  state = plan_run(problem_of(R"({"l": 6})"));
  state.progress.open[state.progress.tasks.size() - 1].sums = {1};
  EXPECT_TRUE(says(message_of<CheckError>([&] { state.verify(); }), "partial sums do not match"));
}

}  // namespace
}  // namespace ufv
