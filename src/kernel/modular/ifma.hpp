// Equation (13) of docs/method.md in 52-bit integer multiply-adds (AVX-512 IFMA).
//
// The file that includes this one defines UFV_IFMA_TARGET and the two instructions, so the tests
// can run the same code on a processor without them.
//
// A sum Σ c g is kept as low + 2^52 high, with high < 2^46. Shoup's product of each part by its
// constant leaves less than 2p + 1.02p, which for p < 2^50 is again an operand of 52 bits.
#pragma once

#include <algorithm>
#include <array>
#include <utility>

#include "kernel/kernel.hpp"

namespace ufv {

using LaneWords = std::uint64_t __attribute__((vector_size(64)));

/// Instructions::low(s, a, b) and ::high(s, a, b) add to s the low or high 52 bits of the product
/// of the low 52 bits of a and b. The last is a vector, or one word for all lanes.
template <class Instructions>
class IfmaKernel final : public Kernel {
 public:
  explicit IfmaKernel(const Recurrence& recurrence)
      : recurrence_(recurrence), g_(recurrence.primes.size() * kHistory) {
    steps_.reserve(recurrence.factors.size());
    for (const Residue factor : recurrence.factors) {
      const Residue p = recurrence.primes[steps_.size() % recurrence.primes.size()];
      const auto quotient = static_cast<Residue>((UInt128{factor} << 52) / p);
      const Residue shifted = (factor << 52) - quotient * p;
      steps_.push_back(
          {factor, quotient, shifted, static_cast<Residue>((UInt128{shifted} << 52) / p), 0 - p});
    }
  }

  UFV_IFMA_TARGET void add(const std::int64_t* Q, std::size_t stride, std::uint32_t weight,
                           LaneIntegers* sums) override {
    static constexpr auto kByDegree = by_degree(std::make_index_sequence<kMaxDegree>());
    (this->*kByDegree[used_degree(Q, stride, recurrence_.degree) - 1])(Q, stride, weight, sums);
  }

 private:
  // Clang drops the alignment from a `using`, and would then load as if from an aligned address.
  typedef std::uint64_t Stored __attribute__((vector_size(64), aligned(8), may_alias));
  static constexpr std::uint64_t kMask = (std::uint64_t{1} << 52) - 1;

  struct Step {
    Residue low;            ///< The factor.
    Residue low_quotient;   ///< floor(low 2^52 / p)
    Residue high;           ///< The factor times 2^52.
    Residue high_quotient;  ///< floor(high 2^52 / p)
    Residue negated;        ///< -p
  };

  /// The place that the loop over primes has reached.
  struct Cursor {
    const Step* step;
    Stored* sum;
    Stored* g;
  };

  template <std::size_t... Index>
  static constexpr auto by_degree(std::index_sequence<Index...> /*degrees*/) {
    return std::array{&IfmaKernel::run<Index + 1>...};
  }

  template <int Degree>
  UFV_IFMA_TARGET void run(const std::int64_t* Q, std::size_t stride, std::uint32_t weight,
                           LaneIntegers* sums) {
    const int primes = static_cast<int>(recurrence_.primes.size());
    LaneWords c[Degree];
    LaneWords rise[Degree];  // of c from one k to the next
#pragma GCC unroll 9
    for (int i = 0; i < Degree; ++i) {
      const LaneWords value = *reinterpret_cast<const Stored*>(Q + (i + 1) * stride);
      c[i] = LaneWords{};
      Instructions::low(c[i], value, LaneWords{} + static_cast<Residue>(recurrence_.d * (i + 1)));
      rise[i] = value + value;
    }
    Cursor at{steps_.data() + primes, reinterpret_cast<Stored*>(sums),
              reinterpret_cast<Stored*>(g_.data())};
    for (int j = 0; j < primes; ++j) *at.sum++ += at.g[j * kHistory] = LaneWords{} + weight;
    climb<1, Degree>(c, rise, at, primes, recurrence_.k_max);
  }

  /// Takes the steps from k = Terms on. The number of terms grows until it reaches the degree.
  template <int Terms, int Degree>
  UFV_IFMA_TARGET UFV_INLINE static void climb(LaneWords* c, const LaneWords* rise, Cursor at,
                                               int primes, int k_max) {
    for (int k = Terms; k <= (Terms < Degree ? std::min(Terms, k_max) : k_max); ++k) {
      Stored* const row = ++at.g;
      int left = primes;
      for (; group_size(left) == 4; left -= 4) advance<Terms, 4>(c, at);
      for (; group_size(left) == 3; left -= 3) advance<Terms, 3>(c, at);
      if (left == 2) advance<Terms, 2>(c, at);
      at.g = row;
#pragma GCC unroll 9
      for (int i = 0; i < Terms; ++i) c[i] += rise[i];
    }
    if constexpr (Terms < Degree) climb<Terms + 1, Degree>(c, rise, at, primes, k_max);
  }

  /// Computes one g_k for `Count` primes side by side, which hides the latency of each chain.
  template <int Terms, int Count>
  UFV_IFMA_TARGET UFV_INLINE static void advance(const LaneWords* c, Cursor& at) {
    LaneWords low[Count] = {};
    LaneWords high[Count] = {};
#pragma GCC unroll 9
    for (int i = Terms; i >= 1; --i) {  // the newest term last, as it may not be ready yet
#pragma GCC unroll 4
      for (int j = 0; j < Count; ++j) {
        const LaneWords older = at.g[j * kHistory - i];
        Instructions::low(low[j], c[i - 1], older);
        Instructions::high(high[j], c[i - 1], older);
      }
    }
#pragma GCC unroll 4
    for (int j = 0; j < Count; ++j) {
      const Step& step = at.step[j];
      const LaneWords upper = high[j] + (low[j] >> 52);
      LaneWords quotient{};
      LaneWords g{};
      Instructions::high(quotient, low[j], step.low_quotient);
      Instructions::low(g, low[j], step.low);
      Instructions::high(quotient, upper, step.high_quotient);
      Instructions::low(g, upper, step.high);
      Instructions::low(g, quotient, step.negated);
      at.g[j * kHistory] = g;
      at.sum[j] += g & kMask;
    }
    at = {at.step + Count, at.sum + Count, at.g + Count * kHistory};
  }

  const Recurrence& recurrence_;
  std::vector<Step> steps_;      ///< [k][prime]
  std::vector<LaneIntegers> g_;  ///< [prime][k]
};

}  // namespace ufv
