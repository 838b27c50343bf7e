// The answer of `export`: the potential of equation (23) of docs/method.md as a table for LAMMPS.
#include <fmt/format.h>

#include <cmath>
#include <numbers>

#include "answers/answers.hpp"
#include "base/error.hpp"
#include "base/words.hpp"

#include "thermo/potential.hpp"

namespace ufv {
namespace {

/// The table starts at this distance, in units of a. The core is soft, and LAMMPS stops if a pair
/// comes closer than its table starts.
constexpr double kFirstDistance = 1e-5;
/// The default cut-off lies where the potential has fallen to this many kT.
constexpr double kLastEnergy = 1e-9;

/// A cut-off that drops more than this many kT gets a warning.
constexpr double kNoticeableEnergy = 1e-4;
/// The bounds of the cut-off are widened by this much, since a is rounded.
constexpr double kRounding = 1e-14;

/// LAMMPS compares this tag on a table's first line with the units of the simulation.
std::string units_tag(const Arguments& arguments) {
  constexpr std::array<std::string_view, 8> kUnits{"lj",  "real",     "metal", "si",
                                                   "cgs", "electron", "micro", "nano"};
  if (!arguments.has("--units")) return "";
  const std::string units = plain_word(arguments.text("--units"), '-');
  require_input(std::count(kUnits.begin(), kUnits.end(), units) > 0,
                "--units must be one of " + list_words(kUnits) + ", not " + in_quotes(units));
  require_input(units == "lj" || (arguments.has("--kT") && length_unit(arguments)),
                "--units " + units +
                    " only labels the table, so give --kT and --a (or --sigma) in those units");
  return "# UNITS: " + units + "\n";
}

void note_cutoff(const Potential& potential, double cutoff, double a, Output& output) {
  const auto well = potential.well();
  const double jump = std::abs(potential.energy(cutoff));
  const bool loses_well = well && well->r_m > cutoff && well->depth > kNoticeableEnergy;
  if (jump <= kNoticeableEnergy && !loses_well) return;
  const std::string share =
      well && cutoff >= well->r0
          ? fmt::format(", which is {:.0f}% of the well's depth", 100 * jump / well->depth)
          : "";
  output.warn_once(
      fmt::format("the potential jumps by {:.3g} kT at the cut-off{}{}. From --cutoff {:.3g} on, "
                  "the jump is below {:g} kT",
                  jump, share, loses_well ? ", and the bottom of the well is cut off" : "",
                  1.01 * a * potential.range(kNoticeableEnergy), kNoticeableEnergy));
}

/// Even steps in log(exp(r) - 1) are geometric in the core, where V is -2 log r, and even outside.
std::string table_rows(const Potential& potential, int points, double cutoff, double a, double kT) {
  const double first = std::log(std::expm1(kFirstDistance));
  const double last = cutoff + std::log(-std::expm1(-cutoff));
  std::string rows;
  for (int i = 0; i < points; ++i) {
    const double u = first + (last - first) * i / (points - 1);
    const double r = std::max(u, 0.0) + std::log1p(std::exp(-std::abs(u)));
    rows += fmt::format("{} {:.12g} {:.12e} {:.12e}\n", i + 1, r * a, potential.energy(r) * kT,
                        potential.force(r) * kT / a);
  }
  return rows;
}

}  // namespace

std::string lammps_table(const Arguments& arguments, const InputResult& input,
                         std::vector<std::string>& warnings) {
  const Rational A = input.attraction();
  const Potential potential(input.problem(), A.get_d());
  const double a = length_unit(arguments).value_or(1);
  const double kT = thermal_energy(arguments);
  const int points = arguments.has("--points") ? arguments.whole("--points", 100, 1'000'000) : 2000;
  const double cutoff =
      arguments.has("--cutoff")
          ? arguments.number("--cutoff", {a * (1 - kRounding), 1e4 * a * (1 + kRounding)}).get_d() /
                a
          : std::ceil(2 * potential.range(kLastEnergy)) / 2;

  Output output = input.output();
  input.note_stability(output, A);
  note_cutoff(potential, cutoff, a, output);
  std::string text =
      units_tag(arguments) +
      fmt::format(
          "# Written by uf-virial for: {}A = {:.12g}\n"
          "# a = {:.12g} (sigma = {:.12g}), kT = {:.12g}. Run at this kT: the potential scales "
          "with "
          "it.\n"
          "# n* = {:.12g} times the number density, at d = {:g}.\n"
          "#   pair_style table bitmap 16\n#   pair_coeff 1 1 THIS_FILE UF\n",
          input.has_table() ? input.problem().describe() + ", " : "the attractive model, ",
          A.get_d(), a, a * std::numbers::sqrt2, kT,
          molecular_volume(input.d().get_d()) * std::pow(a, input.d().get_d()), input.d().get_d());
  for (const std::string& warning : output.warnings) {
    text += fmt::format("# warning: {}\n", warning);
    warnings.push_back(warning);
  }
  text += fmt::format("\nUF\nN {}\n\n{}", points, table_rows(potential, points, cutoff, a, kT));
  return text;
}

}  // namespace ufv
