// One fluid, prepared once and then cheap to ask.
//
// A density is n* = n v0, from 0 to 1e6, and a pressure is p v0 / kT, from 0 to 1e12. Any other
// throws std::invalid_argument, but NaN gives NaN. So does a state of which no digit is known.
#pragma once

#include <memory>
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
  /// "series" or "resummed".
  const char* method;
};

/// Result::fluid() makes one. It never changes, copies share it, and so may threads.
class UFVIRIAL_API Fluid {
 public:
  /// These take some tens of nanoseconds.
  double Z(double density) const;
  double pressure(double density) const;
  double compressibility(double density) const;
  /// These take some hundreds.
  double excess_free_energy(double density) const;
  double excess_chemical_potential(double density) const;

  /// Returns all five with their errors, in a few microseconds.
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
  struct Data;
  explicit Fluid(std::shared_ptr<const Data> data);
  std::shared_ptr<const Data> data_;
};

}  // namespace ufvirial
