// The inner loop of the partition engine. It computes the series g(u) = (Q(u)/P)^(-d/2) modulo
// several primes, for eight polynomials Q at a time, by equation (13) of docs/method.md:
//
//     2kP g_k = - Σ_{i=1..min(k,n)} c_ki g_(k-i),      c_ki = (2(k-i) + d i) Q_i.
//
// No Q_i is negative, so the c_ki are small natural numbers, the same for every prime.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "base/cancellation.hpp"
#include "base/inline.hpp"
#include "kernel/modular/modular.hpp"

namespace ufv {

constexpr int kLanes = 8;
constexpr int kMaxDegree = 9;
/// This is room for g_0 ... g_45 of one prime. An odd length spreads the primes over the cache.
constexpr int kHistory = 47;
/// The complete graph on 10 vertices reaches this size at d = 100.
constexpr int kMaxCoefficientBits = 45;

struct Recurrence {
  int degree;            ///< The degree of Q.
  int k_max;             ///< The last term that is wanted.
  int d;                 ///< The dimension.
  int coefficient_bits;  ///< Σ_i c_ki < 2^coefficient_bits for every k
  std::vector<Residue> primes;
  std::vector<Residue> factors;  ///< -1 / 2kP for each k >= 1 and each prime.
};

/// Eight values, one a lane, on a cache line of their own.
struct alignas(64) LaneIntegers {
  std::int64_t lane[kLanes];
};

/// Returns the highest degree, from 1 to `degree`, of the eight polynomials. It is lower where no
/// lane's subset holds a spanning tree.
UFV_INLINE int used_degree(const std::int64_t* Q, std::size_t stride, int degree) {
  for (; degree > 1; --degree) {
    std::int64_t any = 0;
    for (int lane = 0; lane < kLanes; ++lane) any |= Q[degree * stride + lane];
    if (any != 0) return degree;
  }
  return 1;
}

/// Returns how many of `left` >= 2 primes to take side by side: up to four, and never one alone.
constexpr int group_size(int left) { return left > 6 || left == 4 ? 4 : left > 2 ? 3 : 2; }

class Kernel {
 public:
  virtual ~Kernel() = default;

  /// For the eight polynomials with Q_i = Q[i * stride + lane], and for k = 0 ... k_max, adds to
  /// sums[k * primes + prime] a number congruent to weight * g_k, and below 2^52 in size.
  virtual void add(const std::int64_t* Q, std::size_t stride, std::uint32_t weight,
                   LaneIntegers* sums) = 0;
};

struct BlockPlan;
struct DigitPlan;
struct LaneSums;
struct Parents;
struct ParentSums;
struct SmallSubsetPlan;
class DigitKernel;
class FloatingKernel;

/// The kernels that work in vectors of doubles. The plans must outlive them.
struct DoubleKernels {
  /// See kernel/floating/floating.hpp.
  std::unique_ptr<FloatingKernel> (*make_floating)(const BlockPlan&);
  /// See kernel/digits/digits.hpp. It is null where the vectors are too short for digits to pay.
  std::unique_ptr<DigitKernel> (*make_digits)(const BlockPlan&, std::span<const DigitPlan>,
                                              int max_size);
  /// See kernel/subset_series/subset_series.hpp. The γ_k of the subsets with
  /// `size` edges are added to sums[size * (depth + 1) + k].
  void (*add_small_subsets)(const SmallSubsetPlan&, const double* M, LaneSums* sums,
                            const Cancellation&);
  /// See kernel/repulsion/parents.hpp.
  void (*sum_parents)(const Parents&, int d, ParentSums&);
};

/// Each may be used only where its instruction set is supported.
extern const DoubleKernels kPortableDoubles, kAvx2Doubles, kAvx512Doubles, kNeonDoubles;

/// The inner loops for one instruction set.
struct KernelKind {
  std::string_view name;
  bool (*is_supported)();
  /// The primes must be below 2 to this power.
  int (*prime_bits)(int coefficient_bits);
  /// The recurrence must outlive the kernel.
  std::unique_ptr<Kernel> (*make)(const Recurrence&);
  const DoubleKernels* doubles;
  /// The multiplications of the digit kernel that take as long as one of the modular kernel.
  double modular_cost_ratio;
};

// The modular kernels. Each may be called only where its instruction set is supported.
std::unique_ptr<Kernel> portable_kernel(const Recurrence& recurrence);
std::unique_ptr<Kernel> avx2_kernel(const Recurrence& recurrence);
std::unique_ptr<Kernel> avx512_kernel(const Recurrence& recurrence);

/// These bound the primes of each kernel. Its file says why.
constexpr int portable_prime_bits(int /*coefficient_bits*/) { return 51; }
constexpr int avx2_prime_bits(int coefficient_bits) {
  return std::min(51, 105 - 2 * coefficient_bits);
}
constexpr int avx512_prime_bits(int /*coefficient_bits*/) { return 50; }

extern const KernelKind kPortableKernel;

/// Lists the kinds that this processor can run, the fastest first.
std::vector<const KernelKind*> supported_kernels();

/// Returns the kernel of this name; "auto" is the fastest that this processor runs. Throws
/// InputError for one that it cannot run.
const KernelKind& select_kernel(std::string_view name);

}  // namespace ufv
