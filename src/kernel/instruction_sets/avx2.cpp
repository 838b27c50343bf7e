// The kernels in doubles for AVX2 with FMA: four lanes at a time, in 16 registers.
#ifdef __x86_64__
#include <immintrin.h>

#define UFV_VECTOR_TARGET __attribute__((target("avx2,fma")))
#include "kernel/instruction_sets/double_kernels.hpp"

namespace ufv {
namespace {

struct Avx2 {
  using Vector = double __attribute__((vector_size(32)));
  static constexpr int kDigitSeries = 5;
  UFV_VECTOR_INLINE static Vector abs(Vector a) {
    return _mm256_andnot_pd(_mm256_set1_pd(-0.0), a);
  }
  UFV_VECTOR_INLINE static bool any_above(Vector a, Vector b) {
    return _mm256_movemask_pd(_mm256_cmp_pd(a, b, _CMP_NLE_UQ)) != 0;
  }
  UFV_VECTOR_INLINE static Vector sqrt(Vector a) { return _mm256_sqrt_pd(a); }
  UFV_VECTOR_INLINE static Vector fma(Vector a, Vector b, Vector c) {
    return _mm256_fmadd_pd(a, b, c);
  }
};

}  // namespace

const DoubleKernels kAvx2Doubles = double_kernels<Avx2>();

}  // namespace ufv
#endif
