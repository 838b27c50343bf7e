// Builds the matrix of equation (14) of docs/method.md modulo a prime.
#include "kernel/modular/symmetric_form.hpp"

#include <map>
#include <utility>

namespace ufv {

// The factor is (-2)^r C(-nd/2 - r, k - r).
const std::vector<Residue>& symmetric_form(int nd, int k_max, Residue p) {
  thread_local std::map<std::pair<int, Residue>, std::vector<Residue>> known;
  std::vector<Residue>& matrix = known[{nd, p}];
  if (matrix.empty()) matrix.push_back(1);
  for (int k = 1; k <= k_max; ++k) {
    if (static_cast<int>(matrix.size()) > k * (k + 1) / 2) continue;
    const Residue diagonal = matrix.back();
    for (int r = 0; r < k; ++r) {
      const Residue step = multiply_mod(p - (nd + 2 * k - 2), inverse_mod(2 * (k - r), p), p);
      matrix.push_back(multiply_mod(matrix[k * (k - 1) / 2 + r], step, p));
    }
    matrix.push_back(multiply_mod(diagonal, p - 2, p));
  }
  return matrix;
}

}  // namespace ufv
