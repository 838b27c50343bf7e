// The equation of state, by equation (T1) of docs/method-thermodynamics.md.
#pragma once

#include "phases/branches.hpp"
#include "questions/report/queried_result.hpp"

namespace ufv {

struct EosRequest {
  std::optional<Numbers> A;
  /// Exactly one of these three is given. `density` is n*. The other two are in the caller's units,
  /// or for the pressure without units, p v0 / kT.
  std::optional<Numbers> density;
  std::optional<Numbers> number_density;
  std::optional<Numbers> pressure;
  /// With this, the two lists are equally long and go entry by entry, in place of every
  /// combination.
  bool paired = false;
  Units units;
  Approach approach;
  bool pade = false;
};

struct PadeDegrees {
  int above;
  int below;
};

struct EosState {
  double A;
  /// It is NaN if no density has the pressure that was asked for, and then so are all properties
  /// but that pressure.
  double density;
  Properties properties;
  Convergence series;
  bool stable;
  /// Z by each of EosAnswer::pade.
  std::vector<double> pade_Z = {};
  /// For a request by pressure, the branch of the isotherm.
  std::string branch = {};
  /// Says why a density is missing, which other one there is, or that a series has diverged.
  std::string finding = {};
};

struct EosAnswer {
  Remarks remarks;
  int order;
  bool by_pressure;
  /// a, v0 and kT in the caller's units, if there are any.
  struct Scales {
    double a;
    double v0;
    double kT;
    /// Without it, kT is 1, so that the physical pressure is p / kT.
    bool is_kT_given;
  };
  std::optional<Scales> scales;
  std::vector<PadeDegrees> pade;
  std::vector<EosState> states;
  bool has_attraction = false;
  /// The values come from the reference fluid's fitted formula, whose method is named "resummed".
  bool is_by_formula = false;
};

EosAnswer eos(const QueriedResult& queried, const EosRequest& request);
/// Does the same for the scaled reference fluid. The request has no A, order or Padé approximants.
EosAnswer reference_eos(const Number& p, const EosRequest& request);
Report report(const EosAnswer& answer);
/// Gives the states at each of these orders, in place of the request's own.
Report eos_by_order(const QueriedResult& queried, EosRequest request,
                    const std::vector<int>& orders);

/// Adds what a user must know of the method at this A.
void note_method(Remarks& remarks, const std::string& obstacle, const Approach& approach);

}  // namespace ufv
