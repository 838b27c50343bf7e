// How the public library gets a result, and reads its coefficients: equation (6) of docs/method.md.
#include "ufvirial/ufvirial.hpp"

#include <dlfcn.h>

#include <cmath>
#include <future>
#include <sstream>
#include <utility>

#include "api/result_data.hpp"
#include "base/clock.hpp"
#include "config/config.hpp"
#include "config/paths.hpp"
#include "run/coordinator.hpp"
#include "run/shards.hpp"
#include "store/find_run.hpp"
#include "sums/coefficients.hpp"

#include "thermo/virial_series.hpp"

namespace ufvirial {
namespace {

void require(bool holds, const char* message) {
  if (!holds) throw std::invalid_argument(message);
}

double to_double(const std::string& decimal) {
  std::istringstream text(decimal);
  text.imbue(std::locale::classic());
  double value = 0;
  text >> value;
  return value;
}

/// The address of this tells in which file the library lies.
const char kAnchor = 0;

constexpr std::chrono::duration<double> kReportInterval{0.05};

/// Lists the tasks on another thread, so that `progress` can end that too.
ufv::RunState plan(const ufv::Problem& problem, const std::function<void(double)>& progress) {
  ufv::Cancellation cancellation;
  auto planned =
      std::async(std::launch::async, [&] { return ufv::plan_run(problem, {}, cancellation); });
  try {
    while (planned.wait_for(kReportInterval) != std::future_status::ready) progress(0);
  } catch (...) {
    cancellation.request();
    throw;
  }
  return planned.get();
}

void require_numeric(const ufv::Problem& problem) {
  require(!problem.is_symbolic(), "the library needs a result with a numeric d");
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
    Data data{plan(problem, progress)};
    ufv::Workers nobody;
    double next_report = 0;
    ufv::coordinate(data, "auto", nobody, 1, [&] {
      if (ufv::seconds_now() < next_report) return true;
      progress(data.progress.fraction_done());
      next_report = ufv::seconds_now() + kReportInterval.count();
      return true;
    });
    data.verify();
    return Result(std::make_shared<const Data>(std::move(data)));
  });
}

Result Result::shipped() {
  static const Result kShipped = translating([] {
    Dl_info library{};
    ::dladdr(&kAnchor, &library);
    const auto load = [&](ufv::InputResult::Need need) {
      return ufv::load_run(ufv::shipped_table(std::filesystem::canonical(library.dli_fname), need))
          .contents;
    };
    return Result(std::make_shared<const Data>(Data{
        load(ufv::InputResult::Need::coefficients),
        std::make_shared<const ufv::RunState>(load(ufv::InputResult::Need::pair_correlation))}));
  });
  return kShipped;
}

Result Result::open(const std::string& folder) {
  return translating([&] {
    require(folder.find('\0') == std::string::npos, "a path cannot hold a zero byte");
    Data data{ufv::load_run(folder).contents};
    require(data.is_result(), "the run is unfinished, or is only one shard");
    require_numeric(data.problem);
    return Result(std::make_shared<const Data>(std::move(data)));
  });
}

std::string read_config(const std::string& file) {
  return translating([&] {
    const ufv::Config config = ufv::read_config(ufv::with_home(file), false);
    return ufv::config_text(config.problem, config.digits);
  });
}

std::string Result::describe() const { return data_->problem.describe(); }

int Result::order() const { return data_->problem.l; }

int Result::top_power(int l) const {
  require(2 <= l && l <= order(), "l must be from 2 to the result's order");
  return data_->problem.top_power(ufv::pair_count(l));
}

bool Result::is_approximate() const { return !data_->problem.is_proven(); }

std::string Result::coefficient(int l, int k, int digits) const {
  require(0 <= k && k <= top_power(l), "k must be from 0 to top_power(l)");
  translating([&] { ufv::require_digits(data_->problem, digits); });
  return ufv::Coefficients(data_->problem, data_->progress.table, l).decimals(digits)[k];
}

std::string Result::coefficient_error(int l, int k, int digits) const {
  coefficient(l, k, digits);
  return ufv::Coefficients(data_->problem, data_->progress.table, l)
      .values(digits)[k]
      .error.value_or("0");
}

double Result::virial_coefficient_error(int l, double A) const {
  const double value = virial_coefficient(l, A);
  if (!data_->problem.is_floating()) return 0;
  const ufv::Coefficients coefficients(data_->problem, data_->progress.table, l);
  return to_double(coefficients.value_at(A, 25).error.value()) + std::abs(value) * 0x1p-52;
}

double Result::virial_coefficient(int l, double A) const { return virial_coefficients(l, {A})[0]; }

std::vector<double> Result::virial_coefficients(int l, const std::vector<double>& A) const {
  top_power(l);
  return translating([&] {
    const ufv::Arguments arguments{{}, {{"--A", A}}};
    // The limits of the command line are narrower than those that this function has always had.
    const bool is_plain = std::all_of(
        A.begin(), A.end(), [](double value) { return std::isfinite(value) && value >= 0; });
    const ufv::InputResult input(arguments, data_, ufv::InputResult::Need::coefficients, "");
    if (!is_plain) input.attractions();
    const ufv::Coefficients coefficients(data_->problem, data_->progress.table, l);
    std::vector<double> values;
    for (const double value : A) {
      if (value != 0) input.require_attraction("A");
      ufv::require_whole(data_->problem, l, value);
      values.push_back(to_double(coefficients.value_at(value, 25).text));
    }
    return values;
  });
}

}  // namespace ufvirial
