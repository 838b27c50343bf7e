// The answer of `export`: the potential of equation (T2) of docs/method-thermodynamics.md as a
// table for LAMMPS.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numbers>

#include "base/argument.hpp"
#include "base/error.hpp"
#include "base/words.hpp"
#include "questions/fluid/potential.hpp"
#include "thermo/potential_table.hpp"

namespace ufv {
namespace {

/// The default cut-off lies where the potential has fallen to this many kT.
constexpr double kLastEnergy = 1e-9;

/// A cut-off that drops more than this many kT gets a warning.
constexpr double kNoticeableEnergy = 1e-4;
/// So does a table between whose points LAMMPS would be off by more than this many kT.
constexpr double kNoticeableMiss = 1e-3;
constexpr int kMostTablePoints = 1'000'000;
/// The bounds of the cut-off are widened by this much, since a is rounded.
constexpr double kRounding = 1e-14;

/// LAMMPS compares this tag on a table's first line with the units of the simulation.
std::string units_tag(const LammpsRequest& request) {
  constexpr std::array<std::string_view, 8> kUnits{"lj",  "real",     "metal", "si",
                                                   "cgs", "electron", "micro", "nano"};
  if (!request.unit_style) return "";
  const std::string units = plain_word(*request.unit_style, '-');
  require_input(
      std::count(kUnits.begin(), kUnits.end(), units) > 0,
      argument("units") + " must be one of " + list_words(kUnits) + ", not " + in_quotes(units));
  require_input(
      units == "lj" || (request.units.kT && request.units.length()),
      fmt::format("{} only labels the table, so give {} and {} (or {}) in those units",
                  argument("units", units), argument("kT"), argument("a"), argument("sigma")));
  return "# UNITS: " + units + "\n";
}

void note_cutoff(const Potential& potential, double cutoff, double a, Remarks& remarks) {
  const auto well = potential.well();
  const double jump = std::abs(potential.energy(cutoff));
  const bool loses_well = well && well->r_m > cutoff && well->depth > kNoticeableEnergy;
  if (jump <= kNoticeableEnergy && !loses_well) return;
  const std::string share =
      well && cutoff >= well->r0
          ? fmt::format(", which is {:.0f}% of the well's depth", 100 * jump / well->depth)
          : "";
  remarks.warn(fmt::format(
      "the potential jumps by {:.3g} kT at the cut-off{}{}. From a cutoff of {:.3g} on, "
      "the jump is below {:g} kT",
      jump, share, loses_well ? ", and the bottom of the well is cut off" : "",
      1.01 * a * potential.range(kNoticeableEnergy), kNoticeableEnergy));
}

void note_spacing(const Potential& potential, int points, double cutoff, Remarks& remarks) {
  const double miss = spline_error(potential, table_distances(points, cutoff));
  if (miss <= kNoticeableMiss) return;
  int needed = points;
  while (needed < kMostTablePoints &&
         spline_error(potential, table_distances(needed, cutoff)) > kNoticeableMiss)
    needed = std::min(needed + needed / 8, kMostTablePoints);
  remarks.warn(
      fmt::format("between these {} points, LAMMPS's energies are off by up to {:.2g} kT. With {} "
                  "points, that falls below {:g} kT",
                  points, miss, needed, kNoticeableMiss));
}

}  // namespace

bool is_lammps_table(std::string_view text) {
  const auto is_row = [](const std::string& row) {
    return std::ranges::count(row, ' ') == 3 &&
           row.find_first_not_of("0123456789.e+- ") == std::string::npos;
  };
  const std::vector<std::string> lines = split(text, '\n');
  auto line = lines.begin() + (text.starts_with("# UNITS: ") && lines.size() > 1 ? 1 : 0);
  if (!line->starts_with("# Written by uf-virial for: ")) return false;
  line = std::find_if(line, lines.end(), [](const auto& one) { return !one.starts_with('#'); });
  const std::vector<std::string> heading{"", "UF", fmt::format("N {}", lines.end() - line - 5), ""};
  return lines.end() - line > 5 && std::equal(heading.begin(), heading.end(), line) &&
         lines.back().empty() && std::all_of(line + 4, lines.end() - 1, is_row);
}

LammpsTable lammps_table(const QueriedResult& queried, const LammpsRequest& request) {
  const Rational A = queried.attraction(request.A);
  const Potential potential(queried.problem(), A.get_d());
  const double a = request.units.length().value_or(1);
  const double kT = request.units.energy();
  const std::string tag = units_tag(request);
  require_input(!request.units.length() || request.units.kT,
                "the potential is proportional to kT, so a length in your own units needs " +
                    argument("kT") + " in those units beside it");
  const double d = queried.d().get_d();
  const int points = within("points", request.points.value_or(2000), 100, kMostTablePoints);
  const double cutoff = request.cutoff ? within("cutoff", *request.cutoff,
                                                {a * (1 - kRounding), 1e4 * a * (1 + kRounding)})
                                                 .get_d() /
                                             a
                                       : std::ceil(2 * potential.range(kLastEnergy)) / 2;
  Remarks remarks;
  queried.note_stability(remarks, A);
  note_cutoff(potential, cutoff, a, remarks);
  note_spacing(potential, points, cutoff, remarks);
  std::string text =
      tag +
      fmt::format(
          "# Written by uf-virial for: {}A = {:.12g}\n"
          "# a = {:.12g} (sigma = {:.12g}), kT = {:.12g}. Run at this kT: the potential scales "
          "with it.\n"
          "# n* = {:.12g} times the number density, at d = {:g}.\n"
          "#   pair_style table bitmap 16\n#   pair_coeff 1 1 THIS_FILE UF\n",
          queried.has_result() ? queried.problem().describe() + ", " : "the attractive model, ",
          A.get_d(), a, a * std::numbers::sqrt2, kT, molecular_volume(d) * std::pow(a, d), d);
  for (const std::string& warning : remarks.warnings)
    text += fmt::format("# warning: {}\n", warning);
  text += fmt::format("\nUF\nN {}\n\n", points);
  int row = 0;
  for (const double r : table_distances(points, cutoff))
    text += fmt::format("{} {:.12g} {:.12e} {:.12e}\n", ++row, r * a, potential.energy(r) * kT,
                        potential.force(r) * kT / a);
  return {text, remarks.warnings};
}

}  // namespace ufv
