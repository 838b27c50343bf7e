// `export` writes the potential of equation (23) of docs/method.md as a table for LAMMPS.
#include <fmt/format.h>

#include <cmath>
#include <numbers>

#include "app/commands/commands.hpp"
#include "app/input_result.hpp"
#include "base/error.hpp"
#include "base/files.hpp"
#include "base/words.hpp"
#include "thermo/potential.hpp"

namespace ufv {
namespace {

/// The table starts at this distance, in units of a. The core is soft, and LAMMPS stops if a pair
/// comes closer than its table starts.
constexpr double kFirstDistance = 1e-5;
/// The default cut-off lies where the potential has fallen to this many kT.
constexpr double kLastEnergy = 1e-9;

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

int run(const Arguments& arguments) {
  if (plain_word(arguments.text("target"), '-') != "lammps") {
    throw InputError("the only target is lammps, not " + in_quotes(arguments.text("target")));
  }
  const InputResult input(arguments, InputResult::Need::model);
  const Rational A = input.attraction();
  const Potential potential(input.problem(), A.get_d());
  const double a = length_unit(arguments).value_or(1);
  const double kT = thermal_energy(arguments);
  const int points = arguments.has("--points") ? arguments.whole("--points", 100, 1'000'000) : 2000;
  const double cutoff = arguments.has("--cutoff")
                            ? arguments.number("--cutoff", {a, 1e4 * a}).get_d() / a
                            : std::ceil(2 * potential.range(kLastEnergy)) / 2;

  Output output = input.output();
  input.note_stability(output, A);
  std::string text = fmt::format(
      "# Written by uf-virial for: {}A = {:.12g}\n"
      "# a = {:.12g} (sigma = {:.12g}), kT = {:.12g}. Run at this kT: the potential scales with "
      "it.\n"
      "# n* = {:.12g} times the number density, at d = {:g}.\n"
      "#   pair_style table bitmap 16\n#   pair_coeff 1 1 THIS_FILE UF\n",
      arguments.has("--from") ? input.problem().describe() + ", " : "the attractive model, ",
      A.get_d(), a, a * std::numbers::sqrt2, kT,
      molecular_volume(input.d().get_d()) * std::pow(a, input.d().get_d()), input.d().get_d());
  for (const std::string& warning : output.warnings) {
    text += fmt::format("# warning: {}\n", warning);
    fmt::print(stderr, "warning: {}\n", warning);
  }
  text += fmt::format("\nUF\nN {}\n\n{}", points, table_rows(potential, points, cutoff, a, kT));
  if (arguments.has("--output")) {
    write_file(arguments.text("--output"), text);
  } else {
    print_text(text);
  }
  return 0;
}

}  // namespace

Command export_command() {
  return {"export", "Write the potential as a LAMMPS pair_style table",
          "uf-virial export lammps --A 0.3 --output uf.table",
          with_input_options(
              {{"target", "lammps", Option::Kind::required},
               {"--A", "The attraction"},
               kOptionLengthA,
               kOptionSigma,
               kOptionKT,
               {"--cutoff", "The last distance (default: where |V| has fallen to 1e-9 kT)"},
               {"--points", "The number of rows (default 2000)"},
               {"--output", "The file to write (default: standard output)"}}),
          run};
}

}  // namespace ufv
