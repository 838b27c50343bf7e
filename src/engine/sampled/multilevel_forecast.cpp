// The time of a multilevel run follows from the cost that its design expects, and from how this
// processor compares with the nominal one on some real graphs. The error follows from a larger
// pilot than the design itself can afford on every rank.
#include <algorithm>
#include <cmath>

#include "base/clock.hpp"
#include "engine/sampled/forecast.hpp"
#include "engine/sampled/multilevel_design.hpp"
#include "sums/uncertainty.hpp"

namespace ufv {
namespace {

/// So many families are timed, each for at most this long. Graphs that take longer are left out.
constexpr std::uint32_t kTimedFamilies = 8;
constexpr double kSecondsForEachFamily = 0.4;
/// The larger pilot has this many graphs in each stratum. Each may take that share of the run's
/// time, and that many seconds.
constexpr int kForecastGraphs = 32;
constexpr double kForecastGraphShare = 1e-3;
constexpr double kForecastGraphSeconds = 8e-3;

/// Returns the seconds that this processor takes for one of a nominal core.
double relative_time(const Problem& problem, const MultilevelDesign& design,
                     const KernelKind& kernel, const Cancellation& cancellation) {
  const int l = problem.l;
  const std::unique_ptr<FamilySum> sum = multilevel_sum(problem, kernel);
  const std::uint32_t families = sum->family_count(l);
  double nominal = 0;
  double measured = 0;
  for (std::uint32_t i = 0; i < kTimedFamilies; ++i) {
    const double before_listing = seconds_now();
    const std::vector<Graph> all = sum->members(l, {i * (families / kTimedFamilies), families});
    const double listing = (seconds_now() - before_listing) / std::max<double>(1, std::ssize(all));
    const auto stride = static_cast<std::uint64_t>(
        std::ceil(design.expected_seconds() / families / kSecondsForEachFamily));
    std::vector<Graph> some;
    for (const Graph& graph : all) {
      if (scramble(graph.code()) % stride != 0) continue;
      const StratumDesign& stratum = design.stratum(graph.edge_count());
      const double seconds = stratum.seconds_of(stratum.reach_of(graph, problem.sampling.seed));
      if (seconds > kSecondsForEachFamily) continue;
      nominal += seconds;
      some.push_back(graph);
    }
    Table table;
    if (i == 0) sum->add(l, some, table, cancellation);  // This builds the design and its tables.
    const double start = seconds_now();
    sum->add(l, some, table, cancellation);
    measured += seconds_now() - start + listing * static_cast<double>(some.size());
  }
  return nominal > 0 ? measured / nominal : 1;
}

double error_of(const Problem& problem, const MultilevelDesign& design, const KernelKind& kernel,
                const Cancellation& cancellation) {
  const double seconds =
      std::min(kForecastGraphSeconds, kForecastGraphShare * design.expected_seconds());
  PredictedError total;
  for (const StratumDesign& stratum : design.strata()) {
    if (stratum.pilot.members.empty()) continue;
    const int depth = affordable_depth(stratum.pilot.edges, seconds);
    const PredictedError own = predicted_parts(
        stratum,
        change_sizes(stratum.pilot, problem, kernel, depth, kForecastGraphs, cancellation));
    total.variance += own.variance;
    total.remainder += own.remainder;
    total.margin += own.margin;
  }
  return kStandardErrors * std::sqrt(total.variance) + std::sqrt(total.remainder) + total.margin;
}

}  // namespace

MultilevelForecast multilevel_forecast(const Problem& problem, const KernelKind& kernel,
                                       const Cancellation& cancellation) {
  MultilevelForecast forecast;
  for (int l = kFirstMultilevelOrder; l <= problem.l; ++l) {
    const double start = seconds_now();
    const MultilevelDesign design(problem, l, kernel, cancellation);
    forecast.setup_seconds += seconds_now() - start;
    forecast.core_seconds += design.expected_seconds();
    if (l < problem.l) continue;
    forecast.core_seconds *= relative_time(problem, design, kernel, cancellation);
    forecast.error = error_of(problem, design, kernel, cancellation);
  }
  return forecast;
}

}  // namespace ufv
