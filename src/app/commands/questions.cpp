// The options of the subcommands whose answers the library gives too. src/answers computes those.
#include "answers/answers.hpp"
#include "app/commands/commands.hpp"
#include "app/find_input.hpp"
#include "app/print.hpp"

namespace ufv {
namespace {

std::function<int(const Arguments&)> printing(Output (*answer)(const Arguments&,
                                                               const InputResult&),
                                              InputResult::Need need) {
  return [answer, need](const Arguments& arguments) {
    print(answer(arguments, find_input(arguments, need)), arguments);
    return 0;
  };
}

}  // namespace

Command coexistence_command() {
  return {"coexistence", "The binodal, by Maxwell's construction, and the spinodal",
          "uf-virial coexistence --order 3 --A 0.44:0.46:0.01",
          with_formats(with_input_options({kOptionA, kOptionOrder, kOptionMethod})),
          printing(coexistence_answer, InputResult::Need::coefficients)};
}

Command critical_command() {
  return {"critical", "All critical points of the series cut at an order",
          "uf-virial critical --order 6", with_formats(with_input_options({kOptionOrder})),
          printing(critical_answer, InputResult::Need::coefficients)};
}

Command eos_command() {
  return {
      "eos", "Z, pressure, excess free energy and chemical potential, and compressibility",
      "uf-virial eos --A 0.3 --density 0:8:1",
      with_formats(with_input_options(
          {kOptionA,
           {"--density", "The reduced density n*: a value, a list, or first:last:step"},
           {"--number-density", "Particles per volume, with --a or --sigma"},
           {"--pressure", "In place of a density: p v0 / kT, or with --a or --sigma in your units"},
           kOptionLengthA,
           kOptionSigma,
           kOptionKT,
           kOptionOrder,
           kOptionMethod,
           {"--pade", "Add plain Pade approximants of Z", Option::Kind::flag}})),
      printing(eos_answer, InputResult::Need::coefficients)};
}

Command graph_command() {
  return {
      "graph", "One graph's group, Kirchhoff polynomial and share of each B*(l,k)",
      "uf-virial graph 'C^'",
      with_formats({{"graph6", "The graph's name, as `graphs` lists it", Option::Kind::required},
                    {"--d", "The dimension (default 3)"},
                    {"--k-max", "The highest power of A"},
                    {"--digits", "Significant digits (default 30)"},
                    {"--full", "Also give a long group or polynomial, and slow shares",
                     Option::Kind::flag}}),
      [](const Arguments& arguments) {
        print(graph_answer(arguments), arguments);
        return 0;
      }};
}

Command graphs_command() {
  return {"graphs", "The biconnected graphs of an order, with their symmetry numbers",
          "uf-virial graphs --l 5",
          with_formats({{"--l", "The number of vertices, 2 to 9", Option::Kind::required}}),
          [](const Arguments& arguments) {
            print(graphs_answer(arguments), arguments);
            return 0;
          }};
}

Command lennard_jones_command() {
  return {"lennard-jones",
          "Match A to the T* of a 2n-n Lennard-Jones fluid; with neither, give T*_c",
          "uf-virial lennard-jones --n 6 --T 1.5",
          with_formats(with_input_options(
              {{"--n", "The exponent of the attraction, above 3", Option::Kind::required},
               kOptionA,
               {"--T", "T* = kT / epsilon: a value, a list, or first:last:step"},
               {"--order", "The order of the critical point for T*_c (default 6)"}})),
          printing(lennard_jones_answer, InputResult::Need::coefficients)};
}

Command pair_correlation_command() {
  return {"pair-correlation", "The pair correlation g(r) and the structure factor S(k)",
          "uf-virial pair-correlation --A 0.3 --density 1 --r 0:5:0.1",
          with_formats({{"--A", "The attraction"},
                        {"--density", "The reduced density n*"},
                        {"--r", "Distances for g, in units of a (default 0:6:0.2)"},
                        {"--k", "Wave numbers for S, in units of 1/a (default 0:6:0.2)"},
                        {"--routes", "Give B*_l(A) by the virial and compressibility routes",
                         Option::Kind::flag},
                        kOptionOrder,
                        kOptionMethod,
                        kOptionFrom}),
          printing(pair_correlation_answer, InputResult::Need::pair_correlation)};
}

Command potential_command() {
  return {"potential", "V(r) and f(r), the well, and whether the potential is stable",
          "uf-virial potential --A 1 --density 0.5",
          with_formats(
              with_input_options({{"--A", "The attraction"},
                                  {"--r", "Distances in units of a (default 0.25:6:0.25)"},
                                  {"--density", "The reduced density n* for the fcc distance"}})),
          printing(potential_answer, InputResult::Need::model)};
}

}  // namespace ufv
