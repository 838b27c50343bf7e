// Replays the real LoadBalancer on many simulated ranks, against costs measured on this core.
//
// The balancer's own time is measured as it runs. A rank's time is the true number of terms of its
// batch, times the measured rate, times a random factor. The network is assumed.
#include <fmt/format.h>

#include <queue>
#include <random>

#include "base/clock.hpp"
#include "config/config.hpp"
#include "engine/costs.hpp"
#include "root_costs.hpp"
#include "run/messages.hpp"
#include "run/plan.hpp"
#include "store/hdf5/hdf5_file.hpp"
#include "work/load_balancer.hpp"

namespace ufv {
namespace {

constexpr double kLatency = 20e-6;
constexpr double kRootPerMessage = 5e-6;
constexpr double kNoise = 0.15;
constexpr double kCheckpointSeconds = 300;

/// The cost of each whole task once it is laid out, which the balancer does not know.
std::vector<double> true_costs(const TaskSolver& solver, const Progress& progress) {
  std::vector<double> costs;
  for (const Task& task : progress.tasks) {
    // Only symmetry makes the two differ.
    if (task.family() != nullptr || symmetry_number(task.graph()) <= 2) {
      costs.push_back(task.cost);
      continue;
    }
    const Numbering numbering = solver.number_terms(task);
    costs.push_back(cost::kGraphSetup +
                    solver.cut(task, numbering, {0, numbering.count}, 1e99)[0].cost);
  }
  return costs;
}

/// The root only serves here, so its own share of the work counts as lost.
class Replay {
 public:
  Replay(const TaskSolver& solver, Progress progress, const std::vector<double>& whole,
         const RootCosts& costs, int ranks)
      : progress_(std::move(progress)), whole_(whole), costs_(costs), free_at_(ranks - 1) {
    const double start = seconds_now();
    LoadBalancer balancer(solver, progress_, ranks, 1);
    now = seconds_now() - start;
    for (int round = 0; round < kBatchesInHand; ++round) {
      for (int worker = 0; worker < ranks - 1; ++worker) deal(balancer, worker);
    }
    for (double next_save = kCheckpointSeconds; !reports_.empty();) {
      const Arrival result = reports_.top();
      reports_.pop();
      now = std::max(now, result.time);
      deal(balancer, result.worker);
      balancer.calibrate(result.cost, result.seconds);
      spend(kRootPerMessage + result.to_reduce);
      if (now < next_save) continue;
      spend(costs.copy);
      next_save = now + costs.full_save + kCheckpointSeconds;
      saving_until_ = now + costs.full_save;
    }
  }

  double now = 0;
  double work = 0;
  double root_busy = 0;
  double idle_in_saves = 0;
  long batches = 0;

 private:
  struct Arrival {
    double time;
    int worker;
    double cost;
    double seconds;
    double to_reduce;
    bool operator<(const Arrival& other) const { return time > other.time; }
  };

  /// While a save is written, its thread takes half of the root's core.
  void spend(double seconds) {
    if (now < saving_until_) seconds *= 2;
    now += seconds;
    root_busy += seconds;
  }

  void deal(LoadBalancer& balancer, int worker) {
    const double start = seconds_now();
    const Batch batch = balancer.next();
    if (batch.empty() || pack(batch).empty()) return;
    spend(seconds_now() - start + kRootPerMessage);
    Arrival result{0, worker, 0, 0, 0};
    for (const WorkUnit& unit : batch) {
      result.cost += unit.cost();
      result.seconds += (unit.terms ? unit.cost() : whole_[unit.index]) * costs_.per_cost;
      result.to_reduce += unit.terms ? costs_.per_part : costs_.per_graph;
    }
    result.seconds *= std::uniform_real_distribution(1 - kNoise, 1 + kNoise)(random_);
    if (now < saving_until_ + 2) idle_in_saves += std::max(0.0, now + kLatency - free_at_[worker]);
    free_at_[worker] = std::max(free_at_[worker], now + kLatency) + result.seconds;
    result.time = free_at_[worker] + kLatency;
    reports_.push(result);
    work += result.seconds;
    ++batches;
  }

  Progress progress_;
  const std::vector<double>& whole_;
  const RootCosts& costs_;
  std::vector<double> free_at_;
  std::priority_queue<Arrival> reports_;
  std::mt19937_64 random_{1};
  double saving_until_ = -10;
};

void report_on(int l) {
  Problem problem;
  problem.l = l;
  if (l > 10) {
    problem =
        parse_config(fmt::format(R"({{"l": {}, "k_max": 0, "engine": "floating"}})", l)).problem;
  }
  const double start = seconds_now();
  RunState state = plan_run(problem);
  const double planning = seconds_now() - start;
  const RootCosts costs = measure_root_costs(state);
  fmt::print(
      "l = {}, measured: planning {:.2f} s; the root takes {:.1f} us a graph and {:.1f} us a unit; "
      "the copy for a save {:.3f} s, the save {:.3f} s, result {:.2f} s\n",
      l, planning, costs.per_graph * 1e6, costs.per_part * 1e6, costs.copy, costs.full_save,
      costs.last_save);
  const TaskSolver solver(problem, kPortableKernel);
  // Order 10 has some 10^8 batches. So only a share of its graphs is replayed, and that time is
  // scaled up.
  const std::size_t stride = l == 10 ? 256 : 1;
  Progress share;
  for (std::size_t i = 0; i < state.progress.tasks.size(); i += stride)
    share.add_task(state.progress.tasks[i]);
  state.progress = std::move(share);
  const auto scale = static_cast<double>(stride);
  const std::vector<double> whole = true_costs(solver, state.progress);
  for (const int ranks : l < 10 ? std::vector{256, 4096} : std::vector{4096}) {
    const Replay replay(solver, state.progress, whole, costs, ranks);
    const double total = planning + scale * replay.now + costs.last_save;
    fmt::print(
        "l = {}, {} ranks, simulated: {:.2f} s in all, efficiency {:.1f}%; {:.2f} s dealing, "
        "efficiency {:.1f}%; {} batches, root busy {:.2f} s; ranks idle in saves for {:.3f}% of "
        "the time\n",
        l, ranks, total, 100 * scale * replay.work / ranks / total, scale * replay.now,
        100 * replay.work / ranks / replay.now, stride * replay.batches, scale * replay.root_busy,
        100 * replay.idle_in_saves / ranks / replay.now);
  }
}

}  // namespace
}  // namespace ufv

// The arguments are the orders, by default 8 and 9. Those above 10 are of pure repulsion.
int main(int argc, char** argv) {
  ufv::prepare_hdf5();
  if (argc == 1) {
    ufv::report_on(8);
    ufv::report_on(9);
  }
  for (int i = 1; i < argc; ++i) ufv::report_on(std::stoi(argv[i]));
}
