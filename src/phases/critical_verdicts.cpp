// Holds each root against the resummed fluid, the errors of the coefficients and the other orders.
#include "phases/critical_verdicts.hpp"

#include <algorithm>

#include "phases/artefacts.hpp"
#include "phases/perturbed_points.hpp"

namespace ufv {
namespace {

/// A point that the errors move by more than this share of its A counts as another.
constexpr double kLargestShift = 0.2;

}  // namespace

JudgedOrder::JudgedOrder(const VirialSeries& series) {
  for (const CriticalPoint& root : critical_points(series)) {
    JudgedPoint& judged = roots.emplace_back(JudgedPoint{root, {0, 0, 0}});
    judged.point.flaw = flaw_of(series, root);
    if (series.has_estimates()) judged.errors = coefficient_errors(series, root);
  }
  if (!series.has_estimates()) return;
  // The first search is that of the estimates themselves. It may miss a point that lies between
  // two steps of its grid, so the others are held against it.
  const PerturbedPoints perturbed = perturbed_points(series);
  const std::vector<std::vector<double>>& searches = perturbed.attractions;
  const auto differ_in = [&](const auto& has_it) {
    return std::ranges::any_of(searches, [&](const std::vector<double>& found) {
      return std::ranges::any_of(found, has_it) != std::ranges::any_of(searches[0], has_it);
    });
  };
  for (JudgedPoint& root : roots) {
    const double own = root.point.A.get_d();
    root.is_undecided = !root.is_spurious() &&
                        (!(root.errors.A < kLargestShift * own) || differ_in([own](double A) {
                          return std::abs(A - own) < kLargestShift * own;
                        }));
  }
  is_undecided = credible_count() == 0 && (perturbed.is_one_possible ||
                                           std::ranges::any_of(roots, &JudgedPoint::is_undecided) ||
                                           differ_in([](double /*A*/) { return true; }));
}

long JudgedOrder::credible_count() const {
  return std::ranges::count_if(roots, &JudgedPoint::is_credible);
}

CriticalJudge::CriticalJudge(const VirialSeries& series)
    : series_(series), highest_(series.set().highest_complete_order()) {}

const JudgedOrder& CriticalJudge::at(int order) {
  return orders_.try_emplace(order, series_.to_order(order)).first->second;
}

std::vector<Counterpart> CriticalJudge::counterparts(int order, const CriticalPoint& point) {
  std::vector<Counterpart> all;
  for (int l = order + 1; l <= highest_; ++l) {
    Counterpart& found = all.emplace_back(Counterpart{l, std::nullopt, false, at(l).is_undecided});
    for (const JudgedPoint& twin : at(l).roots) {
      const Rational shift = abs(twin.point.A - point.A);
      if (twin.is_credible() && (!found.point || shift < abs(found.point->A - point.A)))
        found = {l, twin.point, shift < point.A / 50, false};
    }
  }
  return all;
}

bool CriticalJudge::is_established() {
  if (highest_ < 4 || series_.problem().is_approximate()) return false;
  return std::ranges::any_of(at(highest_ - 1).roots, [&](const JudgedPoint& root) {
    return root.is_credible() && counterparts(highest_ - 1, root.point).at(0).recurs;
  });
}

}  // namespace ufv
