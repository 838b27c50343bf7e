// With a_k = x_k / (k! C(m,k)), the cumulants c_k are defined by Σ a_k z^k = exp Σ c_k z^k.
// Differentiating that gives
//
//     k a_k = Σ_{j=1..k} j c_j a_(k-j).
//
// Up to k = K it is solved for k c_k. Beyond, c_k is taken as zero, and it is solved for a_k.
#include "engine/sampled/extrapolation.hpp"

#include <algorithm>

namespace ufv {

CumulantExtrapolation::CumulantExtrapolation(int edges) {
  for (int k = 0; k <= edges; ++k) {
    const Integer arrangements = factorial(k) * binomial(edges, k);
    arrangements_.push_back(DoubleDouble::from(arrangements));
    inverse_arrangements_.push_back(DoubleDouble::from(ratio(1, arrangements)));
    reciprocals_.push_back(DoubleDouble::from(ratio(1, std::max(k, 1))));
  }
}

std::vector<DoubleDouble> CumulantExtrapolation::extend(std::span<const DoubleDouble> x) const {
  const std::size_t K = x.size() - 1;
  std::vector<DoubleDouble> all(x.begin(), x.end());
  std::vector<DoubleDouble> a{{1, 0}};
  std::vector<DoubleDouble> scaled_cumulants(K + 1);  // Entry j is j c_j.
  for (std::size_t k = 1; k < arrangements_.size(); ++k) {
    DoubleDouble sum;
    for (std::size_t j = 1; j <= std::min(k - 1, K); ++j)
      sum.add_product(scaled_cumulants[j], a[k - j]);
    if (k <= K) {
      a.push_back(x[k] * inverse_arrangements_[k]);
      sum = -sum;
      sum.add_product(static_cast<double>(k), a[k]);
      scaled_cumulants[k] = sum.normalised();
    } else {
      a.push_back(sum.normalised() * reciprocals_[k]);
      all.push_back(a[k] * arrangements_[k]);
    }
  }
  return all;
}

}  // namespace ufv
