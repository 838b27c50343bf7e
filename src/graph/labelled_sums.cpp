// Let a graph's weight be the product of the weights of its biconnected blocks, as 1 and (-1)^m P
// are. Then the generating functions C of connected graphs and B of blocks obey B'(x C'(x)) = log
// C'(x).
#include "graph/labelled_sums.hpp"

namespace ufv {
namespace {

Rationals logarithm(const Rationals& series) {
  Rationals result(series.size());
  for (std::size_t n = 1; n < series.size(); ++n) {
    result[n] = series[n];
    for (std::size_t i = 1; i < n; ++i) result[n] -= result[i] * series[n - i] * i / n;
  }
  return result;
}

/// Takes the first l coefficients of C'(x), and returns the total weight of the blocks on l
/// vertices.
Integer block_weight(const Rationals& derivative) {
  const int l = static_cast<int>(derivative.size());
  Rationals rest = logarithm(derivative);
  Rationals rooted_power(l);
  rooted_power[0] = 1;
  for (int n = 1; n < l - 1; ++n) {
    Rationals next(l);
    for (int i = 0; i < l; ++i) {
      for (int j = 0; i + j + 1 < l; ++j) next[i + j + 1] += rooted_power[i] * derivative[j];
    }
    rooted_power = next;
    const Rational block = rest[n];
    for (int i = 0; i < l; ++i) rest[i] -= block * rooted_power[i];
  }
  return Integer(rest[l - 1] * factorial(l - 1));
}

}  // namespace

Integer labelled_biconnected_count(int l) {
  Rationals all;
  for (int n = 0; n <= l; ++n) all.push_back(ratio(Integer(1) << pair_count(n), factorial(n)));
  const Rationals connected = logarithm(all);
  Rationals derivative;
  for (int n = 1; n <= l; ++n) derivative.emplace_back(connected[n] * n);
  return block_weight(derivative);
}

// Among the graphs that contain a given tree, the signs cancel as soon as there is one more pair of
// vertices to join or not. Only the single vertex and the single edge are left: C(x) = x - x²/2.
Integer labelled_signed_trees(int l) {
  Rationals derivative{1, -1};
  derivative.resize(l);
  return block_weight(derivative);
}

}  // namespace ufv
