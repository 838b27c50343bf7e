// Prints three peak rates of this core, in multiply-adds of single numbers a second: of 52-bit
// integers, of doubles, and of doubles with AVX2 alone. A rate is 0 if the core lacks the
// instructions.
#include <algorithm>
#include <chrono>
#include <cstdio>

#ifdef __x86_64__
#include <immintrin.h>

namespace {

constexpr int kChains = 12;  // enough to hide the latency on every port
constexpr long kRounds = 20'000'000;

__attribute__((target("avx512f,avx512ifma"))) void multiply_integers() {
  __m512i sums[kChains] = {};
  const __m512i factor = _mm512_set1_epi64(0x5'5555'1234'5677);
  for (long round = 0; round < kRounds; ++round) {
#pragma GCC unroll 12
    for (__m512i& sum : sums) {
      sum = _mm512_madd52lo_epu64(sum, factor, factor);
      asm volatile("" : "+v"(sum));
    }
  }
}

__attribute__((target("avx512f"))) void multiply_eight_doubles() {
  __m512d sums[kChains] = {};
  const __m512d factor = _mm512_set1_pd(0.7);
  for (long round = 0; round < kRounds; ++round) {
#pragma GCC unroll 12
    for (__m512d& sum : sums) {
      sum = _mm512_fmadd_pd(factor, factor, sum);
      asm volatile("" : "+v"(sum));
    }
  }
}

__attribute__((target("avx2,fma"))) void multiply_four_doubles() {
  __m256d sums[kChains] = {};
  const __m256d factor = _mm256_set1_pd(0.7);
  for (long round = 0; round < kRounds; ++round) {
#pragma GCC unroll 12
    for (__m256d& sum : sums) {
      sum = _mm256_fmadd_pd(factor, factor, sum);
      asm volatile("" : "+x"(sum));
    }
  }
}

/// Returns the instructions a second of the best of ten trials.
double peak(void (*loop)()) {
  double best = 0;
  for (int trial = 0; trial < 10; ++trial) {
    const auto start = std::chrono::steady_clock::now();
    loop();
    const std::chrono::duration<double> time = std::chrono::steady_clock::now() - start;
    best = std::max(best, kChains * kRounds / time.count());
  }
  return best;
}

}  // namespace

int main() {
  const double avx2 = __builtin_cpu_supports("fma") ? 4 * peak(multiply_four_doubles) : 0;
  std::printf("%.4g %.4g %.4g\n",
              __builtin_cpu_supports("avx512ifma") ? 8 * peak(multiply_integers) : 0,
              __builtin_cpu_supports("avx512f") ? 8 * peak(multiply_eight_doubles) : avx2, avx2);
}
#else
int main() { std::puts("0 0 0"); }
#endif
