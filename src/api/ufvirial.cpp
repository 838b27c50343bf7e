// How the public library gets a result, and reads its coefficients: equation (6) of docs/method.md.
#include "ufvirial/ufvirial.hpp"

#include <dlfcn.h>
#include <fmt/format.h>

#include <charconv>
#include <future>
#include <map>
#include <utility>

#include "api/result_data.hpp"
#include "base/clock.hpp"
#include "base/global_lock.hpp"
#include "config/config.hpp"
#include "config/paths.hpp"
#include "load/packed_set.hpp"
#include "load/sources.hpp"
#include "questions/coefficients/coefficients.hpp"
#include "run/coordinator.hpp"
#include "run/plan.hpp"

namespace ufvirial {
namespace {

void require(bool holds, const char* message) {
  if (!holds) throw std::invalid_argument(message);
}

/// The address of this tells in which file the library lies.
const char kAnchor = 0;

constexpr std::chrono::duration<double> kReportInterval{0.05};

/// Lists the tasks on another thread, so that `progress` can end that too.
ufv::RunState plan(const ufv::Problem& problem, const std::function<void(double)>& progress) {
  ufv::Cancellation cancellation;
  auto planned = std::async(std::launch::async, [&] {
    const ufv::Interruptible interruptible([&] { cancellation.check(); },
                                           ufv::Interruptible::Waits::never);
    return ufv::plan_run(problem);
  });
  try {
    while (planned.wait_for(kReportInterval) != std::future_status::ready) progress(0);
  } catch (...) {
    cancellation.request();
    throw;
  }
  return planned.get();
}

constexpr std::string_view kShippedBytes = "shipped";

/// The bytes of a result with a symbolic d begin with this, and with those of the d that it is
/// taken at.
constexpr std::string_view kDimensionMark = "d";

ufv::Decimal decimal_of(const ufv::QueriedResult& queried, int l, int k, int digits) {
  ufv::require_digits(queried.problem(), digits);
  return ufv::unrounded_coefficients(queried, l, digits)[k];
}

void require_numeric(const ufv::Problem& problem) {
  require(!problem.is_symbolic(),
          "the library needs a result with a numeric d. Open a run with a symbolic one together "
          "with a d");
}

ufv::SharedCoefficients open_set(const std::string& folder) {
  require(folder.find('\0') == std::string::npos, "a path cannot hold a zero byte");
  return ufv::open_coefficients(folder);
}

enum class ShippedKind { virial, integers, pair_correlation };

/// Reads or computes each set once.
ufv::SharedCoefficients shipped_set(ShippedKind kind, int d) {
  const ufv::HeldLock lock(ufv::GlobalLock::shipped_tables);
  // It is never destroyed, since other threads may still be at work while a process exits.
  static auto* const kLoaded = new std::map<std::pair<ShippedKind, int>, ufv::SharedCoefficients>;
  ufv::SharedCoefficients& set = (*kLoaded)[{kind, d}];
  if (set) return set;
  Dl_info library{};
  ::dladdr(&kAnchor, &library);
  const ufv::ShippedData data(std::filesystem::canonical(library.dli_fname));
  return set = kind == ShippedKind::virial     ? data.virial(d)
               : kind == ShippedKind::integers ? data.with_integers(d)
                                               : data.pair_correlation(d);
}

/// Returns the run that has all of the default order.
const ufv::Origin& main_origin(const ufv::CoefficientSet& set) {
  for (const ufv::Origin& origin : set.origins()) {
    const ufv::Problem problem = ufv::parse_config(origin.config).problem;
    if (problem.l == set.default_order(false) && !problem.is_truncated(problem.l) &&
        problem.is_sampled() == set.problem().is_sampled())
      return origin;
  }
  return set.origins().at(0);
}

}  // namespace

std::string version() { return ufv::program_version(); }

Result::Result(std::shared_ptr<const Data> data) : data_(std::move(data)) {}

Result Result::compute(const std::string& config) {
  return compute_with_progress(config, [](double /*done*/) {});
}

Result Result::compute_with_progress(const std::string& config,
                                     const std::function<void(double)>& progress) {
  return translating([&] {
    const ufv::Problem problem = ufv::parse_config(config).problem;
    require_numeric(problem);
    const double start = ufv::seconds_now();
    ufv::RunState run = plan(problem, progress);
    run.provenance.note_start();
    ufv::Workers nobody;
    double next_report = 0;
    ufv::coordinate(run, "auto", nobody, 1, [&] {
      if (ufv::seconds_now() < next_report) return true;
      progress(run.progress.fraction_done());
      next_report = ufv::seconds_now() + kReportInterval.count();
      return true;
    });
    run.provenance.saved = ufv::timestamp();
    run.provenance.ranks = 1;
    run.provenance.wall_seconds = ufv::seconds_now() - start;
    run.verify();
    return Result(std::make_shared<const Data>(Data{ufv::coefficients_of(std::move(run))}));
  });
}

Result Result::shipped() { return shipped(3); }

Result Result::shipped(int d) {
  return translating([&] {
    return Result(std::make_shared<const Data>(Data{
        shipped_set(ShippedKind::virial, ufv::shipped_dimension(static_cast<double>(d))), true}));
  });
}

ufv::QueriedResult Result::Data::with_integers() const {
  if (!is_shipped || set->problem().d() == 3) return queried();
  return ufv::QueriedResult(shipped_set(ShippedKind::integers, set->problem().d()));
}

ufv::QueriedResult Result::Data::with_pair_correlation() const {
  if (!is_shipped) return queried();
  return ufv::QueriedResult(shipped_set(ShippedKind::pair_correlation, set->problem().d()));
}

Result Result::open(const std::string& folder) {
  return translating([&] {
    const ufv::SharedCoefficients set = open_set(folder);
    require_numeric(set->problem());
    return Result(std::make_shared<const Data>(Data{set}));
  });
}

Result Result::open_at_dimension(const std::string& folder, double d) {
  return translating([&] {
    const Data data{open_set(folder), false, d};
    data.queried();  // It checks d.
    return Result(std::make_shared<const Data>(data));
  });
}

std::string Result::to_bytes() const {
  if (data_->is_shipped) return fmt::format("{}{}", kShippedBytes, d());
  return translating([&] {
    const std::string set = ufv::pack_set(*data_->set);
    return data_->d ? fmt::format("{}{} {}", kDimensionMark, *data_->d, set) : set;
  });
}

Result Result::from_bytes(const std::string& bytes) {
  if (bytes.starts_with(kShippedBytes)) {
    int d = 3;
    std::from_chars(bytes.data() + kShippedBytes.size(), bytes.data() + bytes.size(), d);
    return shipped(d);
  }
  return translating([&] {
    Data data;
    const bool has_d = bytes.starts_with(kDimensionMark);
    if (has_d)
      std::from_chars(&bytes[kDimensionMark.size()], bytes.data() + bytes.size(), data.d.emplace());
    data.set = ufv::unpack_set(has_d ? bytes.substr(bytes.find(' ') + 1) : bytes);
    return Result(std::make_shared<const Data>(data));
  });
}

std::string read_config(const std::string& file) {
  return translating([&] {
    const ufv::Config config = ufv::read_config(ufv::with_home(file), false);
    return ufv::config_text(config.problem, config.digits);
  });
}

std::string Result::describe() const {
  return translating([&] {
    const std::string text = data_->set->describe(order());
    return data_->set->problem().is_symbolic() ? fmt::format("{}; taken at d = {}", text, d())
                                               : text;
  });
}

double Result::d() const { return data_->d ? *data_->d : data_->set->problem().d(); }

std::string Result::config() const {
  return translating([&] { return main_origin(*data_->set).config; });
}

std::string Result::provenance() const {
  return translating([&] { return main_origin(*data_->set).provenance; });
}

int Result::order() const { return data_->set->default_order(false); }

int Result::top_power(int l) const {
  require(2 <= l && l <= data_->set->highest_order(), "l must be from 2 to the result's order");
  return data_->set->top_power(l);
}

bool Result::is_approximate() const { return !data_->set->problem().is_proven(); }

bool Result::is_proven(int l, int k) const {
  require(0 <= k && k <= top_power(l), "k must be from 0 to top_power(l)");
  return k < data_->set->proven_count(l);
}

std::string Result::coefficient(int l, int k, int digits) const {
  is_proven(l, k);
  return translating([&] { return decimal_of(data_->queried(), l, k, digits).text; });
}

std::string Result::coefficient_error(int l, int k, int digits) const {
  is_proven(l, k);
  return translating([&] {
    return decimal_of(data_->queried(), l, k, digits)
        .error.value_or(data_->set->problem().is_approximate() ? "NaN" : "0");
  });
}

double Result::virial_coefficient_error(int l, double A) const {
  top_power(l);
  return translating([&] { return ufv::virial_coefficients(data_->queried(), l, {A})[0].error; });
}

double Result::virial_coefficient(int l, double A) const { return virial_coefficients(l, {A})[0]; }

std::vector<double> Result::virial_coefficients(int l, const std::vector<double>& A) const {
  top_power(l);
  return translating([&] {
    std::vector<double> values;
    for (const ufv::Uncertain& one : ufv::virial_coefficients(data_->queried(), l, numbers_of(A)))
      values.push_back(one.value);
    return values;
  });
}

}  // namespace ufvirial
