#include "run/coordinator.hpp"

#include <algorithm>

#include "base/error.hpp"
#include "run/clock.hpp"
#include "run/dealer.hpp"

namespace ufv {
namespace {

/// How long the root computes before it looks after the others again.
constexpr double kSecondsBetweenRounds = 5e-4;

struct Interrupted {};

class Coordinator {
 public:
  Coordinator(Record& record, const KernelKind& kernel, Crew& crew, double longest,
              const std::function<bool()>& carry_on)
      : record_(record),
        kernel_(kernel),
        engine_(record.problem, kernel),
        crew_(crew),
        dealer_(engine_, record.ledger, crew.size() + 1, longest),
        carry_on_(carry_on) {}

  void run() {
    for (int round = 0; round < kBatchesInHand; ++round) {
      for (int worker = 0; worker < crew_.size(); ++worker) deal(worker);
    }
    for (Batch batch = dealer_.next(); !batch.empty(); batch = dealer_.next()) compute(batch);
    for (Backoff backoff; under_way_ > 0; backoff.wait()) {
      if (attend()) backoff = {};
    }
  }

 private:
  void deal(int worker) {
    const Batch batch = dealer_.next();
    if (batch.empty()) return;
    crew_.send(worker, batch);
    ++under_way_;
  }

  void take(Report report) {
    dealer_.calibrate(report.cost, report.seconds);
    reduce(engine_, std::move(report), record_);
  }

  void compute(const Batch& batch) {
    double attending = 0;
    Report report = work_on(engine_, batch, [&] {
      const double now = seconds_now();
      if (now < last_round_ + kSecondsBetweenRounds) return;
      attend();
      last_round_ = seconds_now();
      attending += last_round_ - now;
    });
    report.seconds -= attending;
    report.kernel = kernel_.name;
    take(std::move(report));
  }

  /// True if any report had come in.
  bool attend() {
    for (bool any = false;; any = true) {
      if (!carry_on_()) throw Interrupted();
      auto message = crew_.receive();
      if (!message) return any;
      --under_way_;
      deal(message->first);
      take(std::move(message->second));
    }
  }

  Record& record_;
  const KernelKind& kernel_;
  Engine engine_;
  Crew& crew_;
  Dealer dealer_;
  const std::function<bool()>& carry_on_;
  long under_way_ = 0;
  double last_round_ = 0;
};

}  // namespace

void reduce(const Engine& engine, Report report, Record& record) {
  if (report.failure == Report::Failure::input) throw InputError(report.message);
  if (report.failure == Report::Failure::check) throw CheckError(report.message);
  record.ledger.accept(std::move(report.solved), std::move(report.table));
  for (const auto& [index, part] : report.parts) record.ledger.accept(engine, index, part);
  record.provenance.core_seconds += report.seconds;
  record.provenance.note_kernels(report.kernel);
}

bool coordinate(Record& record, const std::string& kernel, Crew& crew, double longest,
                const std::function<bool()>& carry_on) {
  Coordinator coordinator(record, select_kernel(kernel), crew, longest, carry_on);
  crew.start(record.problem, kernel);
  try {
    coordinator.run();
  } catch (const Interrupted&) {
    return record.is_finished();
  }
  for (std::size_t index = 0; index < record.ledger.tasks.size(); ++index) {
    if (record.ledger.is_pending(index)) {
      throw CheckError(describe(record.ledger.tasks[index]) + ": a unit was lost");
    }
  }
  return true;
}

}  // namespace ufv
