// Equation (25) of docs/method.md for AVX2 with FMA: four lanes at a time, and two series side by
// side.
#ifdef __x86_64__
#include <immintrin.h>

#define UFV_VECTOR_TARGET __attribute__((target("avx2,fma")))
#include "kernel/floating_vectors.hpp"

namespace ufv {
namespace {

struct Avx2 {
  using Vector = double __attribute__((vector_size(32)));
  static constexpr int kSideBySide = 2;
  UFV_VECTOR_INLINE static Vector fma(Vector a, Vector b, Vector c) {
    return _mm256_fmadd_pd(a, b, c);
  }
};

}  // namespace

std::unique_ptr<FloatingKernel> floating_avx2_kernel(const BlockPlan& plan) {
  return std::make_unique<VectorKernel<Avx2>>(plan);
}

}  // namespace ufv
#endif
