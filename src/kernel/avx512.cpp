// The kernel for AVX-512 IFMA: the two instructions under the arithmetic of ifma.hpp.
#include "kernel/kernel.hpp"

#ifdef __x86_64__
#include <immintrin.h>

#define UFV_IFMA_TARGET __attribute__((target("avx512f,avx512ifma")))
#include "kernel/ifma.hpp"

namespace ufv {
namespace {

struct Hardware {
  UFV_IFMA_TARGET static void low(LaneWords& sum, const LaneWords& a, const LaneWords& b) {
    sum = LaneWords(_mm512_madd52lo_epu64(__m512i(sum), __m512i(a), __m512i(b)));
  }
  UFV_IFMA_TARGET static void high(LaneWords& sum, const LaneWords& a, const LaneWords& b) {
    sum = LaneWords(_mm512_madd52hi_epu64(__m512i(sum), __m512i(a), __m512i(b)));
  }
};

}  // namespace

const KernelKind kAvx512Kernel = ifma_kind<Hardware>([]() -> bool {
  return __builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512ifma");
});

}  // namespace ufv
#else
const ufv::KernelKind ufv::kAvx512Kernel{"avx512", [] { return false; }, nullptr, nullptr};
#endif
