// Square matrices of GMP's floats, for the covariances of sampled coefficients. These span more
// digits than a double has, and at a large d more than its range.
#pragma once

#include "sums/uncertainty.hpp"

namespace ufv {

class FloatMatrix {
 public:
  /// Makes the symmetric matrix with this lower triangle. Missing entries are zero.
  explicit FloatMatrix(int size, const Rationals& triangle = {});

  int size() const { return size_; }
  mpf_class& operator()(int row, int column) { return entries_[row * size_ + column]; }
  const mpf_class& operator()(int row, int column) const { return entries_[row * size_ + column]; }
  Rationals lower_triangle() const;

  void add(const FloatMatrix& other, const mpf_class& factor = 1);
  FloatMatrix operator*(const FloatMatrix& other) const;
  FloatMatrix transposed() const;
  /// Needs a symmetric matrix that is positive definite.
  FloatMatrix inverse() const;
  /// Returns the quadratic form wᵀ M w.
  mpf_class form(const Floats& w) const;

 private:
  /// Adds a multiple of a row of `other` to a row of this matrix.
  void add_row(int row, const mpf_class& factor, const FloatMatrix& other, int other_row);

  int size_;
  Floats entries_;
};

}  // namespace ufv
