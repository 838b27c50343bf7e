// The scaled fluid as the reference of a simulation: its whole free energy in LAMMPS's units
// `metal` or `real`, and the lines that make LAMMPS simulate it. docs/reference-fluid.md has the
// formulas.
#pragma once

#include "questions/report/queried_result.hpp"

namespace ufv {

struct ReferenceRequest {
  Number p;
  /// In Å. Without it, each state gets the σ that makes n* = 0.5.
  std::optional<Number> sigma;
  /// In Å⁻³ and K. The answer has a state for each combination.
  Numbers number_density;
  Numbers temperature;
  /// The mass of each species in u, and its share or its number of the atoms. One species needs no
  /// fraction.
  Numbers mass;
  std::optional<Numbers> fraction;
  /// "metal" for energies in eV, or "real" for kcal/mol.
  std::string units = "metal";
  /// With this, the densities and temperatures go entry by entry, in place of every combination.
  bool paired = false;
};

/// The energies are for one atom, in the request's units. `error` is that of `excess`, and so of
/// the total.
struct ReferenceState {
  double number_density;
  double temperature;
  double density;  ///< n*
  double ideal;
  double mixing;
  double excess;
  double error;
  /// The arguments of LAMMPS's `ufm`: p kT, and the cutoff in Å.
  double epsilon;
  double cutoff;
  std::string pair_style;
  std::string pair_coeff;
  double sigma;
  /// The options that give this state and this fluid to examples/lammps/liquid-free-energy.in.
  std::string lammps_variables;

  double total() const { return ideal + mixing + excess; }
};

struct ReferenceAnswer {
  Remarks remarks;
  std::string units;
  std::vector<double> masses = {};
  std::vector<double> fractions = {};
  std::vector<ReferenceState> states = {};
};

ReferenceAnswer reference(const ReferenceRequest& request);
Report report(const ReferenceAnswer& answer);

/// Throws InputError, naming the range, unless the formula covers this p.
double reference_exponent(const Number& p);
/// Begins the remarks of an answer about that fluid.
Remarks reference_remarks(double p);
/// These do nothing unless the isotherm comes from the formula. The first tells that a run's
/// isotherm does, and the second warns of a density that was not simulated.
void note_reference_formula(Remarks& remarks, const Isotherm& isotherm);
void note_extrapolation(Remarks& remarks, const Isotherm& isotherm, double density);

}  // namespace ufv
