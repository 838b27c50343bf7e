// Carries the errors of estimated coefficients into the critical points and the loops of a series.
// Each order gives the error of its B*_l(A), and the effects of the orders are added in size.
#pragma once

#include "phases/series_phases.hpp"

namespace ufv {

/// These return how far the errors of estimated coefficients can move each number, to first order.
struct PointErrors {
  double A;
  double density;
  double pressure;
};
PointErrors coefficient_errors(const VirialSeries& series, const CriticalPoint& point);
/// This is the largest relative change of any density or pressure of the loop. It is NaN if the
/// errors can make a part of the loop appear or vanish.
double coefficient_error(const VirialSeries& series, const Rational& A, const Loop& loop);

}  // namespace ufv
