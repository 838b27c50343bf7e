// Times the multilevel design's first level: one graph of order 11 at depth 3, with its listing,
// symmetry and extrapolation. It prints the microseconds for a graph, and the numbers of the
// families that it took, out of 2048.
#include <fmt/format.h>

#include "base/clock.hpp"
#include "config/config.hpp"
#include "engine/engine.hpp"
#include "engine/sampled/multilevel_design.hpp"

int main() {
  using namespace ufv;
  const KernelKind& kernel = select_kernel("auto");
  const Problem problem =
      parse_config(R"({"l": 11, "engine": "sampled", "core_hours": 1})").problem;
  const MultilevelDesign design(problem, 11, kernel, kNeverCancelled);
  const std::unique_ptr<FamilySum> sum = multilevel_sum(problem, kernel);
  Table table;
  sum->add(11, {}, table, kNeverCancelled);  // This builds its own design.
  double listed = 0;
  double listing_seconds = 0;
  double computed = 0;
  double seconds = 0;
  std::string families;
  for (std::uint32_t family = 100; family < 2048; family += 400) {
    double start = seconds_now();
    std::vector<Graph> graphs = sum->members(11, {family, 2048});
    listing_seconds += seconds_now() - start;
    listed += static_cast<double>(graphs.size());
    std::erase_if(graphs, [&](const Graph& graph) {
      const StratumDesign& stratum = design.stratum(graph.edge_count());
      return stratum.levels[stratum.reach_of(graph, problem.sampling.seed).drawn].depth > 3;
    });
    start = seconds_now();
    sum->add(11, graphs, table, kNeverCancelled);
    seconds += seconds_now() - start;
    computed += static_cast<double>(graphs.size());
    families += fmt::format(" {}", family);
  }
  fmt::print("{:.3f}{}\n", 1e6 * (listing_seconds / listed + seconds / computed), families);
}
