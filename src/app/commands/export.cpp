// `export` writes the potential as a table for LAMMPS.
#include <fmt/format.h>

#include "app/commands/commands.hpp"
#include "app/options.hpp"
#include "app/print.hpp"
#include "base/words.hpp"
#include "config/paths.hpp"
#include "questions/fluid/potential.hpp"
#include "store/folder/find_run.hpp"

namespace ufv {
namespace {

void write_table(const Arguments& arguments, const std::string& text) {
  if (!arguments.has("--output") || arguments.text("--output") == "-") return print_text(text);
  const Path file = with_home(arguments.text("--output"));
  require_input(!file.empty() && !std::filesystem::is_directory(file),
                "--output must name a file, not the folder " + in_quotes(file.string()));
  require_no_run_file(file);
  // The start tells most other files apart, however large they are.
  const bool is_ours = read_start(file, 100).find("by uf-virial") != std::string::npos &&
                       is_lammps_table(read_start(file, kMostTableBytes));
  require_input(!has_contents(file) || is_ours,
                file.string() +
                    " is no LAMMPS table of ours, and is not written over. Move it, or "
                    "choose another name");
  write_output(file, text);
}

int run_export(const Arguments& arguments) {
  require_input(plain_word(arguments.text("target"), '-') == "lammps",
                "the only target is lammps, not " + in_quotes(arguments.text("target")));
  const auto [text, warnings] =
      lammps_table(model_from(arguments),
                   {arguments.number("--A"), units_from(arguments), arguments.number("--cutoff"),
                    arguments.whole("--points"), arguments.word("--units")});
  for (const std::string& warning : warnings) fmt::print(stderr, "warning: {}\n", warning);
  write_table(arguments, text);
  return 0;
}

}  // namespace

Command export_command() {
  return {
      "export", "Write the potential as a LAMMPS pair_style table",
      "uf-virial export lammps --A 0.3 --output uf.table",
      with_input_options(
          {{"target", "lammps", Option::Kind::required},
           {"--A", "The attraction"},
           kOptionLengthA,
           kOptionSigma,
           kOptionKT,
           {"--cutoff", "The last distance (default: where |V| has fallen to 1e-9 kT)"},
           {"--units", "LAMMPS's name for your units, such as lj or real, to tag the table with"},
           {"--points", "The number of rows (default 2000)"},
           {"--output", "The file to write (default, or -: standard output)"}}),
      run_export};
}

}  // namespace ufv
