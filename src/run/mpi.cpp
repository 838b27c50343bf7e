// What the root and the workers say to each other, and the workers' loop.
#include "run/mpi.hpp"

#include <cstdio>
#include <cstdlib>
#include <thread>

#include "base/clock.hpp"
#include "config/config.hpp"
#include "run/compute_thread.hpp"
#include "run/launcher.hpp"
#include "run/messages.hpp"
#include "run/mpi_channel.hpp"
#include "run/signals.hpp"

namespace ufv {
namespace {

constexpr int kRoot = 0;
/// At the end, the root waits this long for a worker before it takes it to be cut off.
constexpr double kPatienceSeconds = 20;

enum Tag {
  // From the root:
  kKernel,
  kProblem,
  kBatch,
  kStop,
  // From a worker:
  kResult,
  kSignalArrived,
  kWorkerStopped
};

class MpiWorkers final : public Workers {
 public:
  explicit MpiWorkers(int count) : count_(count) {}

  int size() const override { return count_; }

  void start(const Problem& problem, const std::string& kernel) override {
    send_to_all(kKernel, kernel);
    send_to_all(kProblem, config_text(problem, 1));
  }

  void send(int worker, const Batch& batch) override {
    channel_.send(worker + 1, kBatch, pack(batch));
  }

  std::optional<std::pair<int, BatchResult>> receive() override {
    while (const auto message = count_ > 0 ? channel_.receive() : std::nullopt) {
      if (message->tag == kResult) return {{message->rank - 1, unpack_result(message->bytes)}};
      note_stop_signal(std::stoi(message->bytes));
    }
    return std::nullopt;
  }

  bool is_transferring() override { return channel_.is_transferring(); }

  /// Makes the workers drop their batches, and discards what is still on its way from them.
  /// Returns false if some of them do not answer.
  bool stop() {
    send_to_all(kStop, "");
    Backoff backoff;
    double last_heard = seconds_now();
    for (int running = count_; running > 0 || channel_.is_transferring();) {
      const std::optional<Message> message = channel_.receive();
      if (message && message->tag == kWorkerStopped) --running;
      if (message || channel_.is_transferring()) backoff = {};
      if (message) last_heard = seconds_now();
      if (seconds_now() > last_heard + kPatienceSeconds) return false;
      if (!message) std::this_thread::sleep_for(backoff.pause());
    }
    return true;
  }

 private:
  void send_to_all(Tag tag, const std::string& bytes) {
    for (int rank = 1; rank <= count_; ++rank) channel_.send(rank, tag, bytes);
  }

  int count_;
  MpiChannel channel_;
};

/// The main thread of a worker. It passes batches to the compute thread, and results to the root.
class Worker {
 public:
  explicit Worker(int rank) : rank_(rank) {}

  void serve() {
    while (read_messages()) {
      pass_on_signal();
      if (channel_.is_transferring()) backoff_ = {};
      if (!thread_) {
        std::this_thread::sleep_for(backoff_.pause());
      } else if (auto result = thread_->take_result(backoff_.pause())) {
        send_result(*result);
      }
    }
    channel_.send(kRoot, kWorkerStopped, "");
    while (channel_.is_transferring()) std::this_thread::sleep_for(Backoff().pause());
  }

 private:
  /// Returns false once the root has said to stop.
  bool read_messages() {
    while (const std::optional<Message> message = channel_.receive()) {
      backoff_ = {};
      if (message->tag == kStop) return false;
      if (message->tag == kKernel) kernel_ = message->bytes;
      if (message->tag == kProblem) thread_.emplace(parse_config(message->bytes).problem, kernel_);
      if (message->tag == kBatch) thread_->submit(unpack_batch(message->bytes));
    }
    return true;
  }

  void pass_on_signal() {
    const std::optional<int> signal = stop_signal();
    if (!signal || std::exchange(signal_sent_, true)) return;
    channel_.send(kRoot, kSignalArrived, std::to_string(*signal));
  }

  void send_result(BatchResult& result) {
    if (result.failure) result.failure->message.insert(0, "rank " + std::to_string(rank_) + ": ");
    channel_.send(kRoot, kResult, pack(result));
    backoff_ = {};
  }

  int rank_;
  std::string kernel_;
  std::optional<ComputeThread> thread_;
  MpiChannel channel_;
  Backoff backoff_;
  bool signal_sent_ = false;
};

}  // namespace

int run_on_ranks(int& argc, char**& argv, const std::function<int(Workers&)>& root) {
  // Without mpirun, Open MPI 4 would start a daemon, and fail where it finds no ssh.
  ::setenv("OMPI_MCA_ess_singleton_isolated", "1", 0);
  // With this, UCX leaves SIGHUP alone while it starts. Its default is to take it for debugging.
  ::setenv("UCX_DEBUG_SIGNO", "0", 0);
  int provided = 0;
  // A rank has several threads, but only the main one calls MPI.
  MPI_Init_thread(&argc, &argv, MPI_THREAD_FUNNELED, &provided);
  catch_stop_signals();
  int rank = 0;
  int ranks = 0;
  MPI_Comm_rank(MPI_COMM_WORLD, &rank);
  MPI_Comm_size(MPI_COMM_WORLD, &ranks);
  int code = 0;
  if (const std::optional<std::string> fault = ranks == 1 ? wrong_launcher() : std::nullopt) {
    std::fprintf(stderr, "uf-virial-mpi: error: %s\n", fault->c_str());
    code = 2;
  } else if (rank == kRoot) {
    MpiWorkers workers(ranks - 1);
    code = root(workers);
    if (!workers.stop()) {
      std::fputs(
          "uf-virial-mpi: error: some ranks do not answer, so the job is aborted. Their host or "
          "link may be down. What was reported as saved is safe\n",
          stderr);
      MPI_Abort(MPI_COMM_WORLD, 1);
    }
  } else {
    Worker(rank).serve();
  }
  MPI_Finalize();
  return code;
}

}  // namespace ufv
