// Parses the command line with CLI11, and turns exceptions into a message and an exit code.
#include <CLI/CLI.hpp>

#include <algorithm>
#include <cstdio>

#include "app/program.hpp"
#include "base/argument.hpp"
#include "base/error.hpp"
#include "base/floating_point.hpp"
#include "base/words.hpp"
#include "store/hdf5/hdf5_file.hpp"
#include "store/provenance.hpp"

namespace ufv {
namespace {

constexpr std::array<Synonyms, 11> kSynonyms{{{"status", "progress"},
                                              {"check", "validate"},
                                              {"merge", "join combine"},
                                              {"table", "coefficients"},
                                              {"zeros", "roots boyle"},
                                              {"convergence", "radius"},
                                              {"cite", "citation bibtex"},
                                              {"eos", "pressure free-energy"},
                                              {"pair-correlation", "rdf structure-factor"},
                                              {"lennard-jones", "lj"},
                                              {"export", "lammps"}}};

void declare(CLI::App& app, const Command& command) {
  for (const Option& option : command.options) {
    if (option.kind == Option::Kind::flag) {
      app.add_flag(option.name, option.help);
      continue;
    }
    CLI::Option* added = app.add_option(option.name, option.help);
    added->required(option.kind == Option::Kind::required);
    if (option.kind == Option::Kind::many) added->expected(1, -1)->allow_extra_args();
  }
}

int run_command(const CLI::App& app, const Command& command) {
  Arguments arguments;
  for (const Option& option : command.options) {
    const CLI::Option* given = app.get_option(option.name);
    if (given->count() > 0) arguments.values[option.name] = given->results();
  }
  return command.run(arguments);
}

int parse_and_run(const Command& program, const std::vector<Command>& subcommands, int argc,
                  char** argv) {
  CLI::App app(program.summary, program.name);
  app.set_version_flag("--version", "uf-virial " + program_version());
  declare(app, program);
  std::vector<std::string_view> names;
  for (const Command& command : subcommands) {
    declare(*app.add_subcommand(command.name, command.summary), command);
    names.emplace_back(command.name);
  }
  if (!names.empty()) {
    app.require_subcommand(1);
    if (argc > 1 && argv[1][0] != '-' && std::count(names.begin(), names.end(), argv[1]) == 0) {
      throw InputError("unknown subcommand " + in_quotes(argv[1]) + "; " +
                       suggestion(plain_word(argv[1], '-'), names, kSynonyms));
    }
  }
  try {
    app.parse(argc, argv);
  } catch (const CLI::CallForHelp&) {
    // CLI11 would wrap a footer, and the example is meant to be pasted.
    const Command* asked = &program;
    for (const Command& command : subcommands) {
      if (app.got_subcommand(command.name)) asked = &command;
    }
    std::string help = app.help();
    help.erase(help.find_last_not_of("\n ") + 1);
    std::printf("%s\n\nExample:\n  %s\n", help.c_str(), asked->example.c_str());
    return 0;
  } catch (const CLI::Success& request) {
    return app.exit(request);
  } catch (const CLI::ParseError& error) {
    throw InputError(std::string(error.what()) + "; --help lists the arguments");
  }
  for (const Command& command : subcommands) {
    if (app.got_subcommand(command.name)) {
      return run_command(*app.get_subcommand(command.name), command);
    }
  }
  return run_command(app, program);
}

}  // namespace

int run_program(const Command& program, const std::vector<Command>& subcommands, int argc,
                char** argv) {
  prepare_hdf5();
  try {
    require_ieee_arithmetic();
    return parse_and_run(program, subcommands, argc, argv);
  } catch (const std::exception& error) {
    const bool failed_check = dynamic_cast<const CheckError*>(&error) != nullptr;
    std::fprintf(stderr, "%s: error: %s%s\n", program.name.c_str(),
                 failed_check ? "a check failed: " : "",
                 spelled(error.what(), Spelling::flags).c_str());
    return dynamic_cast<const InputError*>(&error) != nullptr ? 2 : 1;
  }
}

}  // namespace ufv
