// The pressure as a series, p* = Σ_l B*_l(A) n*^l, with all that follows from it at one density.
// Throughout, n* = n v0, p* = p v0 / kT, and energies are per particle in units of kT.
#pragma once

#include <optional>
#include <vector>

#include "sums/stored_order.hpp"
#include "sums/table.hpp"

namespace ufv {

class VirialSeries {
 public:
  /// Takes the orders up to `order`. `d` is as for Coefficients. Orders above the table's come from
  /// `stored`.
  VirialSeries(const Problem& problem, const Table& table, int order, const Rational& d,
               const StoredOrders& stored = {});

  const Problem& problem() const { return problem_; }
  double d() const { return d_; }
  int order() const { return static_cast<int>(coefficients_.size()) - 1; }
  /// Returns B*(l,k) for each k, to about 70 digits. B*_0 is 0 and B*_1 is 1.
  const Rationals& coefficients(int l) const { return coefficients_[l]; }
  /// Entry l is B*_l(A). Throws InputError at any A but 0 if an order lacks powers of A.
  Rationals at(const Rational& A) const;
  /// Entry l is the error of B*_l(A). It is zero unless estimates enter.
  std::vector<double> errors_at(const Rational& A) const;

 private:
  Problem problem_;
  double d_;
  std::vector<Rationals> coefficients_;
  std::vector<std::vector<double>> errors_;
};

/// Throws InputError at any A but 0 if k_max has cut this order.
void require_whole(const Problem& problem, int order, const Rational& A);
/// Does the same for a stored order that has only pure repulsion. `powers` counts its powers of A.
void require_whole_stored(int order, std::size_t powers, const Rational& A);

struct Convergence {
  double truncation_error;  ///< The larger of Z's last two terms, in size.
  /// This is false if that error is above 1% of Z, or is above 1e-4 and larger than the two terms
  /// before.
  bool converging;
};

/// Entry l of `B` is B*_l(A).
Convergence series_convergence(const std::vector<double>& B, double density);

struct State : Convergence {
  double Z;
  double pressure;
  double excess_free_energy;
  double excess_chemical_potential;
  double compressibility;  ///< n kT κ_T, which is 1 in the ideal gas.
  double last_term;        ///< The last term of Z.
};

/// `B` is VirialSeries::at(A).
State state_at(const Rationals& B, const Rational& density);

/// The Padé approximant of Z whose denominator has the given degree, and whose numerator takes the
/// series' other terms.
class Pade {
 public:
  Pade(const Rationals& B, int denominator_degree);
  /// Returns nothing at or beyond the first pole, or if the approximant does not exist.
  std::optional<double> Z(const Rational& density) const;

 private:
  Rationals numerator_;
  Rationals denominator_;
  std::optional<double> pole_;
};

}  // namespace ufv
