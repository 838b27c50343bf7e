// One fluid, prepared once and then cheap to ask.
//
// A density is n* = n v0, from 0 to 1e6, and a pressure is p v0 / kT, from 0 to 1e12. A fluid
// also takes a larger one that it has itself returned. Any other throws std::invalid_argument, but
// NaN gives NaN. So does a state of which no digit is known.
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "ufvirial/table.hpp"

namespace ufvirial {

/// A value and its estimated error.
struct Estimate {
  double value;
  double error;
};

/// Energies are per particle and in kT, and the compressibility is n kT κ_T.
struct State {
  double density;
  Estimate Z;
  Estimate pressure;
  Estimate excess_free_energy;
  Estimate excess_chemical_potential;
  Estimate compressibility;
  /// The derivative of the excess free energy by A. It is NaN in a model that has no A.
  Estimate dF_dA;
  Estimate potential_energy;
  /// "series" or "resummed".
  const char* method;
};

class Fluid;

/// Prepares the scaled fluid at d = 3, V = -p kT ln(1 - exp(-r²/2a²)), for any real p from 1 to
/// 100.
UFVIRIAL_API Fluid reference_fluid(double p);

/// Result::fluid() or reference_fluid() makes one. It never changes, copies share it, and so may
/// threads.
class UFVIRIAL_API Fluid {
 public:
  /// These take under 0.1 µs, or some microseconds at a density far above 10.
  double Z(double density) const;
  double pressure(double density) const;
  /// These take a few times as long.
  double compressibility(double density) const;
  double excess_free_energy(double density) const;
  double excess_chemical_potential(double density) const;

  /// Returns every quantity with its error, in a few microseconds.
  State state(double density) const;
  /// Returns the density of the stable phase at this pressure, in some tens of microseconds.
  double density(double pressure) const;

  /// Text such as "attractive model, d = 3, to order 9, A = 0.3".
  const std::string& describe() const;
  /// What a user must know of it, such as that the potential is unstable and only the series
  /// applies.
  const std::vector<std::string>& warnings() const;

 private:
  friend class Result;
  friend Fluid reference_fluid(double p);
  struct Data;
  explicit Fluid(std::shared_ptr<const Data> data);
  std::shared_ptr<const Data> data_;
};

/// The free energy of the reference fluid, in eV an atom.
struct FreeEnergy {
  double total;
  double ideal;
  double mixing;
  double excess;
  /// The error of `excess`, and so of `total`.
  double error;
  /// The reduced density n*.
  double density;
  /// The lines that give this fluid in LAMMPS, with `units metal`.
  std::string pair_style;
  std::string pair_coeff;
  std::vector<std::string> warnings;
};

/// Takes σ = √2 a in Å, the number density in Å⁻³, the temperature in K, and the mass of each
/// species in u. Several species need their shares of the atoms, or their numbers. Without a σ, it
/// takes the one that makes n* = 0.5.
UFVIRIAL_API FreeEnergy reference_free_energy(double p, std::optional<double> sigma,
                                              double number_density, double temperature,
                                              const std::vector<double>& mass,
                                              const std::vector<double>& fraction = {});

/// The same in either of LAMMPS's units, with the arguments of its `ufm` as numbers.
struct LammpsReference {
  FreeEnergy free_energy;
  /// p kT, and the cutoff in Å.
  double epsilon;
  double cutoff;
  /// The σ that was given or chosen, and the options for examples/lammps/liquid-free-energy.in.
  double sigma;
  std::string lammps_variables;
};

/// `units` is "metal" for all energies in eV, or "real" for kcal/mol.
UFVIRIAL_API LammpsReference lammps_reference(const std::string& units, double p,
                                              std::optional<double> sigma, double number_density,
                                              double temperature, const std::vector<double>& mass,
                                              const std::vector<double>& fraction = {});

}  // namespace ufvirial
