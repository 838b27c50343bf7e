// Equations (18), (22) and (24) of docs/method.md in plain C++, one subset at a time. It is the
// twin against which the vector kernels are tested, bit for bit.
#include <cmath>

#define UFV_VECTOR_TARGET
#include "kernel/floating/floating_vectors.hpp"
#include "kernel/repulsion/parent_vectors.hpp"
#include "kernel/subset_series/subset_series_vectors.hpp"

namespace ufv {
namespace {

struct Scalar {
  using Vector = double;
  static double abs(double a) { return std::abs(a); }
  static double sqrt(double a) { return std::sqrt(a); }
  static double fma(double a, double b, double c) { return std::fma(a, b, c); }
};

}  // namespace

const DoubleKernels kPortableDoubles{make_floating_kernel<Scalar>, nullptr,
                                     add_small_subsets<Scalar>, sum_parents<Scalar>};

}  // namespace ufv
