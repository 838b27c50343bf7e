// The kernel's arithmetic for 52-bit integer multiply-adds (AVX-512 IFMA).
//
// The file that includes this one defines UFV_IFMA_TARGET and the two instructions, so the tests
// can run the same code on a processor without them.
//
// With p < 2^49, h < 2p and 0 < c + p < 2^49 + 2^45, the high halves of nine products add up to
// less than 2^51. A Montgomery reduction then leaves less than 2^52, as Shoup's product needs.
#pragma once

#include <algorithm>
#include <cstring>

#include "kernel/kernel.hpp"

namespace ufv {

constexpr int kIfmaPrimeBits = 49;
using LaneWords = std::uint64_t __attribute__((vector_size(64)));

/// Instructions::low(s, a, b) and ::high(s, a, b) add to s the low or high 52 bits of the product
/// of the low 52 bits of a and b.
template <class Instructions>
class IfmaKernel final : public Kernel {
 public:
  explicit IfmaKernel(const Recurrence& recurrence)
      : recurrence_(recurrence), h_(recurrence.factors.size()) {
    for (std::size_t i = 0; i < h_.size(); ++i) {
      const Residue p = recurrence.primes[i % recurrence.primes.size()];
      const auto factor = static_cast<Residue>((UInt128{recurrence.factors[i]} << 52) % p);
      const Residue inverse = i < recurrence.primes.size()
                                  ? inverse_mod(p, kMask + 1)
                                  : steps_[i - recurrence.primes.size()].inverse;
      steps_.push_back({p, inverse, factor, static_cast<Residue>((UInt128{factor} << 52) / p)});
    }
  }

  UFV_IFMA_TARGET void add(const std::int64_t* q, std::size_t stride, std::uint32_t weight,
                           LaneIntegers* sums) override {
    const auto primes = static_cast<std::ptrdiff_t>(recurrence_.primes.size());
    LaneWords c[kMaxDegree + 1];     // signed, in two's complement
    LaneWords rise[kMaxDegree + 1];  // of c from one k to the next
    for (int i = 1; i <= recurrence_.degree; ++i) {
      LaneWords value;
      std::memcpy(&value, q + i * stride, sizeof value);
      c[i] = value * static_cast<std::uint64_t>(recurrence_.d * i - 2);
      rise[i] = value + value;
    }
    for (std::ptrdiff_t j = 0; j < primes; ++j) keep(LaneWords{} + weight, j, sums);
    for (int k = 1; k <= recurrence_.k_max; ++k) {
      const int terms = std::min(k, recurrence_.degree);
      for (int i = 1; i <= terms; ++i) c[i] += rise[i];
      std::ptrdiff_t at = k * primes;
      const std::ptrdiff_t end = at + primes;
      for (; at + 4 <= end; at += 4) advance<4>(c, terms, at, primes, sums);
      if (end - at == 3) advance<3>(c, terms, at, primes, sums);
      if (end - at == 2) advance<2>(c, terms, at, primes, sums);
      if (end - at == 1) advance<1>(c, terms, at, primes, sums);
    }
  }

 private:
  static constexpr std::uint64_t kMask = (std::uint64_t{1} << 52) - 1;

  struct Step {
    Residue p;
    Residue inverse;   ///< 1/p modulo 2^52
    Residue factor;    ///< times 2^52
    Residue quotient;  ///< floor(factor 2^52 / p)
  };

  UFV_IFMA_TARGET void keep(const LaneWords& h, std::ptrdiff_t at, LaneIntegers* sums) {
    std::memcpy(&h_[at], &h, sizeof h);
    LaneWords sum;
    std::memcpy(&sum, &sums[at], sizeof sum);
    sum += h;
    std::memcpy(&sums[at], &sum, sizeof sum);
  }

  /// One k for `Count` primes side by side, which hides the latency of each chain.
  template <int Count>
  UFV_IFMA_TARGET void advance(const LaneWords* c, int terms, std::ptrdiff_t at,
                               std::ptrdiff_t primes, LaneIntegers* sums) {
    const LaneWords zero{};
    LaneWords low[Count] = {};
    LaneWords high[Count] = {};
    for (int i = terms; i >= 1; --i) {
      for (int j = 0; j < Count; ++j) {
        LaneWords older;
        std::memcpy(&older, &h_[at + j - i * primes], sizeof older);
        const LaneWords positive = c[i] + steps_[at + j].p;
        Instructions::low(low[j], positive, older);
        Instructions::high(high[j], positive, older);
      }
    }
    for (int j = 0; j < Count; ++j) {
      const Step step = steps_[at + j];
      LaneWords multiplier = zero;
      Instructions::low(multiplier, low[j], zero + step.inverse);
      LaneWords multiple = zero;
      Instructions::high(multiple, multiplier, zero + step.p);
      const LaneWords reduced = high[j] + (low[j] >> 52) + step.p - multiple;

      LaneWords quotient = zero;
      Instructions::high(quotient, reduced, zero + step.quotient);
      LaneWords h = zero;
      Instructions::low(h, reduced, zero + step.factor);
      Instructions::low(h, quotient, zero - step.p);
      keep(h & kMask, at + j, sums);
    }
  }

  const Recurrence& recurrence_;
  std::vector<Step> steps_;      ///< [k][prime]
  std::vector<LaneIntegers> h_;  ///< [k][prime]
};

template <class Instructions>
constexpr KernelKind ifma_kind(bool (*is_supported)()) {
  return {"avx512", is_supported, [](int) { return kIfmaPrimeBits; },
          [](const Recurrence& recurrence) -> std::unique_ptr<Kernel> {
            return std::make_unique<IfmaKernel<Instructions>>(recurrence);
          }};
}

}  // namespace ufv
