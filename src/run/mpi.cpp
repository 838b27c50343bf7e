#include "run/mpi.hpp"

#include <mpi.h>

#include <climits>
#include <cstdlib>
#include <deque>
#include <memory>

#include "base/error.hpp"
#include "run/clock.hpp"
#include "run/signals.hpp"
#include "store/config.hpp"

namespace ufv {
namespace {

constexpr int kRoot = 0;
constexpr double kSecondsBetweenPolls = 2e-3;

enum Tag { kProblem, kKernel, kBatch, kDismiss, kReport, kSignal, kFarewell };

struct Message {
  int source;
  int tag;
  std::string bytes;
};

int checked_size(const std::string& bytes) {
  check(bytes.size() <= INT_MAX, "a message between ranks exceeds 2 GB");
  return static_cast<int>(bytes.size());
}

std::optional<Message> poll() {
  int found = 0;
  MPI_Status status;
  // A probe that finds nothing only sets the transfer going, so a second one is worth its cost.
  for (int attempt = 0; attempt < 2 && found == 0; ++attempt) {
    MPI_Iprobe(MPI_ANY_SOURCE, MPI_ANY_TAG, MPI_COMM_WORLD, &found, &status);
  }
  if (found == 0) return std::nullopt;
  int size = 0;
  MPI_Get_count(&status, MPI_BYTE, &size);
  Message message{status.MPI_SOURCE, status.MPI_TAG, std::string(size, '\0')};
  MPI_Recv(message.bytes.data(), size, MPI_BYTE, message.source, message.tag, MPI_COMM_WORLD,
           MPI_STATUS_IGNORE);
  return message;
}

/// Sends without waiting, and keeps the bytes until they are gone.
class Outbox {
 public:
  void send(int rank, Tag tag, std::string bytes) {
    Letter& letter = letters_.emplace_back(Letter{std::move(bytes), MPI_REQUEST_NULL});
    MPI_Isend(letter.bytes.data(), checked_size(letter.bytes), MPI_BYTE, rank, tag, MPI_COMM_WORLD,
              &letter.request);
    is_empty();
  }

  bool is_empty() {
    for (int gone = 0; !letters_.empty(); letters_.pop_front()) {
      MPI_Test(&letters_.front().request, &gone, MPI_STATUS_IGNORE);
      if (gone == 0) return false;
    }
    return true;
  }

  void drain() {
    for (const Backoff backoff; !is_empty();) backoff.wait();
  }

 private:
  struct Letter {
    std::string bytes;
    MPI_Request request;
  };
  std::deque<Letter> letters_;
};

class MpiCrew final : public Crew {
 public:
  explicit MpiCrew(int workers) : workers_(workers) {}

  int size() const override { return workers_; }

  void start(const Problem& problem, const std::string& kernel) override {
    send_to_all(kKernel, kernel);
    send_to_all(kProblem, config_json(problem, 1));
  }

  void send(int worker, const Batch& batch) override {
    outbox_.send(worker + 1, kBatch, pack(batch));
  }

  std::optional<std::pair<int, Report>> receive() override {
    while (const auto message = workers_ > 0 ? poll() : std::nullopt) {
      if (message->tag == kReport) return {{message->source - 1, unpack_report(message->bytes)}};
      note_stop_signal(std::stoi(message->bytes));
    }
    return std::nullopt;
  }

  /// Makes the workers drop what they hold, and takes what is still on its way.
  void dismiss() {
    send_to_all(kDismiss, "");
    Backoff backoff;
    for (int left = workers_; left > 0; backoff.wait()) {
      while (const auto message = poll()) {
        if (message->tag == kFarewell) --left;
        backoff = {};
      }
    }
    outbox_.drain();
  }

 private:
  void send_to_all(Tag tag, const std::string& bytes) {
    for (int rank = 1; rank <= workers_; ++rank) outbox_.send(rank, tag, bytes);
  }

  int workers_;
  Outbox outbox_;
};

class Worker {
 public:
  explicit Worker(int rank) : rank_(rank) {}

  void serve() {
    try {
      for (;;) {
        for (const Backoff backoff; batches_.empty(); backoff.wait()) listen();
        outbox_.send(kRoot, kReport, pack(answer()));
      }
    } catch (const Dismissed&) {
      outbox_.send(kRoot, kFarewell, "");
      outbox_.drain();
    }
  }

 private:
  struct Dismissed {};

  void listen() {
    last_poll_ = seconds_now();
    if (stop_signal() != 0 && !std::exchange(signal_sent_, true)) {
      outbox_.send(kRoot, kSignal, std::to_string(stop_signal()));
    }
    while (auto message = poll()) {
      if (message->tag == kDismiss) throw Dismissed();
      if (message->tag == kKernel) kernel_ = message->bytes;
      if (message->tag == kProblem) problem_ = message->bytes;
      if (message->tag == kBatch) batches_.push_back(std::move(message->bytes));
    }
  }

  /// A failure goes to the root, which alone speaks and decides the exit code.
  Report answer() {
    const std::string batch = std::move(batches_.front());
    batches_.pop_front();
    Report report;
    try {
      const KernelKind& kernel = select_kernel(kernel_);
      if (!engine_) engine_ = std::make_unique<Engine>(parse_config(problem_).problem, kernel);
      report = work_on(*engine_, unpack_batch(batch), [this] {
        if (seconds_now() > last_poll_ + kSecondsBetweenPolls) listen();
      });
      report.kernel = kernel.name;
    } catch (const std::exception& error) {
      const bool is_input = dynamic_cast<const InputError*>(&error) != nullptr;
      report.failure = is_input ? Report::Failure::input : Report::Failure::check;
      report.message = "rank " + std::to_string(rank_) + ": " + error.what();
    }
    return report;
  }

  int rank_;
  std::string kernel_;
  std::string problem_;
  std::unique_ptr<Engine> engine_;
  std::deque<std::string> batches_;
  Outbox outbox_;
  double last_poll_ = 0;
  bool signal_sent_ = false;
};

}  // namespace

int run_on_ranks(int& argc, char**& argv, const std::function<int(Crew&)>& root) {
  // Without mpirun, Open MPI 4 would start a daemon, and fail where it finds no ssh.
  ::setenv("OMPI_MCA_ess_singleton_isolated", "1", 0);
  int provided = 0;
  MPI_Init_thread(&argc, &argv, MPI_THREAD_FUNNELED, &provided);  // the folder's lock has a thread
  int rank = 0;
  int ranks = 0;
  MPI_Comm_rank(MPI_COMM_WORLD, &rank);
  MPI_Comm_size(MPI_COMM_WORLD, &ranks);
  int code = 0;
  if (rank == kRoot) {
    MpiCrew crew(ranks - 1);
    code = root(crew);
    crew.dismiss();
  } else {
    Worker(rank).serve();
  }
  MPI_Finalize();
  return code;
}

}  // namespace ufv
