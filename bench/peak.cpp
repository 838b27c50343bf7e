// Prints this core's peak rate of eight-lane 52-bit multiply-adds a second, or 0 if it has none.
#include <algorithm>
#include <chrono>
#include <cstdio>

#ifdef __x86_64__
#include <immintrin.h>

namespace {

__attribute__((target("avx512f,avx512ifma"))) double measure() {
  constexpr int kChains = 16;  // enough to hide the latency on every port
  constexpr long kRounds = 20'000'000;
  __m512i sums[kChains] = {};
  const __m512i factor = _mm512_set1_epi64(0x5'5555'1234'5677);
  const auto start = std::chrono::steady_clock::now();
  for (long round = 0; round < kRounds; ++round) {
#pragma GCC unroll 16
    for (__m512i& sum : sums) {
      sum = _mm512_madd52lo_epu64(sum, factor, factor);
      asm volatile("" : "+v"(sum));
    }
  }
  const std::chrono::duration<double> time = std::chrono::steady_clock::now() - start;
  return kChains * kRounds / time.count();
}

double peak() {
  double best = 0;
  for (int trial = 0; trial < 10 && __builtin_cpu_supports("avx512ifma"); ++trial) {
    best = std::max(best, measure());
  }
  return best;
}

}  // namespace

int main() { std::printf("%.4g\n", peak()); }
#else
int main() { std::puts("0"); }
#endif
