// The public library, as a thin layer over the same code that the programs use.
#include "ufvirial/ufvirial.hpp"

#include <cmath>
#include <sstream>
#include <utility>

#include "base/error.hpp"
#include "config/config.hpp"
#include "run/coordinator.hpp"
#include "run/shards.hpp"
#include "store/find_run.hpp"
#include "sums/coefficients.hpp"
#include "thermo/potential.hpp"
#include "thermo/virial_series.hpp"

namespace ufvirial {
namespace {

void require(bool holds, const char* message) {
  if (!holds) throw std::invalid_argument(message);
}

template <class Step>
auto translating(const Step& step) {
  try {
    return step();
  } catch (const ufv::InputError& error) {
    throw std::invalid_argument(error.what());
  }
}

double to_double(const std::string& decimal) {
  std::istringstream text(decimal);
  text.imbue(std::locale::classic());
  double value = 0;
  text >> value;
  return value;
}

void require_numeric(const ufv::Problem& problem) {
  require(!problem.is_symbolic(), "the library needs a result with a numeric d");
}

}  // namespace

struct Result::Data : ufv::RunState {};

std::string version() { return ufv::program_version(); }

Result::Result(std::shared_ptr<const Data> data) : data_(std::move(data)) {}

Result Result::compute(const std::string& config) {
  return translating([&] {
    const ufv::Problem problem = ufv::parse_config(config).problem;
    require_numeric(problem);
    Data data{ufv::plan_run(problem)};
    ufv::Workers nobody;
    ufv::coordinate(data, "auto", nobody, 1, [] { return true; });
    data.verify();
    return Result(std::make_shared<const Data>(std::move(data)));
  });
}

Result Result::open(const std::string& folder) {
  return translating([&] {
    Data data{ufv::load_run(folder).contents};
    require(data.is_result(), "the run is unfinished, or is only one shard");
    require_numeric(data.problem);
    return Result(std::make_shared<const Data>(std::move(data)));
  });
}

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

double Result::virial_coefficient(int l, double A) const {
  const int top = top_power(l);
  require(std::isfinite(A) && A >= ufv::Potential::least_attraction(data_->problem),
          "A must be a number, and not so negative that 1 + f is negative near r = 0");
  translating([&] { ufv::require_whole(data_->problem, l, A); });
  require(A == 0 || top > 0, "this model has no A");
  const ufv::Coefficients coefficients(data_->problem, data_->progress.table, l);
  return to_double(coefficients.value_at(A, 25).text);
}

}  // namespace ufvirial
