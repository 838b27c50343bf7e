// Tests the sampled engine's errors against exact values, over many seeds.
//
//     ufv-sampled-errors L D FIRST_SEED SEEDS SETTINGS... [--exact RESULT] [--pool N] [--proven K]
//
// Each SETTINGS is a part of a config, such as '"core_hours": 1e-3' or '"depth": 9, "effort": 0.1',
// and gives one line. B*_L(A) is compared at every A from -0.5 to 1 in steps of 0.005, and so is
// each B*(L,k). The exact values are computed, unless the folder or the summary of a result is
// given. Settings that are joined by ';' are pooled, and with --pool each of them is run N times
// for one result. With --proven, its first K coefficients are the exact ones, as in the shipped
// orders.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <sstream>
#include <vector>

#include "base/clock.hpp"
#include "config/config.hpp"
#include "load/sources.hpp"
#include "run/plan.hpp"
#include "sums/pooling.hpp"

namespace {

using namespace ufv;

SharedCoefficients compute(const std::string& config) {
  RunState run = plan_run(parse_config(config).problem);
  const TaskSolver solver(run.problem, select_kernel("auto"));
  for (const Task& task : run.progress.tasks)
    solver.solve(task, run.progress.table, kNeverCancelled);
  return coefficients_of(std::move(run));
}

double median(std::vector<double> values) {
  std::sort(values.begin(), values.end());
  return values[values.size() / 2];
}

/// One linear combination of the coefficients, with its miss and its stated error for each seed.
struct Combination {
  Rationals weights;
  std::vector<double> misses = {};
  std::vector<double> errors = {};

  void add(const VirialOrder& found, const VirialOrder& truth) {
    const Enclosure value = found.sum(weights);
    misses.push_back(Rational(value.middle - truth.sum(weights).middle).get_d());
    errors.push_back(value.error.get_d());
  }

  /// Returns the median of the stated errors over the root mean square of the misses.
  double caution() const {
    double squares = 0;
    for (const double miss : misses) squares += std::pow(miss / median(errors), 2);
    return 1 / std::sqrt(squares / static_cast<double>(misses.size()));
  }
};

/// Returns the largest miss over its error, the percentage of misses beyond it, and the median
/// caution.
std::string verdict(const std::vector<Combination>& combinations) {
  double worst = 0;
  double beyond = 0;
  double count = 0;
  std::vector<double> cautions;
  for (const Combination& one : combinations) {
    for (std::size_t i = 0; i < one.misses.size(); ++i, ++count) {
      worst = std::max(worst, std::abs(one.misses[i]) / one.errors[i]);
      beyond += std::abs(one.misses[i]) > one.errors[i] ? 1 : 0;
    }
    cautions.push_back(one.caution());
  }
  return fmt::format("worst {:5.2f} beyond {:5.2f}% stated/miss {:<7.3g}", worst,
                     100 * beyond / count, median(cautions));
}

}  // namespace

int main(int count, char** given) try {
  std::vector<std::string> arguments(given + 1, given + count);
  const int l = std::stoi(arguments.at(0));
  const int d = std::stoi(arguments.at(1));
  const int first_seed = std::stoi(arguments.at(2));
  const int seeds = std::stoi(arguments.at(3));
  const std::string problem = fmt::format(R"("l": {}, "d": {})", l, d);
  const auto option = [&](const std::string& name, const std::string& otherwise) {
    const auto found = std::find(arguments.begin(), arguments.end() - 1, name);
    if (*found != name) return otherwise;
    std::string value = found[1];
    arguments.erase(found, found + 2);
    return value;
  };
  const int pooled = std::stoi(option("--pool", "1"));
  const int proven = std::stoi(option("--proven", "0"));
  const std::string result = option("--exact", "");
  const SharedCoefficients exact =
      result.empty() ? compute("{" + problem + "}") : open_coefficients(result);
  const VirialOrder& truth = exact->order(l, d);
  std::vector<Enclosure> known;
  known.reserve(proven);
  for (int k = 0; k < proven; ++k) known.push_back({truth.values[k], abs(truth.values[k]) >> 200});

  for (const std::string& settings : std::span(arguments).subspan(4)) {
    std::vector<Combination> values;
    std::vector<Combination> powers;
    for (int step = -100; step <= 200; ++step)
      values.push_back({weights_of_value(ratio(step, 200), truth.count())});
    for (int k = proven; k < truth.count(); ++k) powers.push_back({weights_of_power(k)});
    double seconds = 0;
    for (int done = 0, seed = first_seed; done < seeds; ++done) {
      const double start = seconds_now();
      std::vector<std::vector<VirialOrder>> designs;
      std::istringstream joined(settings);
      for (std::string design; std::getline(joined, design, ';');) {
        std::vector<VirialOrder>& runs = designs.emplace_back();
        while (std::ssize(runs) < pooled) {
          const SharedCoefficients run = compute(fmt::format(
              R"({{{}, "engine": "sampled", {}, "seed": {}}})", problem, design, seed++));
          runs.push_back(with_proven_powers(run->order(l, d), known));
        }
      }
      seconds += seconds_now() - start;
      const VirialOrder found = pooled_mean(designs);
      for (auto* list : {&values, &powers}) {
        for (Combination& one : *list) one.add(found, truth);
      }
    }
    fmt::print("l {} d {:<2} {:30} {:6.2f} s, error {:.1e} at A = 0.3 | A: {} | k: {}\n", l, d,
               settings, seconds / seeds, median(values[160].errors), verdict(values),
               verdict(powers));
    std::fflush(stdout);
  }
} catch (const std::exception& error) {
  std::fprintf(stderr, "%s\n", error.what());
  return 1;
}
