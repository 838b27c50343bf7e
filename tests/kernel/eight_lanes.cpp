// The shape of the AVX-512 kernels in the compiler's generic vectors, so that every processor tests
// their logic.
#include <cmath>

#include "kernel_support.hpp"

#define UFV_VECTOR_TARGET
#include "kernel/instruction_sets/double_kernels.hpp"

namespace ufv {
namespace {

struct EightLanes {
  using Vector = double __attribute__((vector_size(64)));
  static constexpr int kDigitSeries = 4;

  // These are calls, which keeps the many unrolled loops quick to compile.
  __attribute__((noinline)) static Vector fma(const Vector& a, const Vector& b, const Vector& c) {
    Vector result{};
    for (int i = 0; i < kLanes; ++i) result[i] = std::fma(a[i], b[i], c[i]);
    return result;
  }
  __attribute__((noinline)) static Vector sqrt(const Vector& a) {
    Vector result{};
    for (int i = 0; i < kLanes; ++i) result[i] = std::sqrt(a[i]);
    return result;
  }
  __attribute__((noinline)) static Vector abs(const Vector& a) { return a < 0 ? -a : a; }
  __attribute__((noinline)) static bool any_above(const Vector& a, const Vector& b) {
    for (int i = 0; i < kLanes; ++i) {
      if (!(a[i] <= b[i])) return true;
    }
    return false;
  }
};

}  // namespace

std::vector<const KernelKind*> kernels_with_eight_lanes() {
  static const DoubleKernels kDoubles = double_kernels<EightLanes>();
  static const KernelKind kKind{"generic eight lanes", nullptr,   portable_prime_bits,
                                portable_kernel,       &kDoubles, 1};
  std::vector<const KernelKind*> kinds = supported_kernels();
  kinds.push_back(&kKind);
  return kinds;
}

}  // namespace ufv
