// The answer of `eos`: the equation of state, by equation (22) of docs/method.md.
#include <fmt/format.h>

#include <cmath>
#include <map>
#include <set>

#include "answers/answers.hpp"
#include "base/error.hpp"

namespace ufv {
namespace {

/// The states that were asked for, by density or by pressure, in reduced or in physical units.
struct Request {
  bool by_pressure = false;
  Rationals values;
  /// v0 in the user's units, if the values are given in them.
  std::optional<double> volume;
  double kT = 1;
};

Request read_request(const Arguments& arguments, double d) {
  Request request{arguments.has("--pressure"), {}, std::nullopt, thermal_energy(arguments)};
  const auto a = length_unit(arguments);
  require_input(int{request.by_pressure} + int{arguments.has("--density")} +
                        int{arguments.has("--number-density")} ==
                    1,
                "give one of --density (reduced, n* = n v0), --number-density and --pressure");
  require_input((a ? !arguments.has("--density")
                   : !arguments.has("--number-density") && !arguments.has("--kT")),
                "physical units take --number-density or --pressure together with --a or --sigma; "
                "--density is the reduced n* = n v0");
  if (a) request.volume = molecular_volume(d) * std::pow(*a, d);
  require_input(std::isnormal(request.volume.value_or(1)),
                "a^d is out of range; use another unit of length");
  const char* name = request.by_pressure ? "--pressure" : a ? "--number-density" : "--density";
  request.values = arguments.numbers(name, {0, power_of_ten(a                     ? 40
                                                            : request.by_pressure ? 12
                                                                                  : 6)});
  return request;
}

struct PadeDegrees {
  int above;
  int below;
};

/// Lists the approximants whose two degrees are nearest to each other. Those of the shipped table's
/// own order stay beside those of the higher orders, since programs ask for them by name.
std::vector<PadeDegrees> pade_degrees(const Arguments& arguments, const InputResult& input) {
  std::vector<PadeDegrees> degrees;
  for (const int order :
       std::set{input.order(), arguments.has("--order") ? input.order() : input.problem().l}) {
    for (int below = 1; below < order; ++below) {
      if (std::abs(order - 1 - 2 * below) <= 2) degrees.push_back({order - 1 - below, below});
    }
  }
  return degrees;
}

class StateTable {
 public:
  StateTable(const Arguments& arguments, const InputResult& input)
      : input_(input),
        request_(read_request(arguments, input.d().get_d())),
        series_(input.series()),
        output_(input.output()) {
    if (arguments.has("--pade")) degrees_ = pade_degrees(arguments, input);
    output_.facts.emplace_back("order", series_.order());
    output_.columns = {"A",
                       "density",
                       "Z",
                       "pressure",
                       "excess_free_energy",
                       "excess_chemical_potential",
                       "compressibility",
                       "truncation_error",
                       "converging",
                       "stable"};
    for (const auto [above, below] : degrees_)
      output_.columns.push_back(fmt::format("Z_pade_{}_{}", above, below));
    output_.notes = {
        "density is n* = n v0 and pressure is p v0 / kT, with v0 = (2 pi a^2)^(d/2) / 2.",
        "Energies are per particle, in kT. compressibility is n kT kappa_T.",
        "Each value comes from the row's method, and has its estimated error in the column "
        "*_error.",
        "truncation_error and converging describe the bare series, whichever method was used."};
    if (request_.volume) {
      output_.facts.insert(
          output_.facts.end(),
          {{"a", length_unit(arguments)}, {"v0", request_.volume}, {"kT", request_.kT}});
      output_.columns.insert(output_.columns.end(), {"number_density", "physical_pressure"});
      output_.notes.emplace_back(
          "number_density and physical_pressure are in the units of a and kT.");
    }
    output_.columns.insert(output_.columns.end(),
                           {"method", "Z_error", "pressure_error", "excess_free_energy_error",
                            "excess_chemical_potential_error", "compressibility_error"});
    if (request_.volume) output_.columns.emplace_back("physical_pressure_error");
    if (request_.by_pressure) output_.columns.emplace_back("density_error");
  }

  /// Adds the state with this A and the request's value of this index.
  void add_state(const Rational& A, std::size_t index) {
    const Prepared& prepared = prepare(A);
    const Rational& given = request_.values[index];
    double density = given.get_d() * request_.volume.value_or(1);
    if (request_.by_pressure) {
      const auto found = prepared.isotherm.density_at(density / request_.kT);
      if (!found)
        throw InputError(
            fmt::format("at A = {:g}, no density is known to give the pressure {:g}: the isotherm "
                        "turns, or loses all its digits, before it gets there",
                        A.get_d(), given.get_d()));
      density = *found;
    }
    add_row(A, density, prepared.isotherm, prepared.stable, prepared.approximants);
  }

  std::size_t value_count() const { return request_.values.size(); }
  Output& output() { return output_; }

 private:
  struct Prepared {
    Isotherm isotherm;
    bool stable;
    std::vector<Pade> approximants;
  };

  const Prepared& prepare(const Rational& A) {
    if (const auto found = prepared_.find(A); found != prepared_.end()) return found->second;
    const int order = input_.order_at(A);
    if (order != series_.order())
      output_.last_notes.push_back(fmt::format("The rows at A = 0 use order {}.", order));
    Prepared prepared{order == series_.order() ? Isotherm(series_, A, input_.method())
                                               : Isotherm(input_.series(order), A, input_.method()),
                      input_.note_stability(output_, A),
                      {}};
    if (!input_.method() && !prepared.isotherm.obstacle().empty())
      output_.warn_once("the series is used in place of the approximants, because " +
                        prepared.isotherm.obstacle());
    const auto B = prepared.isotherm.coefficients().begin();
    for (const auto [above, below] : degrees_)
      prepared.approximants.emplace_back(Rationals(B, B + above + below + 2), below);
    return prepared_.emplace(A, std::move(prepared)).first->second;
  }

  void add_row(const Rational& A, double n, const Isotherm& isotherm, bool stable,
               const std::vector<Pade>& approximants) {
    const Properties here = isotherm.at(n);
    const Convergence bare = isotherm.convergence(n);
    note_limits(here, bare, isotherm);
    auto& row = output_.rows.emplace_back();
    row.reserve(output_.columns.size());
    row.insert(row.end(), {A, n, here.Z.value, here.pressure.value, here.excess_free_energy.value,
                           here.excess_chemical_potential.value, here.compressibility.value,
                           Cell(bare.truncation_error, 2), bare.converging, stable});
    for (const Pade& pade : approximants) {
      if (row.emplace_back(pade.Z(n)).is_missing())
        output_.warn_once("a Pade approximant is left out at and beyond its first pole");
    }
    const double pressure_unit = request_.kT / request_.volume.value_or(1);
    if (request_.volume)
      row.insert(row.end(), {Cell(n / *request_.volume, request_.by_pressure ? 12 : 15),
                             here.pressure.value * pressure_unit});
    row.emplace_back(std::string(method_name(here.method)));
    for (const Uncertain& quantity : {here.Z, here.pressure, here.excess_free_energy,
                                      here.excess_chemical_potential, here.compressibility})
      row.push_back(error_cell(quantity.error));
    if (request_.volume) row.push_back(error_cell(here.pressure.error * pressure_unit));
    if (request_.by_pressure)
      row.push_back(error_cell(here.pressure.error *
                               (here.compressibility.value + here.compressibility.error)));
  }

  void note_limits(const Properties& here, const Convergence& bare, const Isotherm& isotherm) {
    if (here.method == Method::series && !bare.converging) {
      output_.warn_once(
          "the series has stopped converging where \"converging\" is false: its last terms are "
          "above 1% of Z, or are growing");
    }
    if (here.method == Method::series && !input_.method() && isotherm.obstacle().empty())
      output_.warn_once("the series is used where the approximants disagree");
    if (std::isnan(here.Z.error + here.excess_free_energy.error +
                   here.excess_chemical_potential.error + here.compressibility.error)) {
      output_.warn_once("where a value or its error is left out, no digit of it is known");
    }
    if (here.compressibility.value < 0) {
      output_.warn_once(std::isnan(here.compressibility.error) ||
                                !(here.compressibility.error < -here.compressibility.value)
                            ? "a negative compressibility that is not above its error may come "
                              "from cutting the series"
                            : "a negative compressibility lies inside a spinodal");
    }
  }

  const InputResult& input_;
  Request request_;
  VirialSeries series_;
  Output output_;
  std::vector<PadeDegrees> degrees_;
  std::map<Rational, Prepared> prepared_;
};

}  // namespace

Output eos_answer(const Arguments& arguments, const InputResult& input) {
  StateTable table(arguments, input);
  const Rationals attractions = input.attractions();
  if (!arguments.paired) require_few(attractions.size(), table.value_count());
  for (std::size_t i = 0; i < attractions.size(); ++i) {
    for (std::size_t j = arguments.paired ? i : 0;
         j < (arguments.paired ? i + 1 : table.value_count()); ++j)
      table.add_state(attractions[i], j);
  }
  return std::move(table.output());
}

}  // namespace ufv
