// Deals batches and reduces their results, one step at a time.
#include "run/coordinator.hpp"

#include "base/error.hpp"

namespace ufv {
namespace {

/// With more workers than this, the root's own share is below 0.5%, and serving them is worth more.
constexpr int kMostWorkersBesideAComputingRoot = 200;

}  // namespace

Coordinator::Coordinator(RunState& state, const std::string& kernel, Workers& workers,
                         double longest)
    : state_(state),
      workers_(workers),
      solver_(state.problem, select_kernel(kernel)),
      balancer_(solver_, state.progress, workers.size() + 1, longest),
      thread_(state.problem, kernel),
      contacts_(workers.size() + 1) {
  workers_.start(state.problem, kernel);
  for (int round = 0; round < kBatchesInHand; ++round) {
    for (int worker = 0; worker < workers_.size(); ++worker) deal(worker);
    if (workers_.size() <= kMostWorkersBesideAComputingRoot) deal(own_thread());
  }
}

void Coordinator::step() {
  auto arrival = next_result();
  if (!arrival) return;
  auto& [worker, result] = *arrival;
  backoff_ = {};
  --under_way_;
  contacts_[worker] = {contacts_[worker].batches - 1};
  balancer_.calibrate(result.cost, result.seconds);
  deal(worker);
  reduce(solver_, std::move(result), state_);
  has_results_ = true;
  if (is_finished()) check_nothing_is_lost();
}

std::optional<std::pair<int, BatchResult>> Coordinator::next_result() {
  std::optional<BatchResult> own = thread_.take_result();
  if (!own) {
    if (auto other = workers_.receive()) return other;
    if (workers_.is_transferring()) backoff_ = {};
    own = thread_.take_result(backoff_.pause());
  }
  if (!own) return std::nullopt;
  return std::pair{own_thread(), std::move(*own)};
}

void Coordinator::deal(int worker) {
  Batch batch = balancer_.next();
  if (batch.empty()) return;
  if (under_way_++ == 0) first_batch_seconds_ = batch.front().cost() / balancer_.speed();
  ++contacts_[worker].batches;
  if (worker == own_thread()) {
    thread_.submit(std::move(batch));
  } else {
    workers_.send(worker, batch);
  }
}

std::optional<int> Coordinator::newly_silent_rank(double seconds) {
  const double now = seconds_now();
  if (now < next_roll_call_) return std::nullopt;
  next_roll_call_ = now + 1;
  for (int worker = 0; worker < workers_.size(); ++worker) {
    Contact& contact = contacts_[worker];
    if (contact.batches > 0 && now > contact.last_heard + seconds &&
        !std::exchange(contact.is_reported, true))
      return worker + 1;
  }
  return std::nullopt;
}

void Coordinator::check_nothing_is_lost() const {
  const Progress& progress = state_.progress;
  for (std::size_t index = 0; index < progress.tasks.size(); ++index) {
    if (progress.is_pending(index))
      throw CheckError(progress.tasks[index].describe() + ": a unit was lost");
  }
}

bool coordinate(RunState& state, const std::string& kernel, Workers& workers, double longest,
                const std::function<bool()>& keep_going) {
  Coordinator coordinator(state, kernel, workers, longest);
  while (!coordinator.is_finished() && keep_going()) coordinator.step();
  return state.is_finished();
}

void reduce(const TaskSolver& solver, BatchResult result, RunState& state) {
  if (result.failure && result.failure->is_input_error) throw InputError(result.failure->message);
  if (result.failure) throw CheckError(result.failure->message);
  state.progress.accept(std::move(result.solved), std::move(result.table));
  for (auto& [index, part] : result.partial_sums)
    state.progress.accept(solver, index, std::move(part));
  state.provenance.core_seconds += result.core_seconds;
  state.provenance.note_kernels(result.kernel);
}

}  // namespace ufv
