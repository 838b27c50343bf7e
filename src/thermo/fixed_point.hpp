// Solves x = step(x) for a long vector, by Anderson's mixing of the last few steps.
#pragma once

#include <Eigen/Core>

#include <functional>
#include <optional>

namespace ufv {

/// Returns the argument of the last call of `step`, once that call has changed it by less than
/// `tolerance` of its size. Sizes are sums of squares with these weights. Returns nothing if that
/// takes more than `most_rounds`.
std::optional<Eigen::ArrayXd> find_fixed_point(
    const std::function<Eigen::ArrayXd(const Eigen::ArrayXd&)>& step, Eigen::ArrayXd start,
    const Eigen::ArrayXd& weights, double tolerance, int most_rounds);

}  // namespace ufv
