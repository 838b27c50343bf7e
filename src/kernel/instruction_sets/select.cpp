// Chooses the kernel at run time, by what this processor can do.
#include <algorithm>
#include <array>

#include "base/argument.hpp"
#include "base/error.hpp"
#include "base/words.hpp"
#include "kernel/floating/floating.hpp"

namespace ufv {

const KernelKind kPortableKernel{"portable",      [] { return true; }, portable_prime_bits,
                                 portable_kernel, &kPortableDoubles,   1};

namespace {

constexpr std::array<std::string_view, 6> kNames{"auto", "avx512", "avx512f",
                                                 "avx2", "neon",   "portable"};

#if defined(__x86_64__)
bool has_avx2() { return __builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma"); }
bool has_avx512f() { return has_avx2() && __builtin_cpu_supports("avx512f"); }
bool has_ifma() { return has_avx512f() && __builtin_cpu_supports("avx512ifma"); }

// The cost ratios were measured on a Zen 5. That of NEON is a guess.
constexpr std::array kVectorKinds{
    KernelKind{"avx512", has_ifma, avx512_prime_bits, avx512_kernel, &kAvx512Doubles, 0.72},
    KernelKind{"avx512f", has_avx512f, avx2_prime_bits, avx2_kernel, &kAvx512Doubles, 1.7},
    KernelKind{"avx2", has_avx2, avx2_prime_bits, avx2_kernel, &kAvx2Doubles, 0.85}};
#elif defined(__aarch64__)
constexpr std::array kVectorKinds{KernelKind{"neon", [] { return true; }, portable_prime_bits,
                                             portable_kernel, &kNeonDoubles, 2}};
#else
constexpr std::array<KernelKind, 0> kVectorKinds{};
#endif

}  // namespace

std::vector<const KernelKind*> supported_kernels() {
  std::vector<const KernelKind*> kinds;
  for (const KernelKind& kind : kVectorKinds) {
    if (kind.is_supported()) kinds.push_back(&kind);
  }
  kinds.push_back(&kPortableKernel);
  return kinds;
}

const KernelKind& select_kernel(std::string_view name) {
  for (const KernelKind* kind : supported_kernels()) {
    if (name == "auto" || name == kind->name) return *kind;
  }
  if (std::find(kNames.begin(), kNames.end(), name) != kNames.end()) {
    throw InputError("this processor cannot run the " + std::string(name) + " kernel; use " +
                     argument("kernel", "auto"));
  }
  throw InputError("unknown kernel " + in_quotes(name) + "; the choices are " + list_words(kNames));
}

}  // namespace ufv
