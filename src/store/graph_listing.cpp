// The files of formats 1 and 2 may have only nauty's version, and no fingerprint. For those, the
// version tells the listing if it is one whose lists have been compared.
#include "store/graph_listing.hpp"

#include <algorithm>
#include <cstdio>
#include <tuple>

#include "base/error.hpp"
#include "graph/listing_fingerprint.hpp"

namespace ufv {
namespace {

/// The fingerprint of the lists that seven versions of nauty, from 2.6.11 to 2.9.3, were found to
/// share.
constexpr std::string_view kUsualListing = "6a604d5c0f4ffd3";
/// A division has the letters of a text mixed into it. This is the text for the usual listing,
/// since the shipped summaries were made with it.
constexpr std::string_view kUsualText = "2.8.6 (64 bits)";

bool has_usual_listing(const std::string& version) {
  int major = 0;
  int minor = 0;
  int patch = 0;
  // NOLINTNEXTLINE(bugprone-unchecked-string-to-number-conversion): three digits cannot overflow.
  if (std::sscanf(version.c_str(), "%3d.%3d.%3d", &major, &minor, &patch) < 2) return false;
  const std::tuple number{major, minor, patch};
  return std::tuple{2, 6, 11} <= number && number <= std::tuple{2, 9, 3};
}

/// Returns the fingerprint, or the version if nothing better is known.
std::string listing_of(const Provenance& provenance) {
  if (!provenance.graph_listing.empty()) return provenance.graph_listing;
  if (has_usual_listing(provenance.nauty)) return std::string(kUsualListing);
  return provenance.nauty == nauty_version() ? listing_fingerprint() : provenance.nauty;
}

std::uint64_t with_listing(std::uint64_t division, std::string_view listing) {
  for (const char letter : listing == kUsualListing ? kUsualText : listing)
    division = scramble(division + letter);
  return division;
}

}  // namespace

std::uint64_t division_with_families(std::uint64_t of_tasks) {
  return with_listing(of_tasks, listing_fingerprint());
}

// A shard without a fingerprint has the letters of its own version mixed in, and these are taken
// out again.
std::uint64_t division_of(const RunOverview& shard) {
  const Provenance& provenance = shard.provenance;
  std::uint64_t division = shard.shard.plan;
  if (shard.shard.count == 1 || !provenance.graph_listing.empty() ||
      !TaskSolver(shard.problem, kPortableKernel).uses_families())
    return division;
  for (auto letter = provenance.nauty.rbegin(); letter != provenance.nauty.rend(); ++letter)
    division = unscramble(division) - *letter;
  return with_listing(division, listing_of(provenance));
}

void adopt_graph_listing(RunState& state) {
  const Progress& progress = state.progress;
  const bool has_families = std::any_of(progress.tasks.begin(), progress.tasks.end(),
                                        [](const Task& task) { return task.family() != nullptr; });
  // A single family holds all graphs, but even that lists them in an order of nauty's choosing.
  const bool depends_on_listing =
      std::any_of(
          progress.tasks.begin(), progress.tasks.end(),
          [](const Task& task) { return task.family() != nullptr && task.family()->count > 1; }) ||
      std::any_of(progress.open.begin(), progress.open.end(),
                  [&](const auto& open) { return progress.tasks[open.first].family() != nullptr; });
  Provenance& provenance = state.provenance;
  if (depends_on_listing && listing_of(provenance) != listing_fingerprint()) {
    throw InputError("this run divides its graphs as nauty " + provenance.nauty +
                     " does, and the nauty " + nauty_version() +
                     " of this program is not known to list them in the same way");
  }
  if (has_families) {
    state.shard.plan = division_of(state.overview());
    provenance.graph_listing = listing_fingerprint();
  }
  provenance.nauty = nauty_version();
}

}  // namespace ufv
