// Solves a linear system for each approximant, and takes the roots of Q as the eigenvalues of its
// companion matrix.
#include "numerics/differential_approximants.hpp"

#include <Eigen/Eigenvalues>
#include <Eigen/LU>

#include <optional>

namespace ufv {
namespace {

constexpr int kLeastDegree = 2;
constexpr int kMostDegree = 5;

/// Q has the degree q and begins with 1, and R has the degree r. S takes up the first terms, so
/// only the last q + r + 1 give equations.
std::optional<std::complex<double>> nearest_root(std::span<const double> a, int q, int r) {
  const int unknowns = q + r + 1;
  Eigen::MatrixXd matrix = Eigen::MatrixXd::Zero(unknowns, unknowns);
  Eigen::VectorXd right(unknowns);
  for (int row = 0; row < unknowns; ++row) {
    const int j = static_cast<int>(a.size()) - unknowns + row;
    for (int i = 1; i <= std::min(q, j); ++i) matrix(row, i - 1) = (j - i) * a[j - i];
    for (int i = 0; i <= std::min(r, j); ++i) matrix(row, q + i) = a[j - i];
    right[row] = -j * a[j];
  }
  const Eigen::VectorXd solution = matrix.partialPivLu().solve(right);
  if (!solution.allFinite()) return std::nullopt;
  // This is the companion matrix of Q reversed, so its eigenvalues are the inverse roots.
  Eigen::MatrixXd companion = Eigen::MatrixXd::Zero(q, q);
  for (int i = 0; i < q; ++i) {
    companion(0, i) = -solution[i];
    if (i > 0) companion(i, i - 1) = 1;
  }
  const Eigen::EigenSolver<Eigen::MatrixXd> solver(companion, false);
  std::complex<double> largest = 0;
  for (const std::complex<double> value : solver.eigenvalues()) {
    if (std::abs(value) > std::abs(largest)) largest = value;
  }
  if (largest == 0.0) return std::nullopt;
  return std::polar(1 / std::abs(largest), std::abs(std::arg(largest)));
}

}  // namespace

// Approximants with a nearly cancelled pole are often left out as defective. On the HNC series that
// makes the median worse, since a weak singularity looks the same.
std::vector<std::complex<double>> approximant_singularities(std::span<const double> series) {
  std::vector<std::complex<double>> roots;
  for (const std::size_t terms : {series.size(), series.size() - 1}) {
    for (int q = kLeastDegree; q <= kMostDegree; ++q) {
      for (const int r : {q - 1, q}) {
        const int terms_of_S = static_cast<int>(terms) - q - r - 1;
        if (terms_of_S < 0 || terms_of_S > q + 3) continue;
        if (const auto root = nearest_root(series.first(terms), q, r)) roots.push_back(*root);
      }
    }
  }
  return roots;
}

}  // namespace ufv
