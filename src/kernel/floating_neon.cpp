// Equation (25) of docs/method.md for 64-bit ARM: two lanes at a time, and two series side by side.
#ifdef __aarch64__
#include <arm_neon.h>

#define UFV_VECTOR_TARGET
#include "kernel/floating_vectors.hpp"

namespace ufv {
namespace {

struct Neon {
  using Vector = float64x2_t;
  static constexpr int kSideBySide = 2;
  static Vector fma(Vector a, Vector b, Vector c) { return vfmaq_f64(c, a, b); }
};

}  // namespace

std::unique_ptr<FloatingKernel> floating_neon_kernel(const BlockPlan& plan) {
  return std::make_unique<VectorKernel<Neon>>(plan);
}

}  // namespace ufv
#endif
