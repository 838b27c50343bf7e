// Equation (25) of docs/method.md for AVX-512F: eight lanes at a time, and two series side by side.
#ifdef __x86_64__
#include <immintrin.h>

#define UFV_VECTOR_TARGET __attribute__((target("avx512f")))
#include "kernel/floating_vectors.hpp"

namespace ufv {
namespace {

struct Avx512 {
  using Vector = double __attribute__((vector_size(64)));
  static constexpr int kSideBySide = 2;
  UFV_VECTOR_INLINE static Vector fma(Vector a, Vector b, Vector c) {
    return _mm512_fmadd_pd(a, b, c);
  }
};

}  // namespace

std::unique_ptr<FloatingKernel> floating_avx512_kernel(const BlockPlan& plan) {
  return std::make_unique<VectorKernel<Avx512>>(plan);
}

}  // namespace ufv
#endif
