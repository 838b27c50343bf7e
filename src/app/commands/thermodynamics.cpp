// The flags of the subcommands that give thermodynamics, and the requests that they make.
#include "app/commands/commands.hpp"
#include "app/options.hpp"
#include "app/print.hpp"
#include "base/error.hpp"
#include "questions/fluid/eos.hpp"
#include "questions/fluid/lennard_jones.hpp"
#include "questions/fluid/pair_correlation.hpp"
#include "questions/fluid/phases.hpp"
#include "questions/fluid/potential.hpp"
#include "questions/fluid/reference.hpp"

namespace ufv {
namespace {

const Option kOptionOrders{"--order",
                           kOptionOrder.help + ", or several to compare: a list, or first:last"};

}  // namespace

Command eos_command() {
  return {
      "eos", "Z, pressure, excess free energy and chemical potential, and compressibility",
      "uf-virial eos --A 0.3 --density 0:8:1",
      with_formats(with_input_options(
          {kOptionA,
           {"--p", "In place of --A and --from: the scaled reference fluid, for p from 1 to 100"},
           {"--density", "The reduced density n*: a value, a list, or first:last:step"},
           {"--number-density", "Particles per volume, with --a or --sigma"},
           {"--pressure", "In place of a density: p v0 / kT, or with --a or --sigma in your units"},
           kOptionLengthA,
           kOptionSigma,
           kOptionKT,
           kOptionOrders,
           kOptionMethod,
           {"--pade", "Add plain Pade approximants of Z", Option::Kind::flag}})),
      printing([](const Arguments& arguments) {
        const bool has_orders = arguments.has_list("--order") && !arguments.has("--p");
        Arguments others = arguments;
        if (has_orders) others.values.erase("--order");
        const EosRequest request{.A = arguments.numbers("--A"),
                                 .density = arguments.numbers("--density"),
                                 .number_density = arguments.numbers("--number-density"),
                                 .pressure = arguments.numbers("--pressure"),
                                 .units = units_from(arguments),
                                 .approach = approach_from(others),
                                 .pade = arguments.has("--pade")};
        const std::optional<Number> p = arguments.number("--p");
        if (has_orders)
          return eos_by_order(coefficients_from(arguments), request,
                              arguments.wholes("--order").value());
        if (!p) return report(eos(coefficients_from(arguments), request));
        require_input(
            !arguments.has("--from") && arguments.number("--d").value_or(3.0).value == 3,
            "--p gives the reference fluid, which needs no run and is known only at d = 3. "
            "Leave out --from and --d");
        return report(reference_eos(*p, request));
      })};
}

Command reference_command() {
  constexpr Option::Kind kRequired = Option::Kind::required;
  return {
      "reference", "The free energy of the scaled reference fluid, and its lines for LAMMPS",
      "uf-virial reference --p 50 --sigma 1.5 --number-density 0.075 --temperature 1500 --mass "
      "63.546",
      with_formats(
          {{"--p", "The potential's strength in kT, from 1 to 100", kRequired},
           {"--sigma", "Its range sigma, in Å (default: the one that makes n* = 0.5)"},
           {"--number-density", "Atoms per Å^3: a value, a list, or first:last:step", kRequired},
           {"--temperature", "In K: a value, a list, or first:last:step", kRequired},
           {"--mass", "The mass in u, or a list with that of each species", kRequired},
           {"--fraction",
            "Each species' share of the atoms, or its number of them, if there are several"},
           {"--units", "LAMMPS's units: metal for eV (default), or real for kcal/mol"},
           {"--paired", "Take one density for each temperature, as on an isobar",
            Option::Kind::flag}}),
      printing([](const Arguments& arguments) {
        const Numbers masses = arguments.numbers("--mass").value();
        return report(
            reference({arguments.number("--p").value(), arguments.number("--sigma"),
                       arguments.numbers("--number-density").value(),
                       arguments.numbers("--temperature").value(), masses,
                       arguments.numbers("--fraction", masses.size() == 2),
                       arguments.word("--units").value_or("metal"), arguments.has("--paired")}));
      })};
}

Command critical_command() {
  return {"critical", "All critical points of the series truncated at an order",
          "uf-virial critical --order 6", with_formats(with_input_options({kOptionOrders})),
          printing([](const Arguments& arguments) {
            if (arguments.has_list("--order"))
              return critical_by_order(coefficients_from(arguments),
                                       arguments.wholes("--order").value());
            return report(critical(coefficients_from(arguments), arguments.whole("--order")));
          })};
}

Command coexistence_command() {
  return {"coexistence", "The binodal, by Maxwell's construction, and the spinodal",
          "uf-virial coexistence --order 3 --A 0.44:0.46:0.01",
          with_formats(with_input_options({kOptionA, kOptionOrder, kOptionMethod})),
          printing([](const Arguments& arguments) {
            return report(coexistence(coefficients_from(arguments),
                                      {arguments.numbers("--A"), approach_from(arguments)}));
          })};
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
          printing([](const Arguments& arguments) {
            return report(lennard_jones(coefficients_from(arguments),
                                        {arguments.number("--n").value(), arguments.numbers("--A"),
                                         arguments.numbers("--T"), arguments.whole("--order")}));
          })};
}

Command pair_correlation_command() {
  return {"pair-correlation", "The pair correlation g(r) and the structure factor S(k)",
          "uf-virial pair-correlation --A 0.3 --density 1 --r 0:5:0.1",
          with_formats(with_input_options(
              {{"--A", "The attraction"},
               {"--density", "The reduced density n*"},
               {"--r", "Distances for g, in units of a (default 0:6:0.2)"},
               {"--k", "Wave numbers for S, in units of 1/a (default 0:6:0.2)"},
               {"--routes", "Give B*_l(A) by the virial and compressibility routes",
                Option::Kind::flag},
               kOptionOrder,
               kOptionMethod})),
          printing([](const Arguments& arguments) {
            const QueriedResult queried = pair_correlation_from(arguments);
            const PairRequest request{arguments.number("--A"), arguments.number("--density"),
                                      arguments.numbers("--r"), arguments.numbers("--k"),
                                      approach_from(arguments)};
            return arguments.has("--routes") ? report(pair_routes(queried, request))
                                             : report(pair_correlation(queried, request));
          })};
}

Command potential_command() {
  return {"potential", "V(r) and f(r), the well, and whether the potential is stable",
          "uf-virial potential --A 1 --density 0.5",
          with_formats(
              with_input_options({{"--A", "The attraction"},
                                  {"--r", "Distances in units of a (default 0.25:6:0.25)"},
                                  {"--density", "The reduced density n* for the fcc distance"}})),
          printing([](const Arguments& arguments) {
            return report(
                potential(model_from(arguments), {arguments.number("--A"), arguments.numbers("--r"),
                                                  arguments.number("--density")}));
          })};
}

}  // namespace ufv
