// All products go row by row, and skip the zeros that the proven powers of A leave.
#include "sums/float_matrix.hpp"

#include "base/error.hpp"
#include "sums/row_key.hpp"

namespace ufv {

FloatMatrix::FloatMatrix(int size, const Rationals& triangle)
    : size_(size), entries_(static_cast<std::size_t>(size) * size, to_float(0)) {
  for (int k = 0; k < size; ++k) {
    for (int j = 0; j <= k && triangle_index(k, j) < std::ssize(triangle); ++j)
      (*this)(j, k) = (*this)(k, j) = triangle[triangle_index(k, j)];
  }
}

Rationals FloatMatrix::lower_triangle() const {
  Rationals triangle;
  triangle.reserve(triangle_index(size_, 0));
  for (int k = 0; k < size_; ++k) {
    for (int j = 0; j <= k; ++j) triangle.emplace_back((*this)(k, j));
  }
  return triangle;
}

void FloatMatrix::add_row(int row, const mpf_class& factor, const FloatMatrix& other,
                          int other_row) {
  if (sgn(factor) == 0) return;
  mpf_class term = to_float(0);
  for (int j = 0; j < size_; ++j) {
    if (sgn(other(other_row, j)) == 0) continue;
    term = factor * other(other_row, j);
    (*this)(row, j) += term;
  }
}

void FloatMatrix::add(const FloatMatrix& other, const mpf_class& factor) {
  for (int k = 0; k < size_; ++k) add_row(k, factor, other, k);
}

FloatMatrix FloatMatrix::operator*(const FloatMatrix& other) const {
  FloatMatrix product(size_);
  for (int k = 0; k < size_; ++k) {
    for (int j = 0; j < size_; ++j) product.add_row(k, (*this)(k, j), other, j);
  }
  return product;
}

FloatMatrix FloatMatrix::transposed() const {
  FloatMatrix result = *this;
  for (int k = 0; k < size_; ++k) {
    for (int j = 0; j < k; ++j) result(k, j).swap(result(j, k));
  }
  return result;
}

// This is Gauss-Jordan elimination in place. A positive definite matrix needs no pivoting.
FloatMatrix FloatMatrix::inverse() const {
  FloatMatrix result = *this;
  for (int k = 0; k < size_; ++k) {
    const mpf_class pivot = result(k, k);
    check(pivot > 0, "a covariance is not positive definite");
    result(k, k) = 1;
    for (int j = 0; j < size_; ++j) result(k, j) /= pivot;
    for (int row = 0; row < size_; ++row) {
      if (row == k) continue;
      const mpf_class factor = -result(row, k);
      result(row, k) = 0;
      result.add_row(row, factor, result, k);
    }
  }
  return result;
}

mpf_class FloatMatrix::form(const Floats& w) const {
  mpf_class sum = to_float(0);
  for (int k = 0; k < size_; ++k) {
    mpf_class row = to_float(0);
    for (int j = 0; j < size_; ++j) row += (*this)(k, j) * w.at(j);
    sum += row * w.at(k);
  }
  return sum;
}

}  // namespace ufv
