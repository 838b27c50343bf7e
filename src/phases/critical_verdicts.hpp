// Decides which critical points of a series are credible, and whether one of them is established:
// whether it holds at the highest orders at hand.
#pragma once

#include <map>
#include <optional>
#include <vector>

#include "phases/error_propagation.hpp"

namespace ufv {

struct JudgedPoint {
  CriticalPoint point;
  /// They are zero unless the coefficients are estimates.
  PointErrors errors;
  /// The point is not spurious, but within those errors it may vanish.
  bool is_undecided = false;

  bool is_spurious() const { return !point.flaw.empty(); }
  bool is_credible() const { return !is_spurious() && !is_undecided; }
};

/// The roots of p' = p'' = 0 at one order.
struct JudgedOrder {
  explicit JudgedOrder(const VirialSeries& series);

  std::vector<JudgedPoint> roots;
  /// No root is credible, but the errors of the coefficients leave room for one.
  bool is_undecided = false;

  long credible_count() const;
};

/// What has become of a critical point at another order.
struct Counterpart {
  int order;
  /// That order's credible point that is nearest in A, if it has any.
  std::optional<CriticalPoint> point;
  /// It counts as the same point if its A is within 2%, and otherwise as one that has moved.
  bool recurs;
  bool is_undecided;
};

/// Judges each order of a result once. One thread uses an object at a time.
class CriticalJudge {
 public:
  /// It takes all orders of the series' result that have every power of A, sampled ones too.
  explicit CriticalJudge(const VirialSeries& series);

  int highest_order() const { return highest_; }
  const JudgedOrder& at(int order);
  /// Returns one for each order above this one.
  std::vector<Counterpart> counterparts(int order, const CriticalPoint& point);
  /// Tells whether the highest order has a credible point that the order below has too.
  bool is_established();

 private:
  VirialSeries series_;
  int highest_;
  std::map<int, JudgedOrder> orders_;
};

}  // namespace ufv
