// The sampled engine: its settings, and the choice between its two designs.
//
// It computes the low powers of A of every graph, and extrapolates them to the higher ones. A
// random sample of the graphs is computed further, and corrects the total by what the extrapolation
// missed.
#include <fmt/format.h>

#include "engine/engine.hpp"

namespace ufv {
namespace {

constexpr std::array<std::string_view, 5> kSamplingKeys{"core_hours", "target_A", "depth", "effort",
                                                        "seed"};

/// The two-level design lists its graphs on the root, and needs the floating engine for each.
constexpr int kHighestTwoLevelOrder = 10;
constexpr int kLeastTwoLevelDepth = 3;
constexpr int kMostTwoLevelDepth = 17;

std::string shown(double value) { return Setting{"", value}.text(); }

void read_two_levels(const Settings& settings, Problem& problem) {
  require_input(problem.l != kHighestTwoLevelOrder + 1,
                "order 11 needs the key \"core_hours\", the size of the sample, such as 32");
  require_input(!settings.has("target_A"), "\"target_A\" goes only with \"core_hours\"");
  Sampling& sampling = problem.sampling;
  sampling.depth = settings.whole("depth", sampling.depth);
  require_range("depth", sampling.depth, kLeastTwoLevelDepth, kMostTwoLevelDepth);
  sampling.effort = settings.real("effort", sampling.effort);
  require_input(sampling.effort > 0 && sampling.effort <= 1,
                "\"effort\" is the sample's cost as a fraction of the full sum's, so it must be "
                "above 0 and at most 1, not " +
                    shown(sampling.effort));
}

void read_many_levels(const Settings& settings, Problem& problem) {
  require_input(!settings.has("depth") && !settings.has("effort"),
                "with \"core_hours\" the program chooses the depths and their samples, so "
                "\"depth\" and \"effort\" must go");
  Sampling& sampling = problem.sampling;
  const double hours = sampling.core_hours.emplace(settings.real("core_hours", 0));
  require_input(hours > 0 && hours <= 1e6,
                "\"core_hours\" must be above 0 and at most 1e6, not " + shown(hours));
  // Every graph is listed and computed to the depth 3, which takes half of these hours.
  const double least = problem.l == 11 ? 1 : problem.l == 10 ? 0.01 : 0;
  require_input(
      hours >= least,
      fmt::format("order {} has {:.0f} graphs, so \"core_hours\" must be at least {}, "
                  "not {}",
                  problem.l, least > 0 ? graph_count(problem.l) : 0, least, shown(hours)));
  sampling.target_A = settings.real("target_A", sampling.target_A);
  require_input(std::abs(sampling.target_A) >= 0.01 && std::abs(sampling.target_A) <= 2,
                "\"target_A\" must be from 0.01 to 2, or from -2 to -0.01, not " +
                    shown(sampling.target_A) + ". For A = 0, take \"k_max\": 0 and no sample");
}

void read_sampling(const Settings& settings, Problem& problem) {
  require_input(!problem.k_max,
                "the sampled engine gives all powers of A, so \"k_max\" must go. The default "
                "engine gives the low powers alone, exactly");
  (settings.has("core_hours") ? read_many_levels : read_two_levels)(settings, problem);
  problem.sampling.seed = settings.natural("seed", problem.sampling.seed);
}

std::vector<Setting> sampling_settings(const Problem& problem) {
  const Sampling& own = problem.sampling;
  if (own.core_hours)
    return {{"core_hours", *own.core_hours}, {"target_A", own.target_A}, {"seed", own.seed}};
  return {{"depth", own.depth}, {"effort", own.effort}, {"seed", own.seed}};
}

std::unique_ptr<Engine> sampled_engine(const Problem& problem, const KernelKind& kernel) {
  if (!problem.is_multilevel()) return two_level_engine(problem, kernel);
  std::unique_ptr<Engine> engine = floating_engine(problem, kernel);
  engine->set_family_sum(multilevel_sum(problem, kernel));
  return engine;
}

}  // namespace

EngineType sampled_type() {
  return {{.name = "sampled",
           .highest_order = 11,
           .exactness = Exactness::sampled,
           .is_general = false,
           .least_format = 3,
           .keys = kSamplingKeys,
           .read_settings = read_sampling,
           .settings = sampling_settings},
          sampled_engine};
}

}  // namespace ufv
