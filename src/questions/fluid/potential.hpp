// The potential of equation (T2) of docs/method-thermodynamics.md: its values, its well and its
// stability, and a table of it for LAMMPS.
#pragma once

#include "model/potential.hpp"
#include "questions/report/queried_result.hpp"

namespace ufv {

struct PotentialRequest {
  std::optional<Number> A;
  /// By default the distances run from 0.25 to 6.
  std::optional<Numbers> r;
  /// The n* for the distance between neighbours on an fcc lattice.
  std::optional<Number> density;
};

struct PotentialPoint {
  Rational r;
  double V;
  double f;
  double force;
};

struct PotentialAnswer {
  Remarks remarks;
  Rational A;
  std::optional<Potential::Well> well;
  double integral;
  bool stable;
  std::optional<double> stability_limit;
  struct Neighbours {
    double distance;
    double V;
  };
  std::optional<Neighbours> fcc;
  std::vector<PotentialPoint> points;
};

PotentialAnswer potential(const QueriedResult& queried, const PotentialRequest& request);
Report report(const PotentialAnswer& answer);

struct LammpsRequest {
  std::optional<Number> A;
  Units units;
  /// By default it lies where |V| has fallen to 1e-9 kT.
  std::optional<Number> cutoff;
  std::optional<int> points;
  /// LAMMPS's name for the units, such as "lj", with which the table is tagged.
  std::optional<std::string> unit_style;
};

struct LammpsTable {
  /// The warnings are comments in it too.
  std::string text;
  std::vector<std::string> warnings;
};

LammpsTable lammps_table(const QueriedResult& queried, const LammpsRequest& request);
/// Tells whether the text is one of those tables, whole and with nothing after it.
bool is_lammps_table(std::string_view text);
/// A table has at most a million rows, and so fewer bytes than this.
constexpr std::size_t kMostTableBytes = std::size_t{1} << 27;

}  // namespace ufv
