// The kernels in doubles for 64-bit ARM: two lanes at a time.
#ifdef __aarch64__
#include <arm_neon.h>

#define UFV_VECTOR_TARGET
#include "kernel/instruction_sets/double_kernels.hpp"

namespace ufv {
namespace {

struct Neon {
  using Vector = float64x2_t;
  static constexpr int kDigitSeries = 5;
  static Vector abs(Vector a) { return vabsq_f64(a); }
  static bool any_above(Vector a, Vector b) { return !(a[0] <= b[0] && a[1] <= b[1]); }
  static Vector sqrt(Vector a) { return vsqrtq_f64(a); }
  static Vector fma(Vector a, Vector b, Vector c) { return vfmaq_f64(c, a, b); }
};

}  // namespace

const DoubleKernels kNeonDoubles = double_kernels<Neon>();

}  // namespace ufv
#endif
