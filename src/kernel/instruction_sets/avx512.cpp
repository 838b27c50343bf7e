// The kernels in doubles for AVX-512F: eight lanes at a time, in 32 registers.
#ifdef __x86_64__
#include <immintrin.h>

#define UFV_VECTOR_TARGET __attribute__((target("avx512f")))
#include "kernel/instruction_sets/double_kernels.hpp"

namespace ufv {
namespace {

struct Avx512 {
  using Vector = double __attribute__((vector_size(64)));
  static constexpr int kDigitSeries = 4;
  UFV_VECTOR_INLINE static Vector abs(Vector a) { return _mm512_abs_pd(a); }
  UFV_VECTOR_INLINE static bool any_above(Vector a, Vector b) {
    return _mm512_cmp_pd_mask(a, b, _CMP_NLE_UQ) != 0;
  }
  UFV_VECTOR_INLINE static Vector sqrt(Vector a) { return _mm512_maskz_sqrt_pd(0xFF, a); }
  UFV_VECTOR_INLINE static Vector fma(Vector a, Vector b, Vector c) {
    return _mm512_fmadd_pd(a, b, c);
  }
};

}  // namespace

const DoubleKernels kAvx512Doubles = double_kernels<Avx512>();

}  // namespace ufv
#endif
