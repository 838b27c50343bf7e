// The isotherms of one model and d. Where a question has many A, it solves the chain at a few and
// interpolates between them, which agrees with solving each to 1e-8 in Z and F.
#pragma once

#include <optional>
#include <vector>

#include "thermo/chain_solver.hpp"
#include "thermo/virial_series.hpp"

namespace ufv {

/// One thread uses an object at a time.
class ChainFamily {
 public:
  explicit ChainFamily(const VirialSeries& series, double fineness = 1);

  /// Says which A will be asked for.
  void expect(const Rationals& attractions);

  ChainSolver& solver() { return solver_; }
  /// Does what ChainSolver::solve() does.
  std::optional<ChainIsotherm> at(double A);

 private:
  /// A range of A, with the isotherms at the Chebyshev points of stretched(A).
  struct Piece {
    double low;
    double high;
    std::vector<ChainIsotherm> isotherms;
  };

  double stretched(double A) const;
  double unstretched(double place) const;
  /// If one piece cannot hold these A, it divides them at this share of their number.
  void cover(const std::vector<double>& attractions, double share = 0.5);
  bool fill(Piece& piece);

  Problem problem_;
  double d_;
  /// The slope of 1 + f at r = 0 is 1 + A core_slope_. On the grid it matters from the second on.
  double core_slope_;
  double least_core_slope_;
  ChainSolver solver_;
  std::vector<Piece> pieces_;
};

}  // namespace ufv
