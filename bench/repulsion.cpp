// Projects the time of pure repulsion by the vector kernel from 20 random families, with their
// listing. The argument is l, from 11 to 14. Up to l = 13, a sample of each family's parents is
// also held against the exact engine.
//
// It prints a line for each kernel, with its name, the core-hours and the nanoseconds of a term.
#include "engine/repulsion/repulsion.hpp"

#include <fmt/format.h>

#include <bit>
#include <map>
#include <random>

#include "base/clock.hpp"
#include "base/error.hpp"
#include "config/config.hpp"
#include "engine/costs.hpp"
#include "engine/repulsion/floating_repulsion.hpp"
#include "sums/estimate.hpp"

namespace ufv {
namespace {

Problem repulsion(int l) {
  return parse_config(fmt::format(R"({{"l": {}, "k_max": 0, "engine": "floating"}})", l)).problem;
}

/// Counts the neighbourhoods that give the last vertex the highest degree.
double terms_of(const Graph& parent) {
  double terms = 0;
  for (unsigned joined = 0; joined < bit(parent.vertices()); ++joined) {
    int top = 0;
    for (int v = 0; v < parent.vertices(); ++v)
      top = std::max(top, std::popcount(parent.neighbours(v)) + (contains(joined, v) ? 1 : 0));
    if (std::popcount(joined) >= top) ++terms;
  }
  return terms;
}

void hold_against_the_exact_engine(int l, const FamilySum& sum, std::span<const Graph> parents) {
  Table exact;
  Table found;
  // The problem of the floating engine gives both sums the same number of binary places.
  add_extensions(repulsion(l), l, parents, exact, kNeverCancelled);
  sum.add(l, parents, found, kNeverCancelled);
  const EstimatedSum own = EstimatedSum::at(found.rows.at(FixedPointKey{l}).unpack(), 0);
  const Integer miss = abs(own.value - exact.rows.at(FixedPointKey{l}).unpack()[0]);
  check(found.signed_trees == exact.signed_trees && miss <= own.margin + exact.labelled[l],
        "the vector kernel differs from the exact engine");
}

void report_on(int l) {
  const Problem problem = repulsion(l);
  std::map<std::string, double> computing{{"auto", 0}};
  if (std::string_view(select_kernel("auto").name).starts_with("avx512")) computing["avx2"] = 0;
  const auto sum = floating_repulsion_sum(problem, select_kernel("auto"));
  // Of the large families only some lots are computed.
  const std::size_t stride = l < 13 ? 1 : l == 13 ? 8 : 128;
  std::mt19937 random(38);
  std::vector<Graph> sample;
  std::size_t lots = 0;
  double listed = 0;
  double computed = 0;
  double listing = -seconds_now();
  for (int family = 0; family < 20; ++family) {
    const std::uint32_t count = sum->family_count(l);
    const Family chosen{static_cast<std::uint32_t>(random() % count), count};
    sum->list_in_lots(l, chosen, [&](std::span<const Graph> parents) {
      listed += static_cast<double>(parents.size());
      if (lots++ % stride != 0) return;
      listing += seconds_now();
      computed += static_cast<double>(parents.size());
      for (auto& [kernel, seconds] : computing) {
        Table table;
        seconds -= seconds_now();
        floating_repulsion_sum(problem, select_kernel(kernel))
            ->add(l, parents, table, kNeverCancelled);
        seconds += seconds_now();
      }
      for (std::size_t i = 0; i < parents.size(); i += 1009) sample.push_back(parents[i]);
      listing -= seconds_now();
    });
  }
  listing += seconds_now();
  if (l < 14) hold_against_the_exact_engine(l, *sum, sample);
  double terms = 0;
  for (const Graph& parent : sample) terms += terms_of(parent) / static_cast<double>(sample.size());
  for (const auto& [kernel, seconds] : computing) {
    const double each = listing / listed + seconds / computed;
    fmt::print("{} {:.4g} {:.3g}\n", kernel, connected_graph_count(l - 1) * each / 3600,
               1e9 * each / terms);
  }
}

}  // namespace
}  // namespace ufv

int main(int argc, char** argv) { ufv::report_on(argc > 1 ? std::stoi(argv[1]) : 12); }
