// Computes some terms of equation (10) of docs/method.md for a seeded graph, with each inner loop
// of a kernel and with the plain twins.
#include "engine/kernel_self_test.hpp"

#include <unistd.h>

#include <algorithm>
#include <array>
#include <numeric>

#include "base/error.hpp"
#include "engine/engine.hpp"
#include "engine/floating/floating_sums.hpp"
#include "engine/repulsion/floating_repulsion.hpp"
#include "engine/sampled/low_powers.hpp"

namespace ufv {
namespace {

/// The kernels have a loop of their own for each order, so the sample has the order of the work.
/// Where that work needs no table of vertex partitions, the sample is kept from building a large
/// one.
int sample_order(const Problem& problem) {
  if (problem.is_multilevel() || problem.has_error_bounds()) return 6;
  const bool sums_all_subsets = problem.sums_derivatives() && !problem.is_truncated(problem.l);
  return std::clamp(problem.l, 6, sums_all_subsets ? 10 : 7);
}

/// Returns a ring with eight chords, which are always the same.
Graph sample_graph(int l) {
  Graph graph(l);
  for (int v = 0; v < l; ++v) graph.connect(v, (v + 1) % l);
  const std::vector<Edge> pairs = Graph::complete(l).edges();
  for (std::uint64_t seed = 1; graph.edge_count() < l + 8; ++seed) {
    const Edge chord = pairs[scramble(seed) % pairs.size()];
    graph.connect(chord.low, chord.high);
  }
  return graph;
}

/// Runs the loop for each size of small subset, on a matrix of seeded numbers.
void append_subset_sums(const KernelKind& kernel, int d, SubsetMode mode, Integers& all) {
  const int m = mode == SubsetMode::graph_in_each_lane ? 11 : kMaxDepth;
  SmallSubsetPlan plan(m, m, d, mode);
  // Two small groups reach all sizes, and take the place of the plan's.
  if (!plan.groups.empty()) plan.groups = {{1, 5, kLanes}, {7, 5, kLanes}};
  for (SubsetGroup& group : plan.groups) {
    for (int i = 0; i < group.fixed; ++i)
      std::iota(group.edges[i].begin(), group.edges[i].end(), group.free + i);
  }
  std::vector<double> M(static_cast<std::size_t>(m) * m * kLanes);
  for (std::size_t i = 0; i < M.size(); ++i) M[i] = static_cast<double>(scramble(i) % 512) / 1999;
  std::vector<LaneSums> sums(static_cast<std::size_t>(plan.largest_size() + 1) * (m + 1));
  kernel.doubles->add_small_subsets(plan, M.data(), sums.data(), kNeverCancelled);
  for (const LaneSums& sum : sums) {
    for (int lane = 0; lane < kLanes; ++lane)
      all.push_back(to_fixed_point({sum.high[lane], sum.low[lane]}, kFloatingPlaces));
  }
}

/// Takes one parent without a cut vertex, and the path, which has the most.
void append_parent_sums(const KernelKind& kernel, const Problem& work, Integers& all) {
  const int l = std::max(work.l, 8);
  Graph path(l - 1);
  for (int v = 1; v < l - 1; ++v) path.connect(v - 1, v);
  Table table;
  floating_repulsion_sum(work, kernel)
      ->add(l, std::vector{sample_graph(l - 1), path}, table, kNeverCancelled);
  all.emplace_back(table.checksum.value());
}

/// Returns the sums of one outer subset. 12 inner edges fill a block of the kernels in doubles, and
/// 5 are left to the modular kernel.
Integers sample_sums(const Problem& work, KernelKind kernel) {
  Problem problem;
  problem.l = sample_order(work);
  // At this d the floating engine takes the first block into its sample, and so runs both its
  // loops.
  problem.dimension = work.has_errors() ? 9 : work.dimension.value_or(problem.d());
  kernel.modular_cost_ratio = kAnyCost;
  const Graph graph = sample_graph(problem.l);
  const auto engine = (work.has_errors() ? floating_engine : partition_engine)(problem, kernel);
  Integers all;
  for (const int inner : {12, 5}) {
    const TermRange terms{{bit(inner) - 1, bit(graph.edge_count() - inner)}, {0, 2}, {{0, 2}}};
    const Integers sums = engine->compute(graph, terms, kNeverCancelled);
    all.insert(all.end(), sums.begin(), sums.end());
  }
  if (work.has_error_bounds()) append_parent_sums(kernel, work, all);
  if (work.is_multilevel()) {
    for (const SubsetMode mode : {SubsetMode::one_graph, SubsetMode::one_graph_in_double_double,
                                  SubsetMode::graph_in_each_lane})
      append_subset_sums(kernel, work.d(), mode, all);
  } else if (work.is_sampled()) {
    const int m = graph.edge_count();
    LowPowerSum sum(problem.l, m, std::min(work.sampling.depth, m - 1), work.d());
    for (const DoubleDouble& x : sum.compute(kernel, graph).x)
      all.push_back(to_fixed_point(x, kFloatingPlaces));
  }
  return all;
}

bool agrees(const KernelKind& kernel, const Problem& problem, const Integers& expected) {
  try {
    return sample_sums(problem, kernel) == expected;
  } catch (const CheckError&) {
    return false;
  }
}

std::string fault_of(const KernelKind& kernel) {
  std::array<char, 256> host{};
  ::gethostname(host.data(), host.size() - 1);
  return "on the host " + std::string(host.data()) + ", the " + std::string(kernel.name) +
         " kernel does not agree with the plain one";
}

}  // namespace

const KernelKind& self_tested_kernel(std::span<const KernelKind* const> candidates,
                                     const Problem& problem, const Warn& warn) {
  const Integers expected = sample_sums(problem, kPortableKernel);
  for (std::size_t i = 0;; ++i) {
    const KernelKind& kernel = *candidates[i];
    if (&kernel == &kPortableKernel || agrees(kernel, problem, expected)) return kernel;
    if (i + 1 == candidates.size())
      throw CheckError(fault_of(kernel) + ". Use another kernel, or another host");
    warn(fault_of(kernel) + "; trying the " + std::string(candidates[i + 1]->name) + " kernel");
  }
}

const KernelKind& self_tested_kernel(std::string_view name, const Problem& problem,
                                     const Warn& warn) {
  return self_tested_kernel(
      name == "auto" ? supported_kernels() : std::vector{&select_kernel(name)}, problem, warn);
}

}  // namespace ufv
