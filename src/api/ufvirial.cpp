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

const ufv::Arguments kNoArguments{};

/// `data` is a Result::Data, which only Result itself may name.
template <class Data>
ufv::InputResult input_of(const Data& data, const ufv::Arguments& arguments = kNoArguments) {
  return {arguments, data, ufv::InputResult::Need::model, "", data->stored};
}

ufv::Decimal decimal_of(const ufv::InputResult& input, int l, int k, int digits) {
  translating([&] { ufv::require_digits(input.problem(), digits); });
  return input.values(l, digits)[k];
}

/// This many digits decide a double.
constexpr int kDoubleDigits = 25;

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
    const ufv::Path binary = std::filesystem::canonical(library.dli_fname);
    const auto load = [&](ufv::InputResult::Need need) {
      return ufv::load_run(ufv::shipped_table(binary, need)).contents;
    };
    return Result(std::make_shared<const Data>(
        Data{load(ufv::InputResult::Need::coefficients),
             std::make_shared<const ufv::RunState>(load(ufv::InputResult::Need::pair_correlation)),
             ufv::shipped_decimals(binary)}));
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

std::string Result::describe() const {
  return data_->problem.describe() + (data_->stored ? "; higher orders from shipped decimals" : "");
}

int Result::order() const { return input_of(data_).order(); }

int Result::top_power(int l) const {
  require(2 <= l && l <= input_of(data_).highest_order(), "l must be from 2 to the result's order");
  return l > data_->problem.l ? static_cast<int>(data_->stored->at(l).decimals.size()) - 1
                              : data_->problem.top_power(ufv::pair_count(l));
}

bool Result::is_approximate() const {
  return !data_->problem.is_proven() || input_of(data_).has_estimates();
}

bool Result::is_proven(int l, int k) const {
  require(0 <= k && k <= top_power(l), "k must be from 0 to top_power(l)");
  return l > data_->problem.l ? !data_->stored->at(l).decimals[k].error
                              : data_->problem.is_proven();
}

std::string Result::coefficient(int l, int k, int digits) const {
  is_proven(l, k);
  return decimal_of(input_of(data_), l, k, digits).text;
}

std::string Result::coefficient_error(int l, int k, int digits) const {
  is_proven(l, k);
  return decimal_of(input_of(data_), l, k, digits).error.value_or("0");
}

double Result::virial_coefficient_error(int l, double A) const {
  const double value = virial_coefficient(l, A);
  const auto error = input_of(data_).values_at(l, {A}, kDoubleDigits)[0].error;
  return error ? to_double(*error) + std::abs(value) * 0x1p-52 : 0;
}

double Result::virial_coefficient(int l, double A) const { return virial_coefficients(l, {A})[0]; }

std::vector<double> Result::virial_coefficients(int l, const std::vector<double>& A) const {
  top_power(l);
  return translating([&] {
    const ufv::Arguments arguments{{}, {{"--A", A}}};
    const ufv::InputResult input = input_of(data_, arguments);
    // Unlike the command line, this function takes any A above 0, however large.
    if (!std::all_of(A.begin(), A.end(), [](double one) { return std::isfinite(one) && one >= 0; }))
      input.attractions();
    if (std::count(A.begin(), A.end(), 0.0) != std::ssize(A)) input.require_attraction("A");
    std::vector<double> values;
    for (const ufv::Decimal& value : input.values_at(l, {A.begin(), A.end()}, kDoubleDigits))
      values.push_back(to_double(value.text));
    return values;
  });
}

}  // namespace ufvirial
